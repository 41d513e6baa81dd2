package dev.firn.db.value;

import org.jspecify.annotations.Nullable;

/** A float, held as a double. It equals the integer of the same value. */
public final class Real extends Value {
  private final double value;

  private Real(double value) {
    super(SCALAR_WEIGHT);
    this.value = value;
  }

  public static Real of(double value) {
    return new Real(value);
  }

  public double value() {
    return value;
  }

  boolean isExactly(long integer) {
    return value == (double) integer && (long) value == integer && value != 0x1p63;
  }

  @Override
  public Type type() {
    return Type.FLOAT;
  }

  @Override
  public boolean isTrue() {
    return value != 0;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Real that
        ? value == that.value
        : other instanceof Int integer && isExactly(integer.value());
  }

  @Override
  public int hashCode() {
    long whole = (long) value;
    if (isExactly(whole)) {
      return Hashing.of(Hashing.INTEGER, whole);
    }
    // No two NaNs are the same key, so they must not all fall into one bucket.
    return Double.isNaN(value)
        ? System.identityHashCode(this)
        : Hashing.of(Hashing.FLOAT, Double.doubleToLongBits(value));
  }
}
