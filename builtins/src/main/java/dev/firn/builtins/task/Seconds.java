package dev.firn.builtins.task;

import dev.firn.db.value.ColdError;
import dev.firn.db.value.ErrorCode;
import dev.firn.db.value.Int;
import dev.firn.db.value.Names;
import dev.firn.db.value.Real;
import dev.firn.db.value.Value;
import dev.firn.lang.clock.WorldClock;
import dev.firn.lang.function.Arguments;

/** Reads a length of time, which ColdC gives as an integer or a float of seconds. */
final class Seconds {
  private Seconds() {}

  /** The nanoseconds, or {@code ~type} or {@code ~range} about the named argument. */
  static long toNanos(Names names, String argument, Value seconds) {
    double time;
    if (seconds instanceof Int integer) {
      time = (double) integer.value();
    } else if (seconds instanceof Real real) {
      time = real.value();
    } else {
      throw Arguments.wrongType(names, argument, seconds, "a number of seconds");
    }
    if (time < 0 || Double.isNaN(time)) {
      throw new ColdError(ErrorCode.RANGE, argument + " is " + seconds + ", want 0 or more");
    }
    return Math.min(Math.round(time * 1e9), WorldClock.LONGEST_WAIT_NANOS);
  }
}
