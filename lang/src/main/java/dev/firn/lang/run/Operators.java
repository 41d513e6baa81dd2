package dev.firn.lang.run;

import dev.firn.db.value.Buffer;
import dev.firn.db.value.ColdError;
import dev.firn.db.value.ErrorCode;
import dev.firn.db.value.Int;
import dev.firn.db.value.ListValue;
import dev.firn.db.value.Literals;
import dev.firn.db.value.Real;
import dev.firn.db.value.Symbol;
import dev.firn.db.value.Text;
import dev.firn.db.value.Value;
import dev.firn.db.value.Values;
import java.util.function.Supplier;

/** Arithmetic and comparison, for both tiers. */
public final class Operators {
  private Operators() {}

  public static Value add(Frame f, Value a, Value b) {
    if (a instanceof Int x && b instanceof Int y) {
      return Int.of(x.value() + y.value());
    } else if (a instanceof Text || b instanceof Text) {
      Text left = text(f, a);
      Text right = text(f, b);
      f.stack.limits.checkText((long) left.length() + right.length());
      return left.concat(right);
    }
    return addOthers(f, a, b);
  }

  private static Value addOthers(Frame f, Value a, Value b) {
    if (a instanceof ListValue && b instanceof ListValue) {
      return Containers.splice(f, a, b);
    } else if (a instanceof Buffer x && b instanceof Buffer y) {
      f.stack.limits.checkBuffer((long) x.length() + y.length());
      return x.concat(y);
    }
    requireNumbers(f, "Cannot add %s and %s.", a, b);
    return Real.of(real(a) + real(b));
  }

  /** What a value adds to a string. */
  private static Text text(Frame f, Value value) {
    if (value instanceof Text text) {
      return text;
    } else if (value instanceof Int number) {
      return Text.of(number.value());
    } else if (value instanceof Symbol symbol) {
      return symbol.text();
    } else if (value instanceof Real) {
      return Text.of(Literals.display(value, f.stack.database));
    }
    return Literals.text(value, f.stack.database, f.stack.limits);
  }

  public static Value subtract(Frame f, Value a, Value b) {
    if (a instanceof Int x && b instanceof Int y) {
      return Int.of(x.value() - y.value());
    }
    requireNumbers(f, "Cannot take %2$s from %1$s: both must be numbers.", a, b);
    return Real.of(real(a) - real(b));
  }

  public static Value multiply(Frame f, Value a, Value b) {
    if (b instanceof Int times && (a instanceof Text || a instanceof Buffer)) {
      return repeat(f, a, times.value());
    }
    return scale(f, a, b);
  }

  private static Value repeat(Frame f, Value value, long times) {
    if (times < 0) {
      throw new ColdError(ErrorCode.RANGE, "Cannot repeat anything " + times + " times.");
    }
    int count = (int) Math.min(times, Integer.MAX_VALUE);
    if (value instanceof Text text) {
      f.stack.limits.checkText((long) text.length() * count);
      return text.repeatedTo(text.length() * count);
    }
    byte[] bytes = ((Buffer) value).toByteArray();
    f.stack.limits.checkBuffer((long) bytes.length * count);
    byte[] repeated = new byte[bytes.length * count];
    for (int at = 0; at < repeated.length; at += bytes.length) {
      System.arraycopy(bytes, 0, repeated, at, bytes.length);
    }
    return Buffer.of(repeated);
  }

  public static Value scale(Frame f, Value a, Value b) {
    if (a instanceof Int x && b instanceof Int y) {
      return Int.of(x.value() * y.value());
    }
    requireNumbers(f, "Cannot multiply %s by %s.", a, b);
    return Real.of(real(a) * real(b));
  }

  public static Value divide(Frame f, Value a, Value b) {
    if (a instanceof Int x && b instanceof Int y) {
      return Int.of(divide(x.value(), y.value()));
    }
    requireNumbers(f, "Cannot divide %s by %s: both must be numbers.", a, b);
    return Real.of(divide(real(a), real(b)));
  }

