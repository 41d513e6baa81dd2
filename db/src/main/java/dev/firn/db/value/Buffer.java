package dev.firn.db.value;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A string of bytes: a window on an array, shared between relatives as a list's is. */
public final class Buffer extends Value {
  private static final int EMPTY_WEIGHT = 24;
  private static final int SHORT = 128;

  public static final Buffer EMPTY = of(new byte[0]);

  byte[] bytes;
  int offset;

  /** Null when the window never changes. */
  @Nullable Version version;

  private final int length;

  private Buffer(byte[] bytes, int offset, int length, @Nullable Version version) {
    super((long) EMPTY_WEIGHT + length);
    this.bytes = bytes;
    this.offset = offset;
    this.length = length;
    this.version = version;
  }

  /** A buffer that takes over the array: the caller must not change it afterwards. */
  public static Buffer of(byte[] bytes) {
    return new Buffer(bytes, 0, bytes.length, null);
  }

  /** The same for the start of an array. */
  public static Buffer of(byte[] bytes, int length) {
    return length < bytes.length / 2
        ? of(Arrays.copyOf(bytes, length))
        : new Buffer(bytes, 0, length, null);
  }

  public int length() {
    return length;
  }

  /** The byte at an index, from 0 to 255. */
  public int get(int index) {
    refresh();
    return bytes[offset + Objects.checkIndex(index, length)] & 0xFF;
  }

  /** Makes the window show this buffer's bytes. */
  void refresh() {
    Version state = version;
    if (state != null && state.isStale()) {
      restore(state);
    }
  }

  private void restore(Version state) {
    if (!state.restore(this::swap)) {
      bytes = bytes.clone();
      state.differences().forEach(this::swap);
      version = new Version(offset + length, editsFor(length));
    }
  }

  private Value swap(int slot, @Nullable Value value) {
    Value old = Int.of(bytes[slot]);
    bytes[slot] = (byte) ((Int) Objects.requireNonNull(value)).value();
    return old;
  }

  /** A link of history is far larger than a byte, so a buffer takes fewer edits than a list. */
  private static int editsFor(int length) {
    return length / 16;
  }

  public Buffer concat(Buffer other) {
    if (other.length == 0 || length == 0) {
      return length == 0 ? other : this;
    }
    refresh();
    int total = Math.addExact(length, other.length);
    byte[] array = bytes;
    int start = offset;
    Version state = version;
    if (state != null && state.used == start + length && total <= array.length - start) {
      state.used = start + total;
    } else {
      boolean isGrowing = total > SHORT && length >= other.length;
      array = new byte[isGrowing ? total + total / 2 : total];
      System.arraycopy(bytes, offset, array, 0, length);
      start = 0;
      state = isGrowing ? new Version(total, editsFor(total)) : null;
    }
    other.refresh();
    System.arraycopy(other.bytes, other.offset, array, start + length, other.length);
    return new Buffer(array, start, total, state);
  }

  /** This buffer with the low eight bits of {@code value} added at the end. */
  public Buffer append(int value) {
    return concat(of(new byte[] {(byte) value}));
  }

  /** This buffer with one byte replaced by the low eight bits of {@code value}. */
  public Buffer with(int index, int value) {
    int old = get(index);
    Version state = version;
    if (state == null || !state.allowsEdits(1)) {
      byte[] copy = toByteArray();
      copy[index] = (byte) value;
      return new Buffer(
          copy, 0, length, length > SHORT ? new Version(length, editsFor(length)) : null);
    }
    Version edited = state.edit(offset + index, Int.of(old));
    bytes[offset + index] = (byte) value;
    return new Buffer(bytes, offset, length, edited);
  }

  public Buffer slice(int from, int to) {
    Objects.checkFromToIndex(from, to, length);
    refresh();
    // A narrow window would keep a large array alive.
    return to - from <= SHORT || to - from < bytes.length / 4
        ? of(Arrays.copyOfRange(bytes, offset + from, offset + to))
        : new Buffer(bytes, offset + from, to - from, version);
  }

  /** The first index of a byte from {@code from} on, which must not be negative, or -1. */
  public int indexOf(byte wanted, int from) {
    refresh();
    long pattern = (wanted & 0xFF) * TextArrays.LOW_BITS;
    int at = from;
    for (; at <= length - Long.BYTES; at += Long.BYTES) {
      long hits = TextArrays.zeroBytes(TextArrays.word(bytes, offset + at) ^ pattern);
      if (hits != 0) {
        return at + TextArrays.firstByte(hits);
      }
    }
    for (; at < length; at++) {
      if (bytes[offset + at] == wanted) {
        return at;
      }
    }
    return -1;
  }

  /** The same for a needle that is not empty. A long one costs a copy of this buffer. */
  public int indexOf(Buffer needle, int from) {
    if (needle.length > TextSearch.SHORT_NEEDLE) {
      return TextSearch.indexOf(Text.ofLatin1(this), Text.ofLatin1(needle), from, true);
    }
    byte first = (byte) needle.get(0);
    for (int at = indexOf(first, from); at >= 0; at = indexOf(first, at + 1)) {
      if (has(needle, at)) {
        return at;
      }
    }
    return -1;
  }

  /** Whether a part stands at an index, which must not be negative. */
  public boolean has(Buffer part, int index) {
    part.refresh();
    if (bytes == part.bytes && version != part.version) {
      return has(of(part.toByteArray()), index);
    }
    refresh();
    int start = offset + index;
    return index <= length - part.length
        && Arrays.equals(
            bytes, start, start + part.length, part.bytes, part.offset, part.offset + part.length);
  }

  /** Copies the bytes between two indexes, and returns the index after them in the target. */
  public int copy(int from, int to, byte[] target, int at) {
    Objects.checkFromToIndex(from, to, length);
    refresh();
    System.arraycopy(bytes, offset + from, target, at, to - from);
    return at + to - from;
  }

  /** A fresh array of the bytes. */
  public byte[] toByteArray() {
    refresh();
    return Arrays.copyOfRange(bytes, offset, offset + length);
  }

  /** The first index at which two buffers differ or one ends, or -1 if they are equal. */
  int mismatch(Buffer other) {
    other.refresh();
    if (bytes == other.bytes && version != other.version) {
      return mismatch(of(other.toByteArray()));
    }
    refresh();
    return Arrays.mismatch(
        bytes, offset, offset + length, other.bytes, other.offset, other.offset + other.length);
  }

  @Override
  public Type type() {
    return Type.BUFFER;
  }

  @Override
  public boolean isTrue() {
    return length != 0;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Buffer that && length == that.length && mismatch(that) < 0;
  }

  @Override
  public int hashCode() {
    refresh();
    long state = Hashing.BUFFER;
    for (int i = 0; i < length; i++) {
      state = Hashing.step(state, bytes[offset + i]);
    }
    return Hashing.finish(state);
  }
}
