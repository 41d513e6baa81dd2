package dev.firn.regex.syntax;

import java.util.stream.IntStream;

/** Guesses at how common characters are, for choosing which to look for. They change no answer. */
public final class Frequencies {
  private static final int LATIN_1 = 256;
  private static final int GREEK = 0x370;
  private static final int END_OF_ARABIC = 0x700;
  private static final double FOREIGN_LETTER = 0.03;
  private static final double WIDE = 0.00001;
  private static final String LETTERS_BY_FREQUENCY = "etaoinsrhldcumfpgwybvkxjqz";
  private static final double[] SHARES =
      IntStream.range(0, LATIN_1).mapToDouble(Frequencies::guess).toArray();

  private Frequencies() {}

  /** The share of a text that is this character. */
  public static double of(int codePoint) {
    if (codePoint < LATIN_1) {
      return SHARES[codePoint];
    }
    // A pattern that names a letter of another alphabet is probably for texts in that alphabet.
    boolean alphabetic = codePoint >= GREEK && codePoint < END_OF_ARABIC;
    return alphabetic && !Character.isUpperCase(codePoint) ? FOREIGN_LETTER : WIDE;
  }

  /** The share of a text that is in this set. */
  public static double of(CharSet set) {
    double share = 0;
    for (int range = 0; range < set.rangeCount(); range++) {
      int end = Math.min(set.rangeEnd(range), Math.max(set.rangeStart(range), LATIN_1) + LATIN_1);
      for (int c = set.rangeStart(range); c < end; c++) {
        share += of(c);
      }
    }
    return share;
  }

  private static double guess(int c) {
    if (c == ' ') {
      return 0.15;
    } else if (c >= 'a' && c <= 'z') {
      return 0.16 / (2 + 0.7 * LETTERS_BY_FREQUENCY.indexOf(c));
    } else if (c >= '0' && c <= '9') {
      return 0.005;
    }
    return c > ' ' && c < 127 ? 0.003 : 0.0001;
  }
}
