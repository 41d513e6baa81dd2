package dev.firn.builtins.string;

import dev.firn.builtins.Needle;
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
import dev.firn.db.value.Value;
import dev.firn.lang.function.Default;
import dev.firn.lang.function.Function;
import dev.firn.lang.function.Native;

/** Splitting a string into words, and joining them again. */
final class Words {
  private Words() {}

  @Function(
      name = "explode",
      help =
          "The words between the separators of a string. Empty ones are left out unless asked for.")
  @Native(name = "string.explode")
  static ListValue explode(
      Limits limits, Text string, @Default("\" \"") Text separator, @Default("0") boolean blanks) {
    if (separator.isEmpty()) {
      throw new ColdError(ErrorCode.RANGE, "The separator is empty; want one character or more.");
    }
    ListValue.Builder words = ListValue.builder();
    split(limits, string.toString(), Needle.caseless(separator.toString()), blanks, words);
    return words.build();
  }

  private static void split(
      Limits limits, String text, Needle separator, boolean blanks, ListValue.Builder words) {
    int start = 0;
    while (true) {
      int found = separator.in(text, start);
      int end = found < 0 ? text.length() : found;
      if (blanks || end > start) {
        add(limits, words, text.substring(start, end));
      }
      if (found < 0) {
        return;
      }
      start = found + separator.length();
    }
  }

  private static void add(Limits limits, ListValue.Builder words, String word) {
    words.add(word.length() == 1 ? Text.ofCodePoint(word.charAt(0)) : Text.of(word));
    limits.checkWeight(words.weight());
  }

  @Function(
      name = "explode_quoted",
      help = "The words of a string, where a phrase in double quotes is one word.")
  static ListValue explodeQuoted(Limits limits, Text string) {
    String text = string.toString();
    ListValue.Builder words = ListValue.builder();
    int start = 0;
    while (start < text.length()) {
      int end = start;
      if (text.charAt(start) == '"') {
        start++;
        end = text.indexOf("\" ", start);
        if (end < 0) {
          end = Math.max(start, text.length() - (text.endsWith("\"") ? 1 : 0));
        }
        add(limits, words, text.substring(start, end));
      } else if (text.charAt(start) != ' ') {
        end = text.indexOf(' ', start);
        end = end < 0 ? text.length() : end;
        add(limits, words, text.substring(start, end));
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
    Needle space = Needle.exact(" ");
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
      split(limits, text.substring(start, open), space, false, fields);
      start = open + mark.length();
      int close = text.indexOf(mark, start);
      if (close < 0) {
        break;
      }
      while (close >= 0 && text.startsWith(mark, close + mark.length())) {
        close = text.indexOf(mark, close + 2 * mark.length());
      }
      close = close < 0 ? text.length() : close;
      add(limits, fields, text.substring(start, close).replace(mark + mark, mark));
      start = Math.min(text.length(), close + mark.length());
    }
    split(limits, text.substring(start), space, false, fields);
    return fields.build();
  }

  @Native(
      name = "string.word",
      help = "One word of a string, counting from 1; ~type if it has fewer.")
  static Text word(Text string, long number, @Default("\" \"") Text separator) {
    String text = string.toString();
    Needle needle = Needle.caseless(separator.toString());
    long current = 1;
    int start = 0;
    while (true) {
      int found = separator.isEmpty() ? -1 : needle.in(text, start);
      if (found != start && current++ == number) {
        return Text.of(text.substring(start, found < 0 ? text.length() : found));
      }
      if (found < 0) {
        throw new ColdError(ErrorCode.TYPE, () -> "The string has no word " + number + ".");
      }
      start = found + needle.length();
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
    int size = list.size();
    long length = (long) separator.length() * (size - 1);
    String[] pieces = new String[size];
    for (int i = 0; i < size; i++) {
      Text piece = bare(list.get(i), names, limits);
      length += piece.length();
      limits.checkText(length);
      pieces[i] = piece.toString();
    }
    return Text.of(String.join(separator.toString(), pieces));
  }

  /** A string or a symbol without its quoting, and any other value as its literal. */
  static Text bare(Value value, Names names, Limits limits) {
    if (value instanceof Text text) {
      return text;
    }
    if (value instanceof Int integer) {
      return Text.of(Long.toString(integer.value()));
    }
    return Text.of(
        value instanceof Symbol symbol ? symbol.name() : Literals.of(value, names, limits));
  }
}
