package dev.firn.builtins;

import dev.firn.db.value.Caseless;

/**
 * A string to look for, in time linear in the text searched. Offsets are UTF-16 offsets, and -1
 * means that it is not there.
 */
public final class Needle {
  /** Up to this length, trying a needle at every place costs little even at worst. */
  public static final int SHORT = 32;

  private final String string;
  private final boolean caseMatters;

  private Needle(String string, boolean caseMatters) {
    this.string = string;
    this.caseMatters = caseMatters;
  }

  public static Needle exact(String string) {
    return new Needle(string, true);
  }

  public static Needle caseless(String string) {
    // Separators seldom have letters, and then the JVM's vectorised search will do.
    return new Needle(string, !mayHaveCase(string));
  }

  private static boolean mayHaveCase(String string) {
    for (int i = 0; i < string.length(); i++) {
      char c = string.charAt(i);
      if (c >= 0x80 || ((c | 0x20) >= 'a' && (c | 0x20) <= 'z')) {
        return true;
      }
    }
    return false;
  }

  public int length() {
    return string.length();
  }

  /** Where it first stands, from an offset on. */
  public int in(String text, int from) {
    if (!caseMatters) {
      return Caseless.indexOf(text, string, from);
    }
    if (string.length() == 1) {
      return text.indexOf(string.charAt(0), from);
    }
    return string.length() <= SHORT ? text.indexOf(string, from) : findLong(text, string, from);
  }

  /** Where a string last stands in the same case, beginning at {@code from} or before. */
  public static int lastIn(String text, String string, int from) {
    if (string.length() <= SHORT) {
      return text.lastIndexOf(string, from);
    }
    int end = (int) Math.min(text.length(), (long) from + string.length());
    int found = findLong(reversed(text, end), reversed(string, string.length()), 0);
    return found < 0 ? -1 : end - found - string.length();
  }

  private static String reversed(String text, int length) {
    char[] units = new char[length];
    for (int i = 0; i < length; i++) {
      units[i] = text.charAt(length - 1 - i);
    }
    return new String(units);
  }

  /** Knuth, Morris and Pratt's search. */
  private static int findLong(String text, String string, int from) {
    if (string.length() > text.length() - from) {
      return -1;
    }
    int[] borders = new int[string.length()];
    for (int i = 1; i < borders.length; i++) {
      borders[i] = extend(string, borders, borders[i - 1], string.charAt(i));
    }
    int matched = 0;
    for (int i = from; i < text.length(); i++) {
      matched = extend(string, borders, matched, text.charAt(i));
      if (matched == borders.length) {
        return i + 1 - matched;
      }
    }
    return -1;
  }

  private static int extend(String string, int[] borders, int matched, char unit) {
    int length = matched;
    while (length > 0 && string.charAt(length) != unit) {
      length = borders[length - 1];
    }
    return string.charAt(length) == unit ? length + 1 : 0;
  }
}
