package dev.firn.builtins.buffer;

import dev.firn.db.object.Database;
import dev.firn.db.value.Buffer;
import dev.firn.db.value.Limits;
import dev.firn.db.value.ListValue;
import dev.firn.db.value.Text;
import dev.firn.db.value.TextBuilder;
import dev.firn.db.value.TextSearch;
import dev.firn.lang.function.Arguments;
import dev.firn.lang.function.Function;
import dev.firn.lang.function.Native;
import org.jspecify.annotations.Nullable;

/** Between buffers and strings. */
final class BufferText {
  private static final Buffer LINE_END = Buffer.of(new byte[] {'\r', '\n'});
  private static final Text LINE_FEED = Text.of("\n");

  private BufferText() {}

  @Function(
      name = "buf_to_str",
      help =
          "A buffer read as UTF-8. A line feed becomes the two characters \\n and a tab a space;"
              + " other control characters and bad bytes are dropped.")
  @Native(name = "buffer.to_string")
  static Text toText(Buffer buffer) {
    return Printable.decode(Text.ofLatin1(buffer), "\\n");
  }

  @Function(
      name = "buf_to_strings",
      help =
          "The lines of a buffer as strings, and last a buffer of the bytes after the last"
              + " separator, which by default is a line feed.")
  @Native(name = "buffer.to_strings")
  static ListValue toLines(Limits limits, Buffer buffer, @Nullable Buffer separator) {
    Text needle = separator == null ? LINE_FEED : Text.ofLatin1(separator);
    if (needle.isEmpty()) {
      return ListValue.of(buffer);
    }
    Text chars = Text.ofLatin1(buffer);
    ListValue.Builder lines = ListValue.builder(6);
    int start = 0;
    int end = TextSearch.indexOf(chars, needle, 0, true);
    while (end >= 0) {
      // The carriage return would be dropped anyway, and the line cut a second time.
      int last = end > start && chars.codePointAt(end - 1) == '\r' ? end - 1 : end;
      limits.checkWeight(lines.add(Printable.decode(chars.slice(start, last), "")).weight());
      start = end + needle.length();
      end = TextSearch.indexOf(chars, needle, start, true);
    }
    return lines.add(buffer.slice(start, buffer.length())).build();
  }

  @Function(
      name = "str_to_buf",
      help =
          "A string in UTF-8, where \\n stands for a carriage return and a line feed, \\r for a"
              + " carriage return, \\t for a tab and \\\\ for a backslash.")
  @Native(name = "buffer.from_string")
  static Buffer fromText(Text string) {
    return Buffer.of(unescape(string).toUtf8());
  }

  private static Text unescape(Text text) {
    int at = TextSearch.indexOf(text, '\\', 0);
    if (at < 0) {
      return text;
    }
    TextBuilder out = new TextBuilder(text.length());
    int done = 0;
    while (at >= 0 && at + 1 < text.length()) {
      out.append(text, done, at);
      done = at + 2;
      switch (text.codePointAt(at + 1)) {
        case 'n' -> out.appendCodePoint('\r').appendCodePoint('\n');
        case 'r' -> out.appendCodePoint('\r');
        case 't' -> out.appendCodePoint('\t');
        case '\\' -> out.appendCodePoint('\\');
        default -> out.append(text, at, done);
      }
      at = TextSearch.indexOf(text, '\\', done);
    }
    return out.append(text, done, text.length()).build();
  }

  @Function(
      name = "strings_to_buf",
      help =
          "Strings in UTF-8, each followed by a separator, which by default is a carriage return"
              + " and a line feed.")
  @Native(name = "buffer.from_strings")
  static Buffer fromLines(
      Database names, Limits limits, ListValue strings, @Nullable Buffer separator) {
    Buffer end = separator == null ? LINE_END : separator;
    long length = 0;
    for (int i = 0; i < strings.size(); i++) {
      if (!(strings.get(i) instanceof Text line)) {
        throw Arguments.wrongType(names, "element " + (i + 1), strings.get(i), "a string");
      }
      length += line.utf8Length() + end.length();
      limits.checkBuffer(length);
    }
    byte[] out = new byte[(int) length];
    int at = 0;
    for (int i = 0; i < strings.size(); i++) {
      at = end.copy(0, end.length(), out, ((Text) strings.get(i)).copyUtf8(out, at));
    }
    return Buffer.of(out);
  }
}