  public static long divide(long a, long b) {
    if (b == 0) {
      throw divisionByZero();
    }
    return fitInts(a, b) ? (int) a / (int) b : a / b;
  }

  public static double divide(double a, double b) {
    if (b == 0) {
      throw divisionByZero();
    }
    return a / b;
  }

  public static Value modulo(Frame f, Value a, Value b) {
    if (a instanceof Int x && b instanceof Int y) {
      return Int.of(modulo(x.value(), y.value()));
    }
    throw typeError(f, "Cannot take %s modulo %s: both must be integers.", a, b);
  }

  public static long modulo(long a, long b) {
    if (b == 0) {
      throw divisionByZero();
    }
    return fitInts(a, b) ? (int) a % (int) b : a % b;
  }

  /** Many processors divide 32 bits several times faster than 64. */
  private static boolean fitInts(long a, long b) {
    return (a | b) >>> (Integer.SIZE - 1) == 0;
  }

  private static ColdError divisionByZero() {
    return new ColdError(ErrorCode.DIV, "Cannot divide by zero.");
  }

  public static Value step(Frame f, Value a, Value delta) {
    if (a instanceof Int x) {
      return Int.of(x.value() + ((Int) delta).value());
    }
    requireNumbers(f, "Cannot count up or down from %s: it is not a number.", a, delta);
    return Real.of(real(a) + real(delta));
  }

  public static Value negate(Frame f, Value a) {
    if (a instanceof Int x) {
      return Int.of(-x.value());
    }
    requireNumbers(f, "Cannot negate %s: it is not a number.", a, a);
    return Real.of(-real(a));
  }

  /** {@code a == b}, where both may be large. */
  public static boolean equal(Frame f, Value a, Value b) {
    f.checkTimeFor(a);
    return Values.equal(a, b);
  }

  /** Less than, equal to or greater than zero, as {@code a} is to {@code b}. */
  public static int compare(Frame f, Value a, Value b) {
    if (a instanceof Int x && b instanceof Int y) {
      return Long.compare(x.value(), y.value());
    } else if (a instanceof Text x && b instanceof Text y) {
      f.checkTimeFor(x);
      return x.compareIgnoreCase(y);
    }
    requireNumbers(f, "Cannot order %s and %s: both must be numbers, or both strings.", a, b);
    // As in Genesis, what is not a number comes before everything.
    return real(a) > real(b) ? 1 : real(a) == real(b) ? 0 : -1;
  }

  public static boolean inRange(Frame f, Value value, Value low, Value high) {
    if (low.type() != high.type() || !(low instanceof Int || low instanceof Text)) {
      throw typeError(
          f, "A case range needs two integers or two strings, not %s and %s.", low, high);
    }
    return value.type() == low.type()
        && compare(f, value, low) >= 0
        && compare(f, value, high) <= 0;
  }

  public static long bound(Frame f, Value value) {
    if (value instanceof Int number) {
      return number.value();
    }
    throw typeError(f, "A range is bounded by integers, not by %s.", value, value);
  }

  private static void requireNumbers(Frame f, String complaint, Value a, Value b) {
    if (!(a instanceof Int || a instanceof Real) || !(b instanceof Int || b instanceof Real)) {
      throw typeError(f, complaint, a, b);
    }
  }

  private static double real(Value number) {
    return number instanceof Int integer ? (double) integer.value() : ((Real) number).value();
  }

  static ColdError typeError(Frame f, String format, Value a, Value b) {
    return new ColdError(ErrorCode.TYPE, message(f, format, a, b));
  }

  /** A message that shows up to two values, and is built only if it is read. */
  @SuppressWarnings("AnnotateFormatMethod") // A format may leave the second value out.
  static Supplier<String> message(Frame f, String format, Value a, Value b) {
    CallStack stack = f.stack;
    return () ->
        String.format(format, Literals.brief(a, stack.database), Literals.brief(b, stack.database));
  }
}
