package dev.firn.builtins.string;

import dev.firn.builtins.sequence.Needles;
import dev.firn.db.object.Database;
import dev.firn.db.value.ColdError;
import dev.firn.db.value.ErrorCode;
import dev.firn.db.value.Int;
import dev.firn.db.value.Limits;
import dev.firn.db.value.ListValue;
import dev.firn.db.value.Literals;
import dev.firn.db.value.Names;
import dev.firn.db.value.Symbol;
import dev.firn.db.value.Text;
import dev.firn.db.value.TextBuilder;
import dev.firn.db.value.TextCutter;
import dev.firn.db.value.TextSearch;
import dev.firn.db.value.Value;
import dev.firn.lang.function.Default;
import dev.firn.lang.function.Function;
import dev.firn.lang.function.Native;

/** Splitting a string into words, and joining them again. */
final class Words {
  static final Text SPACE = Text.of(" ");
  private static final Text PHRASE_END = Text.of("\" ");
  private static final int LONG_TEXT = 1 << 16;

  private Words() {}

  @Function(
      name = "explode",
      help =
          "The words between the separators of a string. Empty ones are left out unless asked for.")
  @Native(name = "string.explode")
  static ListValue explode(
      Limits limits, Text string, @Default("\" \"") Text separator, @Default("0") boolean blanks) {
    Needles.requireSeparator(separator);
    // Room for prose. A long text is counted, since each array that its list outgrew would stay for
    // the collector to scan.
    int room =
        string.length() < LONG_TEXT
            ? string.length() / 4 + 2
            : count(limits, string, separator, blanks);
    ListValue.Builder words = ListValue.builder(room);
    split(limits, string, separator, blanks, words);
    return words.build();
  }

  private static int count(Limits limits, Text text, Text separator, boolean blanks) {
    int words = 0;
    for (int start = 0; start <= text.length(); ) {
      int found = text.indexOfIgnoreCase(separator, start);
      int end = found < 0 ? text.length() : found;
      words += blanks || end > start ? 1 : 0;
      start = end + separator.length();
      limits.checkTime();
    }
    return words;
  }

  private static void split(
      Limits limits, Text text, Text separator, boolean blanks, ListValue.Builder words) {
    TextCutter cutter = new TextCutter(text);
    int start = 0;
    while (true) {
      int found = text.indexOfIgnoreCase(separator, start);
      int end = found < 0 ? text.length() : found;
      if (blanks || end > start) {
        add(limits, words, cutter.cut(start, end));
      }
      if (found < 0) {
        return;
      }
      start = found + separator.length();
    }
  }

  private static void add(Limits limits, ListValue.Builder words, Text word) {
    limits.checkWeight(words.add(word).weight());
  }

  @Function(
      name = "explode_quoted",
      help = "The words of a string, where a phrase in double quotes is one word.")
  static ListValue explodeQuoted(Limits limits, Text string) {
    ListValue.Builder words = ListValue.builder();
    int length = string.length();
    int start = 0;
    while (start < length) {
      int end = start;
      if (string.codePointAt(start) == '"') {
        start++;
        end = string.indexOfIgnoreCase(PHRASE_END, start);
        if (end < 0) {
          end = Math.max(start, length - (string.codePointAt(length - 1) == '"' ? 1 : 0));
        }
        add(limits, words, string.slice(start, end));
      } else if (string.codePointAt(start) != ' ') {
        end = TextSearch.indexOf(string, ' ', start);
        end = end < 0 ? length : end;
        add(limits, words, string.slice(start, end));
      }
      start = end + 1;
    }
    return words.build();
  }

  @Native(
      name = "string.dbquote_explode",
      help =
          "The fields of a line from a database export: words, or phrases in quotes, within which"
              + " a doubled quote stands for one.")
  static ListValue explodeFields(Limits limits, Text string, @Default("\"\\\"\"") Text quote) {
    if (quote.length() > 1) {
      throw new ColdError(ErrorCode.TYPE, "The quote must be a single character.");
    }
    String text = string.toString();
    String mark = quote.toString();
    ListValue.Builder fields = ListValue.builder();
    int start = 0;
    while (!mark.isEmpty()) {
      while (text.startsWith(" ", start)) {
        start++;
      }
      int open = text.indexOf(mark, start);
      if (open < 0) {
        break;
      }
      split(limits, Text.of(text.substring(start, open)), SPACE, false, fields);
      start = open + mark.length();
      int close = text.indexOf(mark, start);
      if (close < 0) {
        break;
      }
      while (close >= 0 && text.startsWith(mark, close + mark.length())) {
        close = text.indexOf(mark, close + 2 * mark.length());
      }
      close = close < 0 ? text.length() : close;
      add(limits, fields, Text.of(text.substring(start, close).replace(mark + mark, mark)));
      start = Math.min(text.length(), close + mark.length());
    }
    split(limits, Text.of(text.substring(start)), SPACE, false, fields);
    return fields.build();
  }

  @Native(
      name = "string.word",
      help = "One word of a string, counting from 1; ~type if it has fewer.")
  static Text word(Text string, long number, @Default("\" \"") Text separator) {
    long current = 1;
    int start = 0;
    while (true) {
      int found = separator.isEmpty() ? -1 : string.indexOfIgnoreCase(separator, start);
      if (found != start && current++ == number) {
        return string.slice(start, found < 0 ? string.length() : found);
      }
      if (found < 0) {
        throw new ColdError(ErrorCode.TYPE, () -> "The string has no word " + number + ".");
      }
      start = found + separator.length();
    }
  }

  @Function(
      name = "join",
      help =
          "The elements of a list as one string, with a separator between them. Strings and"
              + " symbols are written bare, anything else as its literal.")
  @Native(name = "list.join")
  static Text join(
      Database names, Limits limits, ListValue list, @Default("\" \"") Text separator) {
    // For a list of strings this is the very length; anything else is rare.
    long expected = (long) separator.length() * Math.max(0, list.size() - 1);
    for (int i = 0; i < list.size(); i++) {
      expected += list.get(i) instanceof Text text ? text.length() : 1;
    }
    TextBuilder out = new TextBuilder((int) Math.min(expected, limits.maxText()));
    for (int i = 0; i < list.size(); i++) {
      if (i > 0) {
        out.append(separator);
      }
      limits.checkText(out.append(bare(list.get(i), names, limits)).length());
    }
    return out.build();
  }

  /** A string or a symbol without its quoting, and any other value as its literal. */
  static Text bare(Value value, Names names, Limits limits) {
    if (value instanceof Text text) {
      return text;
    }
    if (value instanceof Int integer) {
      return Text.of(integer.value());
    }
    return value instanceof Symbol symbol ? symbol.text() : Literals.text(value, names, limits);
  }
}
