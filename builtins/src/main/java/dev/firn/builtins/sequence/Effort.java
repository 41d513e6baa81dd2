package dev.firn.builtins.sequence;

import dev.firn.db.value.ColdError;
import dev.firn.db.value.ErrorCode;
import dev.firn.db.value.Limits;

/**
 * Bounds the work of one call. A builtin whose cost can be the product of its arguments' sizes
 * gives up when the slice's time is up and, since a script has no such time, after many steps.
 */
public final class Effort {
  private static final long MOST_STEPS = 100_000_000;

  private Effort() {}

  /** Returns a count of steps, such as characters compared, or throws {@code ~limit}. */
  public static long check(Limits limits, long steps) {
    limits.checkTime();
    if (steps > MOST_STEPS) {
      throw new ColdError(ErrorCode.LIMIT, "The call takes over " + MOST_STEPS + " steps.");
    }
    return steps;
  }
}
