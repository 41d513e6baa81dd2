package dev.firn.regex.automaton;

import java.util.Arrays;

/**
 * Looks for a {@link Window} in one long text, a block at a time.
 *
 * <p>Where two offsets of the window are rare enough, it uses the processor's vector instructions.
 * Java 17 has no way to ask for those, so the work is put as steps that the JVM vectorises by
 * itself: copy the block from each of the two offsets, combine the copies into marks where both
 * could fit, and compare the marks with zeros. Otherwise it probes a copy of the block, in which a
 * char costs less to read than in a string.
 */
public final class Sieve {
  /** A text with no more chars left than this is not worth a sieve. */
  public static final int SHORT_TEXT = 512;

  private static final int BLOCK = 4096;
  private static final int SAMPLES = 256;
  private static final int MARK = 0x8000;
  private static final char[] NO_MARKS = new char[BLOCK];
  private static final char[] UNUSED = {};

  // If more positions than this get a mark, probing is the quicker.
  private static final double MOST_MARKED = 1 / 128.0;

  private final Window window;
  private final String text;
  private final int lastStart;

  /** Up to here the window's own search is used, so that an early match costs no blocks. */
  private int plainUntil;

  private int one;
  private int other;
  private char[] block = UNUSED;
  private char[] others = UNUSED;
  private int blockStart;
  private int blockEnd;

  Sieve(Window window, String text, int from) {
    this.window = window;
    this.text = text;
    lastStart = text.length() - window.length;
    plainUntil = lastStart - from < 3 * BLOCK ? Integer.MAX_VALUE : from + BLOCK;
  }

  /** The first position from {@code from} on at which the text fits the window, or -1. */
  public int find(int from) {
    if (from >= plainUntil) {
      return findInBlocks(from);
    }
    int found = window.find(text, from, Math.min(plainUntil - 1, lastStart) + window.length);
    return found >= 0 || plainUntil > lastStart ? found : findInBlocks(plainUntil);
  }

  private int findInBlocks(int from) {
    if (block.length == 0) {
      block = new char[BLOCK];
      others = chooseOffsets() ? new char[BLOCK] : UNUSED;
      if (others.length == 0 && !window.lowBytesTell()) {
        plainUntil = Integer.MAX_VALUE;
        return find(from);
      }
    }
    return others.length > 0 ? sift(from) : probe(from);
  }

  private int probe(int from) {
    int position = from;
    while (position <= lastStart) {
      if (position < blockStart || position + window.length > blockEnd) {
        blockStart = position;
        blockEnd = Math.min(position + BLOCK, text.length());
        text.getChars(blockStart, blockEnd, block, 0);
      }
      int found = window.findByLowBytes(block, position - blockStart, blockEnd - blockStart);
      if (found >= 0 && window.fitsWholly(text, blockStart + found)) {
        return blockStart + found;
      }
      position = found >= 0 ? blockStart + found + 1 : blockEnd - window.length + 1;
    }
    return -1;
  }

  private int sift(int from) {
    int position = from;
    while (position <= lastStart) {
      if (position < blockStart || position >= blockEnd) {
        markBlock(position);
      }
      int left = blockEnd - position;
      int index = position - blockStart;
      int skipped = Arrays.mismatch(block, index, index + left, NO_MARKS, 0, left);
      if (skipped >= 0 && window.fitsWholly(text, position + skipped)) {
        return position + skipped;
      }
      position += skipped < 0 ? left : skipped + 1;
    }
    return -1;
  }

  /** Goes by the text itself, which may be in any language, and says whether sifting will pay. */
  private boolean chooseOffsets() {
    char[] sample = new char[SAMPLES];
    for (int i = 0; i < SAMPLES; i++) {
      sample[i] = text.charAt(i * (BLOCK / SAMPLES) + i % 7);
    }
    double[] shares = new double[window.length];
    for (int offset = 0; offset < window.length; offset++) {
      int passed = 0;
      for (char c : sample) {
        passed += (c & window.sharedBits[offset]) == window.sharedValues[offset] ? 1 : 0;
      }
      shares[offset] = (passed + window.chanceAt(offset)) / SAMPLES;
      one = shares[offset] < shares[one] ? offset : one;
    }
    other = one;
    double share = 1;
    for (int offset = 0; offset < window.length; offset++) {
      // Neighbours often come together.
      double guess = Math.abs(offset - one) == 1 ? 2 * shares[offset] : shares[offset];
      if (offset != one && guess < share) {
        other = offset;
        share = guess;
      }
    }
    return shares[one] * share <= MOST_MARKED;
  }

  private void markBlock(int start) {
    blockStart = start;
    blockEnd = Math.min(start + BLOCK, lastStart + 1);
    text.getChars(blockStart + one, blockEnd + one, block, 0);
    text.getChars(blockStart + other, blockEnd + other, others, 0);
    mark(
        block,
        window.sharedBits[one],
        window.sharedValues[one],
        others,
        window.sharedBits[other],
        window.sharedValues[other]);
  }

  private static void mark(
      char[] marks, char bits, char value, char[] others, char otherBits, char otherValue) {
    for (int i = 0; i < BLOCK; i++) {
      int differences = ((marks[i] & bits) ^ value) | ((others[i] & otherBits) ^ otherValue);
      marks[i] = (char) ((differences - 1) & ~differences & MARK);
    }
  }
}
