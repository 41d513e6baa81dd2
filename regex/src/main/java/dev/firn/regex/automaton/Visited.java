package dev.firn.regex.automaton;

/** A set of (state, position) pairs, one bit each, in pages that are made when first touched. */
public final class Visited {
  private static final int PAGE_SHIFT = 15;
  private static final int PAGE_WORDS = 1 << (PAGE_SHIFT - 6);

  private final int states;
  private final int first;
  private final int pageWords;
  private final long[][] pages;
  private long bytes;

  /** For positions from {@code first} to {@code last}, both included. */
  public Visited(int states, int first, int last) {
    this.states = states;
    this.first = first;
    long bits = (last - first + 1L) * states;
    long pageCount = (bits >> PAGE_SHIFT) + 1;
    bytes = pageCount * Long.BYTES;
    Subject.checkMemory(bytes);
    pageWords = (int) Math.min(PAGE_WORDS, (bits >> 6) + 1);
    pages = new long[(int) pageCount][];
  }

  /** Adds a pair, and says whether it is new. */
  public boolean add(int state, int position) {
    long bit = (long) (position - first) * states + state;
    long[] page = pageOf(bit);
    int word = (int) (bit >> 6) & (PAGE_WORDS - 1);
    long before = page[word];
    page[word] = before | (1L << bit);
    return page[word] != before;
  }

  /** Removes every pair with this position. */
  public void clear(int position) {
    long start = (long) (position - first) * states;
    for (long bit = start; bit < start + states; bit++) {
      pageOf(bit)[(int) (bit >> 6) & (PAGE_WORDS - 1)] &= ~(1L << bit);
    }
  }

  private long[] pageOf(long bit) {
    int index = (int) (bit >> PAGE_SHIFT);
    if (pages[index] == null) {
      bytes += (long) pageWords * Long.BYTES;
      Subject.checkMemory(bytes);
      pages[index] = new long[pageWords];
    }
    return pages[index];
  }
}
