package dev.firn.server.console;

import dev.firn.db.object.Dialect;
import dev.firn.db.value.Int;
import dev.firn.db.value.ListValue;
import dev.firn.db.value.Value;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jline.utils.WCWidth;

/**
 * One use of the {@code regexp} command. It runs as ColdC, so that what the admin sees is what a
 * method would get.
 */
record RegexpTrial(List<String> flags, String pattern, String text) {
  private static final Pattern FLAG = Pattern.compile("-([A-Za-z]+)\\s+(?=\\S)");
  private static final Pattern QUOTED = Pattern.compile("\"((?:[^\"\\\\]|\\\\.)*+)\"(?:\\s+|$)");

  /** Reads {@code [-FLAG...] PATTERN TEXT}, as the starter world's {@code @regexp} does. */
  static RegexpTrial parse(String argument) {
    List<String> flags = new ArrayList<>();
    String rest = argument;
    for (Matcher flag = FLAG.matcher(rest); flag.lookingAt(); flag = FLAG.matcher(rest)) {
      flags.add(flag.group(1).toLowerCase(Locale.ROOT));
      rest = rest.substring(flag.end());
    }
    Matcher quoted = QUOTED.matcher(rest);
    if (quoted.lookingAt()) {
      String pattern = quoted.group(1).replace("\\\"", "\"");
      return new RegexpTrial(flags, pattern, unquote(rest.substring(quoted.end())));
    }
    String[] words = rest.split("\\s+", 2);
    return new RegexpTrial(flags, words[0], words.length > 1 ? unquote(words[1]) : "");
  }

  /** The call to make. Any flag but {@code -case} chooses Tcl's syntaxes. */
  String code(Dialect dialect) {
    String operands =
        dialect == Dialect.CLASSIC
            ? quote(pattern) + ", " + quote(text)
            : quote(text) + ", " + quote(pattern);
    List<String> symbols =
        flags.stream().filter(flag -> !flag.equals("case")).map(flag -> "'" + flag).toList();
    return symbols.isEmpty()
        ? "match_regexp(" + operands + ", " + (flags.isEmpty() ? 0 : 1) + ")"
        : "regexp_exec(" + operands + ", " + symbols + ")";
  }

  /** The text, with a line of marks beneath it for each group that took part. */
  List<String> draw(Value result) {
    if (!(result instanceof ListValue spans)) {
      return List.of(result.isTrue() ? "It matches." : "No match.");
    }
    int[] characters = text.replace('\t', ' ').codePoints().toArray();
    int width = columns(characters, 0, characters.length);
    List<String> lines = new ArrayList<>(List.of(new String(characters, 0, characters.length)));
    for (int group = 0; group < spans.size(); group++) {
      ListValue span = (ListValue) spans.get(group);
      int start = (int) ((Int) span.get(0)).value();
      int length = (int) ((Int) span.get(1)).value();
      if (start > 0) {
        String marks =
            " ".repeat(columns(characters, 0, start - 1))
                + "^".repeat(columns(characters, start - 1, start - 1 + length));
        lines.add(
            marks
                + " ".repeat(width + 2 - marks.length())
                + (group == 0 ? "match" : "group " + group)
                + (" [" + start + ", " + length + "] ")
                + quote(new String(characters, start - 1, length)));
      }
    }
    return lines;
  }

  private static int columns(int[] characters, int from, int to) {
    int columns = 0;
    for (int i = from; i < to; i++) {
      columns += Math.max(0, WCWidth.wcwidth(characters[i]));
    }
    return columns;
  }

  private static String unquote(String text) {
    boolean quoted = text.length() > 1 && text.startsWith("\"") && text.endsWith("\"");
    return quoted ? text.substring(1, text.length() - 1) : text;
  }

  private static String quote(String text) {
    return '"' + text.replace("\\", "\\\\").replace("\"", "\\\"") + '"';
  }
}
