package dev.firn.builtins.buffer;

import dev.firn.db.value.Text;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CodingErrorAction;
import java.nio.charset.StandardCharsets;

/** Makes bytes from outside into text that a string may hold. */
public final class Printable {
  private Printable() {}

  /**
   * Reads UTF-8. A tab becomes a space and a line feed becomes {@code lineFeed}; other control
   * characters, and bytes that are no UTF-8, are dropped.
   */
  public static Text decode(byte[] bytes, int from, int to, String lineFeed) {
    int plain = from;
    while (plain < to && bytes[plain] >= ' ' && bytes[plain] < 0x7F) {
      plain++;
    }
    // Most often this is a typed line, with nothing to drop but a carriage return at its end.
    if (plain == to || (plain == to - 1 && bytes[plain] == '\r')) {
      return Text.ofLatin1(bytes, from, plain);
    }
    CharBuffer decoded = CharBuffer.allocate(to - from);
    StandardCharsets.UTF_8
        .newDecoder()
        .onMalformedInput(CodingErrorAction.IGNORE)
        .decode(ByteBuffer.wrap(bytes, from, to - from), decoded, true);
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
