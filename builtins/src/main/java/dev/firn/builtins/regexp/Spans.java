package dev.firn.builtins.regexp;

import dev.firn.db.value.Int;
import dev.firn.db.value.ListValue;
import dev.firn.db.value.Text;
import dev.firn.db.value.Value;
import dev.firn.regex.Match;

/** Turns a match into ColdC's {@code [start, len]} pairs, which count code points from 1. */
final class Spans {
  private static final ListValue UNUSED = ListValue.of(Int.ZERO, Int.ZERO);

  private Spans() {}

  /** A list of {@code count} pairs for a match in a text that follows {@code skipped} positions. */
  static ListValue of(Match match, int count, Text text, int skipped) {
    Value[] pairs = new Value[count];
    for (int group = 0; group < count; group++) {
      if (group <= match.groupCount() && match.hasGroup(group)) {
        int start = text.indexAt(match.start(group));
        int end = text.indexAt(match.end(group));
        pairs[group] = ListValue.of(Int.of(skipped + start + 1L), Int.of(end - start));
      } else {
        pairs[group] = UNUSED;
      }
    }
    return ListValue.of(pairs);
  }
}
