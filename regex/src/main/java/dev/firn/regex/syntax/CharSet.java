package dev.firn.regex.syntax;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** An immutable set of code points: sorted ranges, with a bitmap in front of them for ASCII. */
public final class CharSet {
  /** One past the last code point. */
  public static final int LIMIT = Character.MAX_CODE_POINT + 1;

  private static final CharSet[] ASCII =
      IntStream.range(0, 128).mapToObj(CharSet::single).toArray(CharSet[]::new);

  public static final CharSet ANY = new CharSet(new int[] {0, LIMIT});
  public static final CharSet NONE = new CharSet(new int[0]);
  public static final CharSet SURROGATES = range(Character.MIN_SURROGATE, Character.MAX_SURROGATE);
  public static final CharSet NEWLINE = of('\n');

  // The first member of each range, then the first code point after it.
  private final int[] bounds;
  private final long lowAscii;
  private final long highAscii;

  // Kept, because the named classes are large and every pattern shares them.
  private @Nullable CharSet complement;
  private volatile long @Nullable [] bitmap;

  private CharSet(int[] bounds) {
    this.bounds = bounds;
    long low = 0;
    long high = 0;
    for (int i = 0; i < bounds.length && bounds[i] < 128; i += 2) {
      low |= bitsBelow(bounds[i + 1]) & ~bitsBelow(bounds[i]);
      high |= bitsBelow(bounds[i + 1] - 64) & ~bitsBelow(bounds[i] - 64);
    }
    lowAscii = low;
    highAscii = high;
  }

  private static long bitsBelow(int count) {
    return count <= 0 ? 0 : count >= 64 ? -1 : (1L << count) - 1;
  }

  public static CharSet of(int codePoint) {
    return codePoint < ASCII.length ? ASCII[codePoint] : single(codePoint);
  }

  /** Both ends and all between them. */
  public static CharSet range(int first, int last) {
    return new CharSet(new int[] {first, last + 1});
  }

  /** The ASCII characters whose bits are set, and some others in rising order, none adjacent. */
  public static CharSet ofBits(long low, long high, int... others) {
    long lowEdges = low ^ (low << 1);
    long highEdges = high ^ ((high << 1) | (low >>> (Long.SIZE - 1)));
    int edges = Long.bitCount(lowEdges) + Long.bitCount(highEdges);
    int[] bounds = new int[edges + edges % 2 + 2 * others.length];
    int count = 0;
    for (; lowEdges != 0; lowEdges &= lowEdges - 1) {
      bounds[count++] = Long.numberOfTrailingZeros(lowEdges);
    }
    for (; highEdges != 0; highEdges &= highEdges - 1) {
      bounds[count++] = Long.SIZE + Long.numberOfTrailingZeros(highEdges);
    }
    if (count % 2 != 0) {
      bounds[count++] = 2 * Long.SIZE;
    }
    for (int other : others) {
      bounds[count++] = other;
      bounds[count++] = other + 1;
    }
    return new CharSet(bounds);
  }

  private static CharSet single(int codePoint) {
    return new CharSet(new int[] {codePoint, codePoint + 1});
  }

  public boolean contains(int codePoint) {
    if (codePoint < 128) {
      return hasBit(lowAscii, highAscii, codePoint);
    }
    return containsWide(codePoint);
  }

  /**
   * Tests one of 128 bits without a branch, which letters among spaces would make unpredictable.
   */
  public static boolean hasBit(long low, long high, int index) {
    return (((low ^ ((low ^ high) & -(index >> 6))) >>> index) & 1) != 0;
  }

  private boolean containsWide(int codePoint) {
    int last = bounds.length - 2;
    if (last >= 0 && codePoint >= bounds[last]) {
      return codePoint < bounds[last + 1];
    }
    int found = Arrays.binarySearch(bounds, codePoint);
    return ((found < 0 ? ~found : found + 1) & 1) != 0;
  }

  /** Where the stretch of members that begins at a position ends. */
  public int span(String text, int from) {
    int position = from;
    while (position < text.length()) {
      int codePoint = text.codePointAt(position);
      if (!contains(codePoint)) {
        break;
      }
      position += Character.charCount(codePoint);
    }
    return position;
  }

  public boolean overlaps(CharSet other) {
    int mine = 0;
    int theirs = 0;
    while (mine < bounds.length && theirs < other.bounds.length) {
      if (bounds[mine + 1] <= other.bounds[theirs]) {
        mine += 2;
      } else if (other.bounds[theirs + 1] <= bounds[mine]) {
        theirs += 2;
      } else {
        return true;
      }
    }
    return false;
  }

  public boolean containsAll(CharSet other) {
    return !complement().overlaps(other);
  }

