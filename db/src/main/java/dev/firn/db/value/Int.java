package dev.firn.db.value;

import org.jspecify.annotations.Nullable;

/** A 64-bit integer. */
public final class Int extends Value {
  private static final int LOWEST_CACHED = -128;
  private static final int CACHED = 1152;
  private static final Int[] CACHE = cache();

  public static final Int ZERO = of(0);
  public static final Int ONE = of(1);

  private final long value;

  private Int(long value) {
    super(SCALAR_WEIGHT);
    this.value = value;
  }

  private static Int[] cache() {
    Int[] cache = new Int[CACHED];
    for (int i = 0; i < CACHED; i++) {
      cache[i] = new Int((long) i + LOWEST_CACHED);
    }
    return cache;
  }

  public static Int of(long value) {
    long slot = value - LOWEST_CACHED;
    return slot >= 0 && slot < CACHED ? CACHE[(int) slot] : new Int(value);
  }

  /** Never a shared instance, so that the JVM can do without one that is only read. */
  public static Int unshared(long value) {
    return new Int(value);
  }

  public static Int of(boolean truth) {
    return truth ? ONE : ZERO;
  }

  public long value() {
    return value;
  }

  @Override
  public Type type() {
    return Type.INTEGER;
  }

  @Override
  public boolean isTrue() {
    return value != 0;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Int that
        ? value == that.value
        : other instanceof Real real && real.isExactly(value);
  }

  @Override
  public int hashCode() {
    return Hashing.of(Hashing.INTEGER, value);
  }
}
