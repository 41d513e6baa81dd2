package dev.firn.builtins.math;

import dev.firn.builtins.sequence.Effort;
import dev.firn.db.object.Database;
import dev.firn.db.value.ColdError;
import dev.firn.db.value.ErrorCode;
import dev.firn.db.value.Int;
import dev.firn.db.value.Limits;
import dev.firn.db.value.Real;
import dev.firn.db.value.Text;
import dev.firn.db.value.Value;
import dev.firn.db.value.Values;
import dev.firn.lang.function.Arguments;
import dev.firn.lang.function.Function;
import java.util.concurrent.ThreadLocalRandom;

/** Functions that take integers, or integers and floats alike. */
final class Numbers {
  private Numbers() {}

  @Function(name = "abs", help = "An integer or a float without its sign.")
  static Value abs(Database names, Value number) {
    if (number instanceof Int integer) {
      return integer.value() < 0 ? Int.of(-integer.value()) : integer;
    }
    if (number instanceof Real real) {
      return Real.of(Math.abs(real.value()));
    }
    throw Arguments.wrongType(names, "argument 1 of abs()", number, "an integer or a float");
  }

  @Function(name = "max", help = "The greatest of some integers, some floats or some strings.")
  static Value max(Database names, Limits limits, Value first, Value... others) {
    return extreme(names, limits, first, others, 1);
  }

  @Function(name = "min", help = "The least of some integers, some floats or some strings.")
  static Value min(Database names, Limits limits, Value first, Value... others) {
    return extreme(names, limits, first, others, -1);
  }

  private static Value extreme(
      Database names, Limits limits, Value first, Value[] others, int direction) {
    if (others.length == 1 && first instanceof Int one && others[0] instanceof Int other) {
      return Long.compare(other.value(), one.value()) * direction > 0 ? other : one;
    }
    return extremeOfAny(names, limits, first, others, direction);
  }

  private static Value extremeOfAny(
      Database names, Limits limits, Value first, Value[] others, int direction) {
    if (!(first instanceof Int || first instanceof Real || first instanceof Text)) {
      throw Arguments.wrongType(names, "argument 1", first, "an integer, a float or a string");
    }
    Value extreme = first;
    long steps = 0;
    for (int i = 0; i < others.length; i++) {
      if (others[i].type() != first.type()) {
        throw Arguments.wrongType(
            names, "argument " + (i + 2), others[i], first.type().phrase() + " like the first");
      }
      steps = Effort.check(limits, steps + others[i].weight());
      if (Values.compare(others[i], extreme) * direction > 0) {
        extreme = others[i];
      }
    }
    return extreme;
  }

  @Function(name = "random", help = "An integer from 1 to the most, by chance. Not for secrets.")
  static long random(long most) {
    if (most < 1) {
      throw new ColdError(ErrorCode.RANGE, () -> "The most is " + most + ", want 1 or more.");
    }
    return ThreadLocalRandom.current().nextLong(most) + 1;
  }

  @Function(name = "round", help = "The integer nearest to a float; a half goes away from zero.")
  static long round(double number) {
    return number < 0 ? -Math.round(-number) : Math.round(number);
  }
}
