package dev.firn.db.value;

/** Comparing and searching strings under simple case folding, whatever the machine's locale. */
public final class Caseless {
  /** Up to this length, trying a needle at every place costs little even at worst. */
  private static final int SHORT_NEEDLE = 32;

  private static final int DOTTED_CAPITAL_I = 0x130;
  private static final int DOTLESS_SMALL_I = 0x131;

  private Caseless() {}

  /** The code point that stands for all the cases of this one: for ASCII, the lower case. */
  public static int fold(int codePoint) {
    if (codePoint < 0x80) {
      return codePoint >= 'A' && codePoint <= 'Z' ? codePoint + ('a' - 'A') : codePoint;
    }
    // Only Turkic rules relate these two to the ASCII letter.
    if (codePoint == DOTTED_CAPITAL_I || codePoint == DOTLESS_SMALL_I) {
      return codePoint;
    }
    return Character.toLowerCase(Character.toUpperCase(codePoint));
  }

  /** One UTF-16 unit of the folded string. Folding never changes a character's high surrogate. */
  private static int foldedAt(String string, int index) {
    char unit = string.charAt(index);
    return Character.isLowSurrogate(unit) ? foldedLowSurrogate(string, index) : fold(unit);
  }

  private static int foldedLowSurrogate(String string, int index) {
    return Character.lowSurrogate(fold(string.codePointBefore(index + 1)));
  }

  /** Whether {@code part} stands in {@code string} at a UTF-16 offset. */
  public static boolean matchesAt(String string, int offset, String part) {
    if (offset < 0 || offset > string.length() - part.length()) {
      return false;
    }
    for (int i = 0; i < part.length(); i++) {
      if (string.charAt(offset + i) != part.charAt(i)
          && foldedAt(string, offset + i) != foldedAt(part, i)) {
        return false;
      }
    }
    return true;
  }

  public static boolean equal(String left, String right) {
    return left.length() == right.length() && (left.equals(right) || matchesAt(left, 0, right));
  }

  /** Orders by folded code point. */
  public static int compare(String left, String right) {
    int common = Math.min(left.length(), right.length());
    for (int i = 0; i < common; i++) {
      if (left.charAt(i) != right.charAt(i)) {
        int difference = rank(foldedAt(left, i)) - rank(foldedAt(right, i));
        if (difference != 0) {
          return difference;
        }
      }
    }
    int rest = left.length() - right.length();
    return rest == 0 ? 0 : rest > 0 ? foldedAt(left, common) : -foldedAt(right, common);
  }

  private static int rank(int unit) {
    return Character.isSurrogate((char) unit) ? unit + 0x10000 : unit;
  }

  static int hash(String string) {
    long state = Hashing.STRING;
    for (int i = 0; i < string.length(); i++) {
      state = Hashing.step(state, foldedAt(string, i));
    }
    return Hashing.finish(state);
  }

  /** The first UTF-16 offset of a needle from {@code from} on, or -1; in linear time. */
  public static int indexOf(String string, String needle, int from) {
    int last = string.length() - needle.length();
    if (from > last || needle.isEmpty()) {
      return from > last ? -1 : from;
    }
    if (needle.length() > SHORT_NEEDLE) {
      return indexOfLong(string, needle, from);
    }
    if (hasNoCase(needle)) {
      return needle.length() == 1
          ? string.indexOf(needle.charAt(0), from)
          : string.indexOf(needle, from);
    }
    int first = foldedAt(needle, 0);
    for (int at = from; at <= last; at++) {
      if (fold(string.charAt(at)) == first && matchesAt(string, at, needle)) {
        return at;
      }
    }
    return -1;
  }

  /** Separators seldom have letters, and then the JVM's vectorised search will do. */
  private static boolean hasNoCase(String needle) {
    for (int i = 0; i < needle.length(); i++) {
      int lower = needle.charAt(i) | 0x20;
      if (lower >= 0x80 || (lower >= 'a' && lower <= 'z')) {
        return false;
      }
    }
    return true;
  }

  /** Knuth, Morris and Pratt's search. */
  private static int indexOfLong(String string, String needle, int from) {
    int[] borders = new int[needle.length()];
    for (int i = 1; i < borders.length; i++) {
      borders[i] = extend(needle, borders, borders[i - 1], foldedAt(needle, i));
    }
    int matched = 0;
    for (int i = from; i < string.length(); i++) {
      matched = extend(needle, borders, matched, foldedAt(string, i));
      if (matched == borders.length) {
        return i + 1 - matched;
      }
    }
    return -1;
  }

  private static int extend(String needle, int[] borders, int matched, int unit) {
    int length = matched;
    while (length > 0 && foldedAt(needle, length) != unit) {
      length = borders[length - 1];
    }
    return foldedAt(needle, length) == unit ? length + 1 : 0;
  }
}
