package dev.firn.builtins.match;

import dev.firn.db.value.ColdError;
import dev.firn.db.value.ErrorCode;

/**
 * Bounds the work of one match. A builtin cannot be interrupted, so a matcher that tries a long
 * pattern at each word of a long string has to give up by itself.
 */
final class Effort {
  private static final long MOST_STEPS = 100_000_000;

  private long spent;

  /** Counts so many characters as compared. */
  void spend(int steps) {
    spent += steps;
    if (spent > MOST_STEPS) {
      throw new ColdError(ErrorCode.LIMIT, "The match takes over " + MOST_STEPS + " steps.");
    }
  }
}
