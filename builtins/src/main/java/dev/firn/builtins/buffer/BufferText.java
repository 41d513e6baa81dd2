package dev.firn.builtins.buffer;

import dev.firn.builtins.Needle;
import dev.firn.db.object.Database;
import dev.firn.db.value.Buffer;
import dev.firn.db.value.Limits;
import dev.firn.db.value.ListValue;
import dev.firn.db.value.Text;
import dev.firn.lang.function.Arguments;
import dev.firn.lang.function.Function;
import dev.firn.lang.function.Native;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/** Between buffers and strings. */
final class BufferText {
  private static final byte[] LINE_END = {'\r', '\n'};

  private BufferText() {}

  @Function(
      name = "buf_to_str",
      help =
          "A buffer read as UTF-8. A line feed becomes the two characters \\n and a tab a space;"
              + " other control characters and bad bytes are dropped.")
  @Native(name = "buffer.to_string")
  static Text toText(Buffer buffer) {
    return Text.of(Printable.decode(buffer.toByteArray(), 0, buffer.length(), "\\n"));
  }

  @Function(
      name = "buf_to_strings",
      help =
          "The lines of a buffer as strings, and last a buffer of the bytes after the last"
              + " separator, which by default is a line feed.")
  @Native(name = "buffer.to_strings")
  static ListValue toLines(Limits limits, Buffer buffer, @Nullable Buffer separator) {
    Needle needle = Needle.exact(separator == null ? "\n" : Buffers.asChars(separator));
    if (needle.length() == 0) {
      return ListValue.of(buffer);
    }
    byte[] bytes = buffer.toByteArray();
    String chars = new String(bytes, StandardCharsets.ISO_8859_1);
    ListValue.Builder lines = ListValue.builder(2);
    int start = 0;
    for (int end = needle.in(chars, 0); end >= 0; end = needle.in(chars, start)) {
      limits.checkWeight(lines.add(Text.of(Printable.decode(bytes, start, end, ""))).weight());
      start = end + needle.length();
    }
    return lines.add(buffer.slice(start, bytes.length)).build();
  }

  @Function(
      name = "str_to_buf",
      help =
          "A string in UTF-8, where \\n stands for a carriage return and a line feed, \\r for a"
              + " carriage return, \\t for a tab and \\\\ for a backslash.")
  @Native(name = "buffer.from_string")
  static Buffer fromText(Text string) {
    String text = string.toString();
    return Buffer.of(
        (text.indexOf('\\') < 0 ? text : unescape(text)).getBytes(StandardCharsets.UTF_8));
  }

  private static String unescape(String text) {
    StringBuilder out = new StringBuilder(text.length());
    int done = 0;
    for (int at = text.indexOf('\\');
        at >= 0 && at + 1 < text.length();
        at = text.indexOf('\\', done)) {
      out.append(text, done, at);
      done = at + 2;
      switch (text.charAt(at + 1)) {
        case 'n' -> out.append("\r\n");
        case 'r' -> out.append('\r');
        case 't' -> out.append('\t');
        case '\\' -> out.append('\\');
        default -> out.append(text, at, done);
      }
    }
    return out.append(text, done, text.length()).toString();
  }

  @Function(
      name = "strings_to_buf",
      help =
          "Strings in UTF-8, each followed by a separator, which by default is a carriage return"
              + " and a line feed.")
  @Native(name = "buffer.from_strings")
  static Buffer fromLines(
      Database names, Limits limits, ListValue strings, @Nullable Buffer separator) {
    byte[] end = separator == null ? LINE_END : separator.toByteArray();
    byte[][] lines = new byte[strings.size()][];
    long length = 0;
    for (int i = 0; i < lines.length; i++) {
      if (!(strings.get(i) instanceof Text line)) {
        throw Arguments.wrongType(names, "element " + (i + 1), strings.get(i), "a string");
      }
      lines[i] = line.toString().getBytes(StandardCharsets.UTF_8);
      length += lines[i].length + end.length;
      limits.checkBuffer(length);
    }
    ByteBuffer out = ByteBuffer.wrap(new byte[(int) length]);
    for (byte[] line : lines) {
      out.put(line).put(end);
    }
    return Buffer.of(out.array());
  }
}
