package dev.firn.builtins.sequence;

import dev.firn.db.value.ColdError;
import dev.firn.db.value.ErrorCode;

/**
 * Bounds the work of one call. Nothing interrupts a builtin, so one whose cost can be the product
 * of its arguments' sizes has to give up by itself.
 */
public final class Effort {
  private static final long MOST_STEPS = 100_000_000;

  private Effort() {}

  /** Returns a count of steps, such as characters compared, or throws {@code ~limit}. */
  public static long check(long steps) {
    if (steps > MOST_STEPS) {
      throw new ColdError(ErrorCode.LIMIT, "The call takes over " + MOST_STEPS + " steps.");
    }
    return steps;
  }
}
