package dev.firn.db.value;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/**
 * The arrays that hold strings. A character takes one byte if all are Latin-1, else four.
 *
 * <p>An array begins with its fill mark: the offset at which more may be written, or 0 if nothing
 * may. It ends with padding, so that eight bytes can be read or written at any character. Most
 * strings are short, and for those a word or two beats a call to a bulk routine.
 */
final class TextArrays {
  /** How far to shift a count of characters to get bytes. */
  static final int NARROW = 0;

  static final int WIDE = 2;

  /** The offset of the first character. */
  static final int START = Integer.BYTES;

  static final long LOW_BITS = 0x0101010101010101L;
  static final long HIGH_BITS = 0x8080808080808080L;

  private static final int PADDING = Long.BYTES - 1;
  private static final VarHandle WORDS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
  private static final VarHandle INTS =
      MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.LITTLE_ENDIAN);

  private TextArrays() {}

  /** An array for at least so many bytes. The JVM would round its size up in any case. */
  static byte[] allocate(long size) {
    return new byte[Math.toIntExact((START + size + PADDING + 7) & ~7L)];
  }

  /** The offset past the last character that an array can hold. */
  static int limit(byte[] array) {
    return array.length - PADDING;
  }

  static int fillMark(byte[] array) {
    return (int) INTS.get(array, 0);
  }

  static void fillMark(byte[] array, int offset) {
    INTS.set(array, 0, offset);
  }

  static int shiftFor(int codePoint) {
    return codePoint <= 0xFF ? NARROW : WIDE;
  }

  static int get(byte[] array, int offset, int shift) {
    return shift == NARROW ? array[offset] & 0xFF : (int) INTS.get(array, offset);
  }

  static void set(byte[] array, int offset, int shift, int codePoint) {
    if (shift == NARROW) {
      array[offset] = (byte) codePoint;
    } else {
      INTS.set(array, offset, codePoint);
    }
  }

  /** Eight bytes, of which the first is the lowest. */
  static long word(byte[] array, int offset) {
    return (long) WORDS.get(array, offset);
  }

  /** The same, with zeros for the bytes from {@code end} on, which must lie past the offset. */
  static long word(byte[] array, int offset, int end) {
    return word(array, offset) & (-1L >>> (Math.max(0, offset + Long.BYTES - end) * Byte.SIZE));
  }

  static void setWord(byte[] array, int offset, long word) {
    WORDS.set(array, offset, word);
  }

  /** Copies bytes, and may spoil the seven that follow them in the target. */
  static void copy(byte[] source, int from, byte[] target, int to, int size) {
    if (size <= Long.BYTES) {
      if (size > 0) {
        setWord(target, to, word(source, from));
      }
    } else if (size <= 2 * Long.BYTES) {
      setWord(target, to, word(source, from));
      setWord(target, to + Long.BYTES, word(source, from + Long.BYTES));
    } else {
      System.arraycopy(source, from, target, to, size);
    }
  }

  /** Copies narrow characters as wide ones. */
  static void widen(byte[] source, int from, byte[] target, int to, int count) {
    for (int i = 0; i < count; i++) {
      set(target, to + (i << WIDE), WIDE, source[from + i] & 0xFF);
    }
  }

  /** The high bit of each byte that is zero, and perhaps of some bytes after the first such. */
  static long zeroBytes(long word) {
    return (word - LOW_BITS) & ~word & HIGH_BITS;
  }

  /** Which byte holds the lowest bit that is set. */
  static int firstByte(long bits) {
    return Long.numberOfTrailingZeros(bits) >>> 3;
  }

  /** Changes the case of the letters from {@code a} or {@code A} on, in a word of ASCII. */
  static long flipCase(long word, char first) {
    long fromFirst = word + (0x80 - first) * LOW_BITS;
    long pastLast = word + (0x80 - first - 26) * LOW_BITS;
    return word ^ ((fromFirst & ~pastLast & HIGH_BITS) >>> 2);
  }
}
