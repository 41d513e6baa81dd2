package dev.firn.db.value;

import static dev.firn.db.value.TextArrays.NARROW;
import static dev.firn.db.value.TextArrays.START;
import static dev.firn.db.value.TextArrays.WIDE;

import java.util.Objects;

/** Puts one string together. The string takes over the array, so this is used once. */
public final class TextBuilder {
  private byte[] bytes;
  private int end = START;
  private int shift;

  /** A builder with room for so many characters; it grows if need be. */
  public TextBuilder(int capacity) {
    this(capacity, NARROW);
  }

  TextBuilder(long capacity, int shift) {
    this.bytes = TextArrays.allocate(capacity << shift);
    this.shift = shift;
  }

  public int length() {
    return (end - START) >> shift;
  }

  public TextBuilder append(Text text) {
    return add(text, text.offset, text.size());
  }

  /** Appends the characters between two indexes. */
  public TextBuilder append(Text text, int from, int to) {
    Objects.checkFromToIndex(from, to, text.length());
    return add(text, text.offset + (from << text.shift), (to - from) << text.shift);
  }

  private TextBuilder add(Text text, int from, int size) {
    if (text.shift != shift || size > TextArrays.limit(bytes) - end) {
      addWithoutRoom(text, from, size);
    } else {
      TextArrays.copy(text.bytes, from, bytes, end, size);
      end += size;
    }
    return this;
  }

  private void addWithoutRoom(Text text, int from, int size) {
    int count = size >> text.shift;
    reserve(count, text.shift);
    if (text.shift == shift) {
      TextArrays.copy(text.bytes, from, bytes, end, size);
    } else {
      TextArrays.widen(text.bytes, from, bytes, end, count);
    }
    end += count << shift;
  }

  public TextBuilder appendCodePoint(int codePoint) {
    reserve(1, TextArrays.shiftFor(codePoint));
    TextArrays.set(bytes, end, shift, codePoint);
    end += 1 << shift;
    return this;
  }

  /** Appends a character of ASCII. */
  TextBuilder append(char ascii) {
    if (shift != NARROW || end >= TextArrays.limit(bytes)) {
      return appendCodePoint(ascii);
    }
    bytes[end++] = (byte) ascii;
    return this;
  }

  /** Appends so many characters of a filler, repeated as often as it takes. */
  public TextBuilder fill(Text filler, int count) {
    if (count == 0) {
      return this;
    }
    reserve(count, filler.shift);
    int start = end;
    int stop = end + (count << shift);
    if (shift == NARROW && filler.length() == 1) {
      long word = filler.at(0) * TextArrays.LOW_BITS;
      for (int at = start; at < stop; at += Long.BYTES) {
        TextArrays.setWord(bytes, at, word);
      }
    } else {
      append(filler, 0, Math.max(1, Math.min(count, filler.length())));
      for (int at = end; at < stop; at += at - start) {
        System.arraycopy(bytes, start, bytes, at, Math.min(at - start, stop - at));
      }
    }
    end = stop;
    return this;
  }

  /** Makes room for more characters of at least some width. */
  private void reserve(int count, int leastShift) {
    if (leastShift > shift || ((long) count << shift) > TextArrays.limit(bytes) - end) {
      grow(count, Math.max(shift, leastShift));
    }
  }

  private void grow(int count, int newShift) {
    int length = length();
    byte[] grown = TextArrays.allocate(((long) length + Math.max(count, length / 2)) << newShift);
    if (newShift == WIDE && shift == NARROW) {
      TextArrays.widen(bytes, START, grown, START, length);
    } else {
      System.arraycopy(bytes, START, grown, START, end - START);
    }
    bytes = grown;
    shift = newShift;
    end = START + (length << newShift);
  }

  public Text build() {
    TextArrays.fillMark(bytes, end);
    Text text = new Text(bytes, START, end - START, shift);
    return end < bytes.length / 4 ? text.slice(0, text.length()) : text;
  }
}
