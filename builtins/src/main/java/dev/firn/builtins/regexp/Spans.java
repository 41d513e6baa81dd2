package dev.firn.builtins.regexp;

import dev.firn.db.value.Int;
import dev.firn.db.value.ListValue;
import dev.firn.db.value.Text;
import dev.firn.db.value.Value;
import dev.firn.regex.Match;

/** Turns a match into ColdC's {@code [start, len]} pairs, which count code points from 1. */
final class Spans {
  private static final ListValue UNUSED = ListValue.of(Int.ZERO, Int.ZERO);

  // Most matches are in lines this short, and making their pairs cost more than finding them.
  private static final int SHORT = 64;
  private static final ListValue[][] SHORT_PAIRS = shortPairs();

  private Spans() {}

  /** A list of {@code count} pairs for a match in a text that follows {@code skipped} positions. */
  static ListValue of(Match match, int count, Text text, int skipped) {
    Value[] pairs = new Value[count];
    for (int group = 0; group < count; group++) {
      int start = group <= match.groupCount() ? match.start(group) : -1;
      pairs[group] =
          start < 0
              ? UNUSED
              : pair(skipped + text.indexAt(start), skipped + text.indexAt(match.end(group)));
    }
    return ListValue.of(pairs);
  }

  private static ListValue pair(int start, int end) {
    return end < SHORT ? SHORT_PAIRS[end][start] : newPair(start, end);
  }

  private static ListValue newPair(int start, int end) {
    return ListValue.of(Int.of(start + 1L), Int.of(end - start));
  }

  private static ListValue[][] shortPairs() {
    ListValue[][] pairs = new ListValue[SHORT][];
    for (int end = 0; end < SHORT; end++) {
      pairs[end] = new ListValue[end + 1];
      for (int start = 0; start <= end; start++) {
        pairs[end][start] = newPair(start, end);
      }
    }
    return pairs;
  }
}
