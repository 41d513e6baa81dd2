package dev.firn.db.object;

import dev.firn.db.value.ColdError;
import dev.firn.db.value.Dict;
import dev.firn.db.value.ErrorCode;
import dev.firn.db.value.Int;
import dev.firn.db.value.Real;
import dev.firn.db.value.Symbol;
import dev.firn.db.value.Value;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What one owner may use. No limit is the largest long.
 *
 * @param bytes the weight of all their objects
 * @param tasks how many of their tasks may wait at once
 * @param sliceNanos how long one of those may run before it lets others
 */
public record Quota(long bytes, long tasks, long sliceNanos) {
  public static final Symbol BYTES = Symbol.of("bytes");
  public static final Symbol TASKS = Symbol.of("tasks");
  private static final Symbol SLICE = Symbol.of("slice");
  private static final Quota NONE = new Quota(Long.MAX_VALUE, Long.MAX_VALUE, Long.MAX_VALUE);

  /** The quota in a dictionary, or {@code ~type} if one of its three limits is no number. */
  public static Quota checked(Dict limits) {
    for (Symbol key : List.of(BYTES, TASKS, SLICE)) {
      Value limit = limits.get(key);
      if (limit != null && !(limit instanceof Int || limit instanceof Real)) {
        throw new ColdError(ErrorCode.TYPE, "The quota's " + key + " must be a number.");
      }
    }
    return NONE.with(limits);
  }

  /** This quota with the limits that a dictionary gives. A negative one is no limit. */
  Quota with(Dict limits) {
    return new Quota(
        limit(limits.get(BYTES), 1, bytes),
        limit(limits.get(TASKS), 1, tasks),
        limit(limits.get(SLICE), 1e9, sliceNanos));
  }

  private static long limit(@Nullable Value given, double scale, long otherwise) {
    double limit;
    if (given instanceof Int integer) {
      limit = (double) integer.value();
    } else if (given instanceof Real real) {
      limit = real.value();
    } else {
      return otherwise;
    }
    return limit < 0 ? Long.MAX_VALUE : Math.round(limit * scale);
  }
}
