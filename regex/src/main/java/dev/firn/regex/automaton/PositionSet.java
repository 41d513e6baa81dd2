package dev.firn.regex.automaton;

import java.util.Arrays;

/** A set of positions in a text, none of them before a given one. */
public final class PositionSet {
  /** What the methods that look for a member return when there is none. */
  public static final int NONE = -1;

  private static final int WORD_SHIFT = 6;

  private final int first;

  // A bit for each position, as in a BitSet, which cannot take over an array.
  private long[] words;

  public PositionSet(int first) {
    this(first, new long[1]);
  }

  PositionSet(int first, long[] words) {
    this.first = first;
    this.words = words;
  }

  /** Every position from {@code from} to {@code to}, in a set that can go down to {@code first}. */
  public static PositionSet between(int first, int from, int to) {
    long[] words = new long[((to - first) >> WORD_SHIFT) + 1];
    int lowest = (from - first) >> WORD_SHIFT;
    Arrays.fill(words, lowest, words.length, -1L);
    words[lowest] &= -1L << (from - first);
    words[words.length - 1] &= -1L >>> ~(to - first);
    return new PositionSet(first, words);
  }

  public boolean contains(int position) {
    int word = (position - first) >> WORD_SHIFT;
    return word < words.length && (words[word] & (1L << (position - first))) != 0;
  }

  public void add(int position) {
    int word = (position - first) >> WORD_SHIFT;
    if (word >= words.length) {
      words = Arrays.copyOf(words, Math.max(word + 1, 2 * words.length));
    }
    words[word] |= 1L << (position - first);
  }

  public void remove(int position) {
    if (contains(position)) {
      words[(position - first) >> WORD_SHIFT] &= ~(1L << (position - first));
    }
  }

  /** The least member that is {@code position} or more. */
  public int ceiling(int position) {
    long wanted = -1L << (position - first);
    for (int word = (position - first) >> WORD_SHIFT; word < words.length; word++, wanted = -1) {
      if ((words[word] & wanted) != 0) {
        return first + (word << WORD_SHIFT) + Long.numberOfTrailingZeros(words[word] & wanted);
      }
    }
    return NONE;
  }

  /** The greatest member that is {@code position} or less. */
  public int floor(int position) {
    int highest = Math.min(position - first, (words.length << WORD_SHIFT) - 1);
    long wanted = -1L >>> ~highest;
    for (int word = highest >> WORD_SHIFT; word >= 0; word--, wanted = -1) {
      if ((words[word] & wanted) != 0) {
        int above = Long.numberOfLeadingZeros(words[word] & wanted);
        return first + (word << WORD_SHIFT) + Long.SIZE - 1 - above;
      }
    }
    return NONE;
  }

  public int last() {
    return floor(Integer.MAX_VALUE);
  }

  public int bytes() {
    return words.length * Long.BYTES;
  }
}
