package dev.firn.builtins.regexp;

import dev.firn.db.value.Int;
import dev.firn.db.value.ListValue;
import dev.firn.db.value.Value;
import java.util.Collections;

/** Turns a match into ColdC's {@code [start, len]} pairs, which count code points from 1. */
final class Spans {
  private static final ListValue UNUSED = ListValue.of(Int.ZERO, Int.ZERO);
  private static final ListValue TEN_UNUSED = ListValue.copyOf(Collections.nCopies(10, UNUSED));

  // Most matches are in lines this short, and making their pairs cost more than finding them.
  private static final int SHORT = 64;
  private static final ListValue[] SHORT_PAIRS = shortPairs();

  private Spans() {}

  /** A pair for the match and for each of nine groups. */
  static ListValue ten(int[] spans) {
    Value[] pairs = {
      UNUSED, UNUSED, UNUSED, UNUSED, UNUSED, UNUSED, UNUSED, UNUSED, UNUSED, UNUSED
    };
    for (int slot = 0; slot < spans.length; slot += 2) {
      if (spans[slot] >= 0) {
        pairs[slot / 2] = pair(spans[slot], spans[slot + 1]);
      }
    }
    return TEN_UNUSED.withItemsOfSameShape(pairs);
  }

  /** A pair for the match and each of its groups, in a text that follows so many positions. */
  static ListValue all(int[] spans, int skipped) {
    Value[] pairs = new Value[spans.length / 2];
    for (int slot = 0; slot < spans.length; slot += 2) {
      pairs[slot / 2] =
          spans[slot] < 0 ? UNUSED : pair(skipped + spans[slot], skipped + spans[slot + 1]);
    }
    return ListValue.of(pairs);
  }

  private static ListValue pair(int start, int end) {
    return end < SHORT ? SHORT_PAIRS[end * SHORT + start] : newPair(start, end);
  }

  private static ListValue newPair(int start, int end) {
    return ListValue.of(Int.of(start + 1L), Int.of(end - start));
  }

  private static ListValue[] shortPairs() {
    ListValue[] pairs = new ListValue[SHORT * SHORT];
    for (int end = 0; end < SHORT; end++) {
      for (int start = 0; start <= end; start++) {
        pairs[end * SHORT + start] = newPair(start, end);
      }
    }
    return pairs;
  }
}
