package dev.firn.db.value;

import java.util.concurrent.ThreadLocalRandom;

/**
 * Hashing under a seed chosen at start, so that nobody can prepare keys that collide. Nothing that
 * a world can observe or store depends on the seed, but for {@link Dict#stats()}.
 */
final class Hashing {
  static final long SEED = ThreadLocalRandom.current().nextLong();

  private Hashing() {}

  /** Takes in a character, a byte or the hash of a part. */
  static long step(long state, int part) {
    return Long.rotateLeft((state ^ part) * 0x9E3779B97F4A7C15L, 29);
  }

  static int finish(long state) {
    long mixed = (state ^ (state >>> 32)) * 0xD6E8FEB86659FD93L;
    return (int) (((mixed ^ (mixed >>> 32)) * 0xD6E8FEB86659FD93L) >>> 32);
  }

  static int of(long number) {
    return finish(number ^ SEED);
  }
}
