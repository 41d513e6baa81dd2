package dev.firn.builtins.match;

import dev.firn.builtins.sequence.Effort;
import dev.firn.builtins.sequence.Needles;
import dev.firn.db.value.Int;
import dev.firn.db.value.Limits;
import dev.firn.db.value.ListValue;
import dev.firn.db.value.Text;
import dev.firn.db.value.TextSearch;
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
  static boolean matchBegin(
      Limits limits, Text string, Text search, @Default("\" \"") Text separator) {
    Needles.requireSeparator(separator);
    return (!TextSearch.matchesAt(string, 0, separator) && TextSearch.matchesAt(string, 0, search))
        || followsSeparator(limits, string, search, separator);
  }

  @Native(
      name = "string.match_begin",
      help = "As match_begin(), but the start of the string counts even where a separator stands.")
  static boolean anyWordBegins(
      Limits limits, Text string, Text search, @Default("\" \"") Text separator) {
    Needles.requireSeparator(separator);
    return TextSearch.matchesAt(string, 0, search)
        || followsSeparator(limits, string, search, separator);
  }

  private static boolean followsSeparator(Limits limits, Text string, Text search, Text separator) {
    long steps = 0;
    int found = string.indexOfIgnoreCase(separator, 0);
    while (found >= 0 && !TextSearch.matchesAt(string, found + separator.length(), search)) {
      steps = Effort.check(limits, steps + search.length() + separator.length());
      found = string.indexOfIgnoreCase(separator, found + separator.length());
    }
    return found >= 0;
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
    int star = TextSearch.indexOf(pattern, '*', 0);
    if (star < 0) {
      return pattern.equals(string) ? ListValue.EMPTY : Int.ZERO;
    }
    if (!TextSearch.matchesAt(string, 0, pattern, 0, star)) {
      return Int.ZERO;
    }
    ListValue.Builder fields = ListValue.builder(4);
    int start = star;
    int next = TextSearch.indexOf(pattern, '*', star + 1);
    while (next >= 0) {
      Text literal = pattern.slice(star + 1, next);
      // Of two stars in a row, the first ends at a star in the string, as it does in Genesis.
      int end =
          literal.isEmpty()
              ? TextSearch.indexOf(string, '*', start)
              : string.indexOfIgnoreCase(literal, start);
      if (end < 0) {
        return Int.ZERO;
      }
      limits.checkWeight(fields.add(string.slice(start, end)).weight());
      start = end + literal.length();
      star = next;
      next = TextSearch.indexOf(pattern, '*', star + 1);
    }
    int end = string.length() - (pattern.length() - star - 1);
    return end >= start && TextSearch.matchesAt(string, end, pattern, star + 1, pattern.length())
        ? fields.add(string.slice(start, end)).build()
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
    return TemplateMatcher.match(template, string, limits);
  }
}
