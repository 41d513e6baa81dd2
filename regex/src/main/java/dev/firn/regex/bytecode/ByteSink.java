package dev.firn.regex.bytecode;

import java.util.Arrays;

/** Bytes in the order of a class file, the high one first. */
final class ByteSink {
  private byte[] bytes = new byte[256];
  private int size;

  int size() {
    return size;
  }

  ByteSink u1(int value) {
    if (size == bytes.length) {
      bytes = Arrays.copyOf(bytes, 2 * size);
    }
    bytes[size++] = (byte) value;
    return this;
  }

  ByteSink u2(int value) {
    return u1(value >> Byte.SIZE).u1(value);
  }

  ByteSink u4(int value) {
    return u2(value >> Short.SIZE).u2(value);
  }

  ByteSink append(ByteSink other) {
    for (int i = 0; i < other.size; i++) {
      u1(other.bytes[i]);
    }
    return this;
  }

  void replaceU2(int at, int value) {
    bytes[at] = (byte) (value >> Byte.SIZE);
    bytes[at + 1] = (byte) value;
  }

  byte[] toArray() {
    return Arrays.copyOf(bytes, size);
  }
}
