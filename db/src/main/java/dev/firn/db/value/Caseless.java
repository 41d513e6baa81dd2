package dev.firn.db.value;

import static dev.firn.db.value.TextArrays.HIGH_BITS;
import static dev.firn.db.value.TextArrays.NARROW;

import java.util.function.IntUnaryOperator;

/** Comparing and hashing strings under simple case folding, whatever the machine's locale. */
public final class Caseless {
  private static final int DOTTED_CAPITAL_I = 0x130;
  private static final int DOTLESS_SMALL_I = 0x131;
  private static final char[] LATIN_1 = latin1();

  private Caseless() {}

  private static char[] latin1() {
    char[] folded = new char[0x100];
    for (int c = 0; c < folded.length; c++) {
      folded[c] = (char) foldByRule(c);
    }
    return folded;
  }

  /** The code point that stands for all the cases of this one: for ASCII, the lower case. */
  public static int fold(int codePoint) {
    return codePoint <= 0xFF ? LATIN_1[codePoint & 0xFF] : foldByRule(codePoint);
  }

  private static int foldByRule(int codePoint) {
    // Only Turkic rules relate these two to the ASCII letter.
    if (codePoint == DOTTED_CAPITAL_I || codePoint == DOTLESS_SMALL_I) {
      return codePoint;
    }
    return Character.toLowerCase(Character.toUpperCase(codePoint));
  }

  /** How many characters two spans have in common before they differ, or -1 if they never do. */
  static int mismatch(Text left, int leftFrom, Text right, int rightFrom, int count) {
    if ((left.shift | right.shift) != NARROW) {
      return mismatchSlowly(left, leftFrom, right, rightFrom, count);
    }
    for (int i = 0; i < count; i += Long.BYTES) {
      long mine = TextArrays.word(left.bytes, left.offset + leftFrom + i);
      long theirs = TextArrays.word(right.bytes, right.offset + rightFrom + i);
      if (mine != theirs) {
        if (((mine | theirs) & HIGH_BITS) != 0) {
          return mismatchSlowly(left, leftFrom, right, rightFrom, count);
        }
        long differences = TextArrays.flipCase(mine, 'A') ^ TextArrays.flipCase(theirs, 'A');
        if (differences != 0) {
          int at = i + TextArrays.firstByte(differences);
          return at < count ? at : -1;
        }
      }
    }
    return -1;
  }

  private static int mismatchSlowly(Text left, int leftFrom, Text right, int rightFrom, int count) {
    for (int i = 0; i < count; i++) {
      int mine = left.at(leftFrom + i);
      int theirs = right.at(rightFrom + i);
      if (mine != theirs && fold(mine) != fold(theirs)) {
        return i;
      }
    }
    return -1;
  }

  /** Orders by folded code point. */
  static int compare(Text left, Text right) {
    int common = Math.min(left.length(), right.length());
    int at = mismatch(left, 0, right, 0, common);
    return at >= 0
        ? fold(left.at(at)) - fold(right.at(at))
        : foldedOrZero(left, common) - foldedOrZero(right, common);
  }

  private static int foldedOrZero(Text text, int index) {
    return index < text.length() ? fold(text.at(index)) : 0;
  }

  /** A number that orders strings roughly: a greater string never has a lesser rank. */
  public static long rank(Text text) {
    if (text.shift == NARROW && !text.isEmpty()) {
      long word = TextArrays.word(text.bytes, text.offset, text.offset + text.size());
      if ((word & HIGH_BITS) == 0) {
        return Long.reverseBytes(TextArrays.flipCase(word, 'A')) >>> 1;
      }
    }
    // A byte for each of the first characters, up to one that is not ASCII.
    long rank = 0;
    int last = 0;
    for (int i = 0; i < Long.BYTES && i < text.length() && last < 0x80; i++) {
      last = Math.min(fold(text.at(i)), 0x80);
      rank |= (long) last << (Byte.SIZE * (Long.BYTES - 1 - i));
    }
    return rank >>> 1;
  }

  /** The same for equal strings, however they are stored. */
  static int hash(Text text) {
    long state = Hashing.STRING + text.length();
    int end = text.offset + text.size();
    for (int i = 0; i < text.length(); i += Long.BYTES) {
      long word = text.shift == NARROW ? TextArrays.word(text.bytes, text.offset + i, end) : -1;
      state =
          (word & HIGH_BITS) == 0
              ? Hashing.stepWord(state, TextArrays.flipCase(word, 'A'))
              : hashSlowly(state, text, i);
    }
    return Hashing.finish(state);
  }

  /** Takes in eight characters: any that fold beyond ASCII one by one, then the rest as a word. */
  private static long hashSlowly(long before, Text text, int from) {
    long state = before;
    long word = 0;
    for (int i = 0; i < Long.BYTES && from + i < text.length(); i++) {
      int folded = fold(text.at(from + i));
      if (folded >= 0x80) {
        state = Hashing.stepWord(state, folded);
      }
      word |= (long) Math.min(folded, 0x80) << (i * Byte.SIZE);
    }
    return Hashing.stepWord(state, word);
  }

  static Text map(Text text, IntUnaryOperator change) {
    TextBuilder out = new TextBuilder(text.length(), text.shift);
    for (int i = 0; i < text.length(); i++) {
      out.appendCodePoint(change.applyAsInt(text.at(i)));
    }
    return out.build();
  }
}
