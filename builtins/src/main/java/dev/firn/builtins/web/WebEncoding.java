package dev.firn.builtins.web;

import dev.firn.builtins.buffer.Printable;
import dev.firn.db.value.Limits;
import dev.firn.db.value.Symbol;
import dev.firn.db.value.Text;
import dev.firn.lang.function.Default;
import dev.firn.lang.function.Native;
import java.util.HexFormat;

/** The native methods that a world's web server needs. */
final class WebEncoding {
  private static final Symbol PARTIAL = Symbol.of("partial");
  private static final String SPARED_IF_PARTIAL = "$-_.+!*'(),:@&=~";

  private WebEncoding() {}

  @Native(
      name = "http.encode",
      help =
          "A string as part of a URL: + for a space, and %xx for each UTF-8 byte that is no letter"
              + " or digit. With 'partial, the punctuation that URLs allow is left as it is.")
  static Text encode(Limits limits, Text string, @Default("'full") Symbol how) {
    StringBuilder out = new StringBuilder();
    for (byte b : string.toUtf8()) {
      if (b == ' ') {
        out.append('+');
      } else if (b > 0
          && (Character.isLetterOrDigit(b)
              || (how == PARTIAL && SPARED_IF_PARTIAL.indexOf(b) >= 0))) {
        out.append((char) b);
      } else {
        HexFormat.of().toHexDigits(out.append('%'), b);
        limits.checkText(out.length());
      }
    }
    return Text.of(out.toString());
  }

  @Native(
      name = "http.decode",
      help =
          "Part of a URL or a form with its + and %xx undone. The bytes are read as buf_to_str()"
              + " reads them.")
  static Text decode(Text string) {
    byte[] bytes = string.toUtf8();
    int length = 0;
    int at = 0;
    while (at < bytes.length) {
      byte b = bytes[at++];
      if (b == '%'
          && at + 1 < bytes.length
          && HexFormat.isHexDigit(bytes[at])
          && HexFormat.isHexDigit(bytes[at + 1])) {
        int high = HexFormat.fromHexDigit(bytes[at++]);
        bytes[length++] = (byte) (high * 16 + HexFormat.fromHexDigit(bytes[at++]));
      } else {
        bytes[length++] = b == '+' ? (byte) ' ' : b;
      }
    }
    return Printable.decode(Text.ofLatin1(bytes, 0, length), "\\n");
  }

  @Native(
      name = "string.html_escape",
      help = "A string with its angle brackets, ampersands and double quotes written as entities.")
  static Text htmlEscape(Limits limits, Text string) {
    String text = string.toString();
    int surrogates = text.length() - string.length();
    StringBuilder out = new StringBuilder(text.length());
    for (int i = 0; i < text.length(); i++) {
      switch (text.charAt(i)) {
        case '<' -> out.append("&lt;");
        case '>' -> out.append("&gt;");
        case '&' -> out.append("&amp;");
        case '"' -> out.append("&quot;");
        default -> out.append(text.charAt(i));
      }
      limits.checkText((long) out.length() - surrogates);
    }
    return Text.of(out.toString());
  }
}
