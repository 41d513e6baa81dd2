package dev.firn.builtins.match;

import dev.firn.db.value.ColdError;
import dev.firn.db.value.ErrorCode;

/**
 * Bounds the work of one match. A builtin cannot be interrupted, so a matcher that tries a long
 * pattern at each word of a long string has to give up by itself.
 */
final class Effort {
  private static final long MOST_STEPS = 100_000_000;

  private Effort() {}

  /** Returns a count of steps, such as characters compared, or throws {@code ~limit}. */
  static long check(long steps) {
    if (steps > MOST_STEPS) {
      throw new ColdError(ErrorCode.LIMIT, "The call takes over " + MOST_STEPS + " steps.");
    }
    return steps;
  }
}
