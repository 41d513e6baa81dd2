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

  /** Where the stretch of members, or of all that are not, that begins at a position ends. */
  public int span(String text, int from, boolean ofMembers) {
    for (int position = from; position < text.length(); position++) {
      char c = text.charAt(position);
      if (c >= members.length) {
        return wideSpan(text, position, ofMembers);
      } else if (members[c] != ofMembers) {
        return position;
      }
    }
    return text.length();
  }

  private int wideSpan(String text, int from, boolean ofMembers) {
    int position = from;
    while (position < text.length()) {
      int codePoint = text.codePointAt(position);
      if (set.contains(codePoint) != ofMembers) {
        break;
      }
      position += Character.charCount(codePoint);
    }
    return position;
  }
}
