package dev.firn.regex.syntax;

import java.util.Arrays;

/** A set laid out for running over a text: one load for each Latin-1 char. */
public final class CharTable {
  private static final int LATIN_1 = 256;

  private final CharSet set;
  private final boolean[] members = new boolean[LATIN_1];

  public CharTable(CharSet set) {
    this.set = set;
    for (int range = 0; range < set.rangeCount() && set.rangeStart(range) < LATIN_1; range++) {
      Arrays.fill(members, set.rangeStart(range), Math.min(LATIN_1, set.rangeEnd(range)), true);
    }
  }

  /** As {@link CharSet#span}. */
  public int span(String text, int from) {
    for (int position = from; position < text.length(); position++) {
      char c = text.charAt(position);
      if (c >= members.length) {
        return set.span(text, position);
      } else if (!members[c]) {
        return position;
      }
    }
    return text.length();
  }
}
