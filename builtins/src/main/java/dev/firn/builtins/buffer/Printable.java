package dev.firn.builtins.buffer;

import dev.firn.db.value.Text;
import dev.firn.db.value.TextSearch;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CodingErrorAction;
import java.nio.charset.StandardCharsets;

/** Makes bytes from outside into text that a string may hold. */
public final class Printable {
  private Printable() {}

  /**
   * Reads UTF-8, given as one character a byte. A tab becomes a space and a line feed becomes
   * {@code lineFeed}; other control characters, and bytes that are no UTF-8, are dropped.
   */
  public static Text decode(Text bytes, String lineFeed) {
    int length = bytes.length();
    int plain = TextSearch.printablePrefix(bytes);
    return plain == length ? bytes : decodeSlowly(bytes, lineFeed);
  }

  private static Text decodeSlowly(Text bytes, String lineFeed) {
    int length = bytes.length();
    CharBuffer decoded = CharBuffer.allocate(length);
    StandardCharsets.UTF_8
        .newDecoder()
        .onMalformedInput(CodingErrorAction.IGNORE)
        .decode(ByteBuffer.wrap(bytes.toLatin1()), decoded, true);
    StringBuilder out = new StringBuilder(decoded.position());
    for (int i = 0; i < decoded.position(); i++) {
      char c = decoded.get(i);
      if (c == '\n') {
        out.append(lineFeed);
      } else if (c == '\t') {
        out.append(' ');
      } else if (!Character.isISOControl(c)) {
        out.append(c);
      }
    }
    return Text.of(out.toString());
  }
}
