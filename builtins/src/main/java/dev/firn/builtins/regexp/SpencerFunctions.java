package dev.firn.builtins.regexp;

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
import dev.firn.lang.task.Task;
import dev.firn.regex.Match;
import dev.firn.regex.Regex;
import dev.firn.regex.RegexLimitException;
import dev.firn.regex.Search;
import org.jspecify.annotations.Nullable;

/** Genesis's four functions on patterns in Spencer's syntax. */
final class SpencerFunctions {
  private static final int PAIRS = 10;
  private static final int LARGEST_MULTIPLIER = 10;

  private SpencerFunctions() {}

  @Function(
      name = "match_regexp",
      help =
          "Where a regexp and its groups match, as ten [start, len] pairs with [0, 0] for those"
              + " unused; or 0.",
      swapsInGenesis = true)
  @Native(name = "string.match_regexp")
  static Value matchRegexp(Task task, Text regexp, Text string, @Default("0") boolean caseMatters) {
    Match match = find(task, regexp, string, caseMatters);
    return match == null ? Int.ZERO : Spans.of(match, PAIRS, string, 0);
  }

  @Function(
      name = "regexp",
      help =
          "The text of each group up to the first that took no part, or of the whole match if that"
              + " leaves none; or 0.",
      swapsInGenesis = true)
  @Native(name = "string.regexp")
  static Value regexp(Task task, Text regexp, Text string, @Default("0") boolean caseMatters) {
    Match match = find(task, regexp, string, caseMatters);
    if (match == null) {
      return Int.ZERO;
    }
    ListValue.Builder texts = ListValue.builder(match.groupCount());
    for (int group = 1; group <= match.groupCount() && match.hasGroup(group); group++) {
      texts.add(Text.of(match.group(group)));
    }
    return texts.size() == 0 ? ListValue.of(Text.of(match.group())) : texts.build();
  }

  private static @Nullable Match find(Task task, Text regexp, Text string, boolean caseMatters) {
    Regex regex = Patterns.of(task, regexp, Mode.spencer(caseMatters));
    try {
      return regex.find(string.toString()).orElse(null);
    } catch (RegexLimitException e) {
      throw Patterns.overBudget(e);
    }
  }

  @Function(
      name = "strsed",
      help =
          "A string with the first match of a regexp replaced; %1 to %9 stand for its groups. Flags:"
              + " g for every match, c for case to matter. The multiplier, 10 at most, has no"
              + " effect.",
      swapsInGenesis = true)
  @Native(name = "string.sed")
  static Text strsed(
      Task task,
      Text regexp,
      Text string,
      Text replacement,
      @Default("\"\"") Text flags,
      @Default("2") long multiplier) {
    if (multiplier > LARGEST_MULTIPLIER) {
      throw new ColdError(
          ErrorCode.PERM,
          "The multiplier is " + multiplier + ", want " + LARGEST_MULTIPLIER + " at most.");
    }
    Switches switches = Switches.of(flags);
    Regex regex = Patterns.of(task, regexp, Mode.spencer(switches.caseMatters()));
    try {
      return Substitution.apply(regex, string, replacement, switches.global(), task.limits());
    } catch (RegexLimitException e) {
      throw Patterns.overBudget(e);
    }
  }

  @Function(
      name = "split",
      help =
          "The pieces of a string between the matches of a regexp, which may have no groups. Flags:"
              + " b to keep empty pieces, c for case to matter.")
  @Native(name = "string.split")
  static ListValue split(Task task, Text string, Text regexp, @Default("\"\"") Text flags) {
    Switches switches = Switches.of(flags);
    Regex regex = Patterns.of(task, regexp, Mode.spencer(switches.caseMatters()));
    refuseParentheses(regexp.toString());
    try {
      return pieces(regex, string, switches.keepsBlanks(), task.limits());
    } catch (RegexLimitException e) {
      throw Patterns.overBudget(e);
    }
  }

  // As in Genesis, one in brackets counts, and each escape hides one more character at the end.
  private static void refuseParentheses(String pattern) {
    int end = pattern.length();
    int i = 0;
    while (i < end) {
      char c = pattern.charAt(i++);
      if (c == '\\') {
        i++;
        end--;
      } else if (c == '(') {
        throw new ColdError(
            ErrorCode.REGEXP,
            "split() takes no ( in its regexp, as at character "
                + pattern.codePointCount(0, i)
                + "; write \\( for the character itself.");
      }
    }
  }

  private static ListValue pieces(Regex regex, Text string, boolean keepsBlanks, Limits limits) {
    String text = string.toString();
    Search search = regex.search(text).groups(0);
    ListValue.Builder pieces = ListValue.builder();
    int start = 0;
    for (Match match = search.next().orElse(null);
        match != null;
        match = search.offset(start).next().orElse(null)) {
      if (match.start() == match.end()) {
        throw new ColdError(
            ErrorCode.MAXDEPTH,
            "The regexp matches an empty string at character "
                + (string.indexAt(match.start()) + 1)
                + ", where split() cannot go on.");
      }
      if (keepsBlanks || match.start() > start) {
        pieces.add(Text.of(text.substring(start, match.start())));
        limits.checkList(pieces.size());
        limits.checkWeight(pieces.weight());
      }
      start = match.end();
    }
    if (keepsBlanks || start < text.length() || start == 0) {
      pieces.add(Text.of(text.substring(start)));
    }
    return pieces.build();
  }
}
