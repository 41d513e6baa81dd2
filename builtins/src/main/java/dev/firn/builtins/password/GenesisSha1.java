package dev.firn.builtins.password;

import java.nio.ByteBuffer;

/**
 * SHA-1 as Genesis computes it. It leaves out the padding of a message that ends 56 bytes into a
 * block, so the JDK's digest would lock out every player whose password has one of several lengths.
 */
final class GenesisSha1 {
  private static final int BLOCK_BYTES = 64;
  private static final int LENGTH_OFFSET = 56;

  private final int[] state = new int[5];
  private final int[] words = new int[80];
  private long length;

  GenesisSha1() {
    reset();
  }

  private void reset() {
    state[0] = 0x67452301;
    state[1] = 0xEFCDAB89;
    state[2] = 0x98BADCFE;
    state[3] = 0x10325476;
    state[4] = 0xC3D2E1F0;
    length = 0;
  }

  GenesisSha1 add(byte[] bytes) {
    for (byte b : bytes) {
      add(b);
    }
    return this;
  }

  void add(byte b) {
    int word = (int) (length % BLOCK_BYTES) / 4;
    words[word] = words[word] << 8 | (b & 0xFF);
    if (++length % BLOCK_BYTES == 0) {
      compress();
    }
  }

  /** The digest of what was added since the last one. */
  byte[] finish() {
    long bits = length * 8;
    for (byte padding = (byte) 0x80; length % BLOCK_BYTES != LENGTH_OFFSET; padding = 0) {
      add(padding);
    }
    for (int shift = 56; shift >= 0; shift -= 8) {
      add((byte) (bits >>> shift));
    }
    byte[] digest = new byte[4 * state.length];
    ByteBuffer.wrap(digest).asIntBuffer().put(state);
    reset();
    return digest;
  }

  private void compress() {
    for (int t = 16; t < words.length; t++) {
      words[t] = Integer.rotateLeft(words[t - 3] ^ words[t - 8] ^ words[t - 14] ^ words[t - 16], 1);
    }
    int a = state[0];
    int b = state[1];
    int c = state[2];
    int d = state[3];
    int e = state[4];
    for (int t = 0; t < words.length; t++) {
      int next = Integer.rotateLeft(a, 5) + mix(t / 20, b, c, d) + e + words[t];
      e = d;
      d = c;
      c = Integer.rotateLeft(b, 30);
      b = a;
      a = next;
    }
    state[0] += a;
    state[1] += b;
    state[2] += c;
    state[3] += d;
    state[4] += e;
  }

  /** The function and the constant of each quarter of the rounds, from FIPS 180. */
  private static int mix(int quarter, int b, int c, int d) {
    return switch (quarter) {
      case 0 -> ((b & c) | (~b & d)) + 0x5A827999;
      case 1 -> (b ^ c ^ d) + 0x6ED9EBA1;
      case 2 -> ((b & c) | (b & d) | (c & d)) + 0x8F1BBCDC;
      default -> (b ^ c ^ d) + 0xCA62C1D6;
    };
  }
}
