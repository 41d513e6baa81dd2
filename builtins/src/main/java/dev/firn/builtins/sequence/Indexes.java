package dev.firn.builtins.sequence;

import dev.firn.db.value.ColdError;
import dev.firn.db.value.ErrorCode;
import dev.firn.db.value.Int;
import org.jspecify.annotations.Nullable;

/**
 * Checks ColdC's positions, which count from 1, against the size of a string, list or buffer, and
 * turns them into Java's indexes. A position that does not fit is {@code ~range}.
 */
public final class Indexes {
  private Indexes() {}

  /** The index of an element that must exist. */
  public static int element(long position, int size) {
    if (position < 1 || position > size) {
      throw outside("Position", position, 1, size);
    }
    return (int) position - 1;
  }

  /** The index of a gap before, between or after the elements. */
  public static int gap(long position, int size) {
    if (position < 1 || position > size + 1L) {
      throw outside("Position", position, 1, size + 1L);
    }
    return (int) position - 1;
  }

  /** The index past a span that begins at an index; without a length it runs to the end. */
  public static int end(int from, @Nullable Int length, int size) {
    if (length == null) {
      return size;
    }
    long count = length.value();
    if (count < 0 || count > size - from) {
      throw outside("Length", count, 0, size - from);
    }
    return from + (int) count;
  }

  /** The index at which a search begins. A negative origin counts from the end. */
  public static int origin(long origin, int size) {
    if (origin == 0 || origin > size || origin < -size) {
      throw new ColdError(
          ErrorCode.RANGE,
          () -> "The origin is %s, want 1 to %2$s or -1 to -%2$s.".formatted(origin, size));
    }
    return (int) (origin > 0 ? origin - 1 : size + origin);
  }

  private static ColdError outside(String what, long got, long least, long most) {
    return new ColdError(
        ErrorCode.RANGE,
        () ->
            most < least
                ? what + " is " + got + ", but there are no elements."
                : what + " is " + got + ", want " + least + " to " + most + ".");
  }
}