  public CharSet union(CharSet other) {
    if (containsAll(other)) {
      return this;
    }
    return other.containsAll(this) ? other : new Builder().add(this).add(other).build();
  }

  public CharSet intersection(CharSet other) {
    return other.containsAll(this) ? this : complement().union(other.complement()).complement();
  }

  /** A bit for each {@code char} that is a member and no surrogate. It must not be changed. */
  public long[] bitmap() {
    long[] bits = bitmap;
    if (bits == null) {
      bits = new long[(Character.MAX_VALUE + 1) / Long.SIZE];
      for (int i = 0; i < bounds.length; i += 2) {
        int end = Math.min(bounds[i + 1], Character.MAX_VALUE + 1);
        for (int word = bounds[i] / Long.SIZE; word * Long.SIZE < end; word++) {
          int first = word * Long.SIZE;
          bits[word] |= bitsBelow(end - first) & ~bitsBelow(bounds[i] - first);
        }
      }
      Arrays.fill(
          bits, Character.MIN_SURROGATE / Long.SIZE, (Character.MAX_SURROGATE + 1) / Long.SIZE, 0);
      bitmap = bits;
    }
    return bits;
  }

  /** The members from 0 to 63, one a bit. */
  public long lowAscii() {
    return lowAscii;
  }

  /** The members from 64 to 127, one a bit. */
  public long highAscii() {
    return highAscii;
  }

  public int rangeCount() {
    return bounds.length / 2;
  }

  public int rangeStart(int range) {
    return bounds[2 * range];
  }

  /** The first code point after a range. */
  public int rangeEnd(int range) {
    return bounds[2 * range + 1];
  }

  /** The greatest member, or -1 if there is none. */
  public int last() {
    return bounds.length == 0 ? -1 : bounds[bounds.length - 1] - 1;
  }

  /** Whether there is just one member. */
  public boolean isSingle() {
    return bounds.length == 2 && bounds[0] == last();
  }

  /** Whether there are members, each of them one {@code char} that is never half of a pair. */
  public boolean isNarrow() {
    return bounds.length > 0 && last() < Character.MIN_SURROGATE;
  }

  /** Whether every member is one {@code char} and no surrogate; slower than {@link #isNarrow}. */
  public boolean avoidsPairs() {
    return last() <= Character.MAX_VALUE && !overlaps(SURROGATES);
  }

  public CharSet complement() {
    CharSet known = complement;
    if (known == null) {
      // The same bounds, with those of all code points added where absent and dropped where
      // present.
      int[] gaps = new int[bounds.length + 2];
      System.arraycopy(bounds, 0, gaps, 1, bounds.length);
      gaps[gaps.length - 1] = LIMIT;
      int from = gaps[1] == 0 ? 2 : 0;
      int to = gaps[gaps.length - 2] == LIMIT ? gaps.length - 2 : gaps.length;
      known = new CharSet(Arrays.copyOfRange(gaps, from, to));
      complement = known;
    }
    return known;
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof CharSet set && Arrays.equals(bounds, set.bounds);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(bounds);
  }

  /** Collects ranges in any order, overlapping or not. */
  public static final class Builder {
    private long[] ranges = new long[4];
    private int count;

    public Builder add(int codePoint) {
      return add(codePoint, codePoint);
    }

    /** Adds both ends and all between them; nothing if {@code last} is before {@code first}. */
    public Builder add(int first, int last) {
      if (first <= last) {
        if (count == ranges.length) {
          makeRoom();
        }
        ranges[count++] = ((long) first << 32) | (last + 1);
      }
      return this;
    }

    public Builder add(CharSet set) {
      for (int i = 0; i < set.bounds.length; i += 2) {
        add(set.bounds[i], set.bounds[i + 1] - 1);
      }
      return this;
    }

    // Merging first keeps a class that is named a thousand times from being held a thousand times.
    private void makeRoom() {
      merge();
      if (count > ranges.length / 2) {
        ranges = Arrays.copyOf(ranges, ranges.length * 2);
      }
    }

    private void merge() {
      Arrays.sort(ranges, 0, count);
      int kept = 0;
      for (int i = 0; i < count; i++) {
        if (kept == 0 || (int) (ranges[i] >> 32) > (int) ranges[kept - 1]) {
          ranges[kept++] = ranges[i];
        } else if ((int) ranges[i] > (int) ranges[kept - 1]) {
          ranges[kept - 1] += (int) ranges[i] - (int) ranges[kept - 1];
        }
      }
      count = kept;
    }

    public CharSet build() {
      merge();
      int[] bounds = new int[2 * count];
      for (int i = 0; i < count; i++) {
        bounds[2 * i] = (int) (ranges[i] >> 32);
        bounds[2 * i + 1] = (int) ranges[i];
      }
      return new CharSet(bounds);
    }
  }
}
