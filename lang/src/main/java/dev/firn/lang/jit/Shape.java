package dev.firn.lang.jit;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** How each register is held at some point. One that is not wanted there has no kind. */
final class Shape {
  private final @Nullable Kind[] kinds;

  /** Takes over the array. */
  Shape(@Nullable Kind[] kinds) {
    this.kinds = kinds;
  }

  int size() {
    return kinds.length;
  }

  @Nullable Kind kind(int register) {
    return kinds[register];
  }

  @Nullable Kind[] toArray() {
    return kinds.clone();
  }

  /** The shape that this and another, of the same registers, can both be converted to. */
  Shape merge(Shape other) {
    @Nullable Kind[] merged = toArray();
    for (int r = 0; r < merged.length; r++) {
      if (merged[r] != other.kinds[r]) {
        merged[r] = Kind.VALUE;
      }
    }
    return new Shape(merged);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Shape that && Arrays.equals(kinds, that.kinds);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(kinds);
  }
}
