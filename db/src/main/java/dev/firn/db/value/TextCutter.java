package dev.firn.db.value;

import static dev.firn.db.value.TextArrays.NARROW;
import static dev.firn.db.value.TextArrays.START;

import org.jspecify.annotations.Nullable;

/**
 * Cuts many parts from one string, from left to right. A short part of a long string may not keep
 * all of that alive, so neighbours share one small copy. In a very long string, where the parts
 * will live to be moved by the collector, a short word that comes again is the same value.
 */
public final class TextCutter {
  private static final int STRETCH = Text.SMALL_ARRAY - 2 * Long.BYTES;
  private static final int RECENT_BITS = 12;

  private final Text text;
  private final @Nullable Text @Nullable [] recent;
  private byte[] stretch;

  /** The indexes of the string between which {@link #stretch} has it, and where it begins there. */
  private int first;

  private int last;
  private int base;

  public TextCutter(Text text) {
    this.text = text;
    boolean isShared = text.bytes.length <= Text.SMALL_ARRAY;
    stretch = text.bytes;
    base = text.offset;
    last = isShared ? text.length() : 0;
    recent = text.size() > Limits.HEAVY ? new Text[1 << RECENT_BITS] : null;
  }

  /** The same as {@link Text#slice}, for indexes that fit and do not go back. */
  public Text cut(int from, int to) {
    int size = to - from;
    if (text.shift != NARROW || size > STRETCH || size == 0) {
      return text.slice(from, to);
    } else if (recent == null || size > Long.BYTES) {
      return window(from, to);
    }
    long word = TextArrays.word(text.bytes, text.offset + from, text.offset + to);
    int slot = (int) ((word * 0x9E3779B97F4A7C15L) >>> (Long.SIZE - RECENT_BITS));
    Text known = recent[slot];
    if (known == null
        || known.size() != size
        || TextArrays.word(known.bytes, known.offset, known.offset + size) != word) {
      known = window(from, to);
      recent[slot] = known;
    }
    return known;
  }

  private Text window(int from, int to) {
    if (to > last) {
      first = from;
      last = Math.min(text.length(), from + STRETCH);
      base = START;
      stretch = TextArrays.allocate(last - first);
      System.arraycopy(text.bytes, text.offset + first, stretch, START, last - first);
    }
    return new Text(stretch, base + from - first, to - from, NARROW);
  }
}
