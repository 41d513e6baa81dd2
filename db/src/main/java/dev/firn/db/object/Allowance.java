package dev.firn.db.object;

import dev.firn.db.value.ColdError;
import dev.firn.db.value.ErrorCode;

/**
 * Bounds what one object, with the growth that waits for the next commit, may weigh. Giving one
 * value to a thousand variables costs no memory, but storing or loading them takes a thousand
 * copies, and a commit that runs out of memory stops the world.
 */
final class Allowance {
  /** Smaller steps may go a little over, so that ordinary work goes on beside a greedy task. */
  private static final int LARGE_STEP = 1024;

  private final long limit;
  private long growth;

  Allowance(long limit) {
    this.limit = limit;
  }

  /** Notes that an object is about to change in weight, or throws. */
  void spend(ColdObject object, long bytes) {
    long excess = object.footprint + growth + bytes - limit;
    if (excess > 0 && bytes > 0 && (bytes >= LARGE_STEP || excess > limit / 8)) {
      throw refusal(object);
    }
    growth += bytes;
  }

  private ColdError refusal(ColdObject object) {
    return new ColdError(
        ErrorCode.LIMIT,
        object
            + " and the changes that wait to be stored would be over the limit of "
            + (limit >> 20)
            + " MB.");
  }

  /** At a commit, the growth becomes part of each object's own weight. */
  void renew() {
    growth = 0;
  }
}
