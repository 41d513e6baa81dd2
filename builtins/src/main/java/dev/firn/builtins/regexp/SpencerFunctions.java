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
import dev.firn.regex.search.CompiledPattern;
import org.jspecify.annotations.Nullable;

/** Genesis's four functions on patterns in Spencer's syntax. */
final class SpencerFunctions {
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
    int[] spans = find(task, regexp, string, caseMatters);
    return spans == null ? Int.ZERO : Spans.ten(spans);
  }

  @Function(
      name = "regexp",
      help =
          "The text of each group up to the first that took no part, or of the whole match if that"
              + " leaves none; or 0.",
      swapsInGenesis = true)
  @Native(name = "string.regexp")
  static Value regexp(Task task, Text regexp, Text string, @Default("0") boolean caseMatters) {
    int[] spans = find(task, regexp, string, caseMatters);
    if (spans == null) {
      return Int.ZERO;
    }
    int groups = 0;
    while (2 * groups + 2 < spans.length && spans[2 * groups + 2] >= 0) {
      groups++;
    }
    int first = Math.min(groups, 1);
    Value[] texts = new Value[groups + 1 - first];
    for (int group = first; group <= groups; group++) {
      texts[group - first] = string.slice(spans[2 * group], spans[2 * group + 1]);
    }
    return ListValue.of(texts);
  }

  private static int @Nullable [] find(Task task, Text regexp, Text string, boolean caseMatters) {
    CompiledPattern pattern = Patterns.of(task, regexp, Mode.spencer(caseMatters));
    return Matches.first(pattern, string, task.limits());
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
    CompiledPattern pattern = Patterns.of(task, regexp, Mode.spencer(switches.caseMatters()));
    return Substitution.apply(pattern, string, replacement, switches.global(), task.limits());
  }

  @Function(
      name = "split",
      help =
          "The pieces of a string between the matches of a regexp, which may have no groups. Flags:"
              + " b to keep empty pieces, c for case to matter.")
  @Native(name = "string.split")
  static ListValue split(Task task, Text string, Text regexp, @Default("\"\"") Text flags) {
    Switches switches = Switches.of(flags);
    CompiledPattern pattern = Patterns.of(task, regexp, Mode.spencer(switches.caseMatters()));
    refuseParentheses(regexp);
    return pieces(pattern, string, switches.keepsBlanks(), task.limits());
  }

  // As in Genesis, one in brackets counts, and each escape hides one more character at the end.
  private static void refuseParentheses(Text pattern) {
    int end = pattern.length();
    int i = 0;
    while (i < end) {
      int c = pattern.codePointAt(i++);
      if (c == '\\') {
        i++;
        end--;
      } else if (c == '(') {
        throw new ColdError(
            ErrorCode.REGEXP,
            "split() takes no ( in its regexp, as at character "
                + i
                + "; write \\( for the character itself.");
      }
    }
  }

  private static ListValue pieces(
      CompiledPattern pattern, Text string, boolean keepsBlanks, Limits limits) {
    Matches matches = new Matches(pattern, string, limits);
    ListValue.Builder pieces = ListValue.builder();
    int start = 0;
    for (int[] match = matches.next(false); match != null; match = matches.next(false)) {
      if (match[0] == match[1]) {
        throw new ColdError(
            ErrorCode.MAXDEPTH,
            "The regexp matches an empty string at character "
                + (match[0] + 1)
                + ", where split() cannot go on.");
      }
      if (keepsBlanks || match[0] > start) {
        pieces.add(string.slice(start, match[0]));
        limits.checkList(pieces.size());
        limits.checkWeight(pieces.weight());
      }
      start = match[1];
      matches.beginAt(start);
    }
    if (keepsBlanks || start < string.length() || start == 0) {
      pieces.add(string.slice(start, string.length()));
    }
    return pieces.build();
  }
}
