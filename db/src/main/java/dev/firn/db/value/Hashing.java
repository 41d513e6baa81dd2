package dev.firn.db.value;

import java.util.concurrent.ThreadLocalRandom;

/**
 * Hashing under seeds chosen at start, so that nobody can prepare keys that collide. Nothing that a
 * world can observe or store depends on them, but for {@link Dict#stats()}.
 */
final class Hashing {
  // Each type has its own: if 0 and "" always had one hash, so would all the lists made of them.
  static final long INTEGER = seed();
  static final long FLOAT = seed();
  static final long OBJECT = seed();
  static final long STRING = seed();
  static final long BUFFER = seed();
  static final long LIST = seed();
  static final long DICTIONARY = seed();
  static final long FROB = seed();

  private static final long WORD = seed();

  private Hashing() {}

  private static long seed() {
    return ThreadLocalRandom.current().nextLong();
  }

  /** Takes in a character, a byte or the hash of a part. */
  static long step(long state, int part) {
    return Long.rotateLeft((state ^ part) * 0x9E3779B97F4A7C15L, 29);
  }

  /** Takes in eight bytes. Both factors are secret, so no change of one word undoes another's. */
  static long stepWord(long state, long word) {
    long factor = word ^ WORD;
    return Math.multiplyHigh(state, factor) ^ (state * factor);
  }

  static int finish(long state) {
    long mixed = (state ^ (state >>> 32)) * 0xD6E8FEB86659FD93L;
    return (int) (((mixed ^ (mixed >>> 32)) * 0xD6E8FEB86659FD93L) >>> 32);
  }

  static int of(long seed, long number) {
    return finish(number ^ seed);
  }
}
