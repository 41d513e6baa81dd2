package dev.firn.builtins.match;

import dev.firn.builtins.Needle;
import dev.firn.db.value.Caseless;
import dev.firn.db.value.ColdError;
import dev.firn.db.value.ErrorCode;
import dev.firn.db.value.Int;
import dev.firn.db.value.Limits;
import dev.firn.db.value.ListValue;
import dev.firn.db.value.Text;
import dev.firn.db.value.Value;
import dev.firn.lang.function.Default;
import dev.firn.lang.function.Function;
import dev.firn.lang.function.Native;

/** The declarations of the matchers, and the two that need no state. */
final class Matching {
  private Matching() {}

  @Function(
      name = "match_begin",
      help = "Whether any word of a string begins with the text searched for.")
  static boolean matchBegin(Text string, Text search, @Default("\" \"") Text separator) {
    Needle needle = separator(separator);
    String text = string.toString();
    String wanted = search.toString();
    int found = needle.in(text, 0);
    if (found != 0 && Caseless.matchesAt(text, 0, wanted)) {
      return true;
    }
    Effort effort = new Effort();
    for (; found >= 0; found = needle.in(text, found + needle.length())) {
      if (Caseless.matchesAt(text, found + needle.length(), wanted)) {
        return true;
      }
      effort.spend(wanted.length());
    }
    return false;
  }

  @Native(
      name = "string.match_begin",
      help = "As match_begin(), but the start of the string counts even where a separator stands.")
  static boolean anyWordBegins(Text string, Text search, @Default("\" \"") Text separator) {
    return matchBegin(string, search, separator)
        || Caseless.matchesAt(string.toString(), 0, search.toString());
  }

  private static Needle separator(Text separator) {
    if (separator.isEmpty()) {
      throw new ColdError(ErrorCode.RANGE, "The separator is empty; want one character or more.");
    }
    return Needle.caseless(separator.toString());
  }

  /**
   * Each wildcard ends at the first place where the text after it fits. A later place could only
   * leave less of the string for the rest of the pattern, so there is nothing to go back to.
   */
  @Function(
      name = "match_pattern",
      help =
          "The text that each * in a pattern stands for, as little as it can, if the pattern"
              + " matches the whole string; else 0.",
      swapsInGenesis = true)
  @Native(name = "string.match_pattern")
  static Value matchPattern(Limits limits, Text pattern, Text string) {
    String wild = pattern.toString();
    String text = string.toString();
    int star = wild.indexOf('*');
    if (star < 0) {
      return Caseless.equal(wild, text) ? ListValue.EMPTY : Int.ZERO;
    }
    if (!Caseless.matchesAt(text, 0, wild.substring(0, star))) {
      return Int.ZERO;
    }
    ListValue.Builder fields = ListValue.builder(4);
    int start = star;
    for (int next = wild.indexOf('*', star + 1); next >= 0; next = wild.indexOf('*', star + 1)) {
      String literal = wild.substring(star + 1, next);
      // Of two stars in a row, the first ends at a star in the string, as it does in Genesis.
      int end =
          literal.isEmpty() ? text.indexOf('*', start) : Caseless.indexOf(text, literal, start);
      if (end < 0) {
        return Int.ZERO;
      }
      limits.checkWeight(fields.add(Text.of(text.substring(start, end))).weight());
      start = end + literal.length();
      star = next;
    }
    String suffix = wild.substring(star + 1);
    int end = text.length() - suffix.length();
    return end >= start && Caseless.matchesAt(text, end, suffix)
        ? fields.add(Text.of(text.substring(start, end))).build()
        : Int.ZERO;
  }

  @Function(
      name = "match_template",
      help =
          "The text that each part of a command template stands for, or 0. A part is a word, in"
              + " which ? marks the shortest abbreviation and | sets off alternatives; or *, any"
              + " words or a quoted phrase; or *=*, which gives the two sides of an equals sign.",
      swapsInGenesis = true)
  @Native(name = "string.match_template")
  static Value matchTemplate(Limits limits, Text template, Text string) {
    return TemplateMatcher.match(template.toString(), string.toString(), limits);
  }
}
