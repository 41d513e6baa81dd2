package dev.firn.db.value;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;

/** Writes floats in the layout of C's {@code %g}, always with a point or an exponent. */
final class Floats {
  private static final int SHOWN_DIGITS = 6;

  private Floats() {}

  /** Six significant digits, as Genesis shows a float. */
  static String display(double value) {
    if (!Double.isFinite(value)) {
      return Double.isNaN(value) ? "nan.0" : value > 0 ? "inf.0" : "-inf.0";
    }
    return layOut(value, round(new BigDecimal(value), SHOWN_DIGITS));
  }

  /** The fewest digits that read back to the same number. */
  static String literal(double value) {
    if (!Double.isFinite(value)) {
      return Double.isNaN(value) ? display(value) : value > 0 ? "1e+999" : "-1e+999";
    }
    // Before Java 19, Double.toString sometimes gives a digit too many, or not the nearest one.
    BigDecimal shortest = BigDecimal.valueOf(value).stripTrailingZeros();
    if (shortest.precision() > 15 || Math.abs(value) < Double.MIN_NORMAL) {
      BigDecimal exact = new BigDecimal(value);
      for (int digits = shortest.precision(); digits > 0; digits--) {
        BigDecimal shorter = round(exact, digits);
        if (shorter.doubleValue() != value) {
          break;
        }
        shortest = shorter;
      }
    }
    return layOut(value, shortest);
  }

  private static BigDecimal round(BigDecimal exact, int digits) {
    return exact.round(new MathContext(digits, RoundingMode.HALF_EVEN)).stripTrailingZeros();
  }

  private static String layOut(double value, BigDecimal rounded) {
    if (value == 0) {
      return Double.toString(value);
    }
    int exponent = rounded.precision() - rounded.scale() - 1;
    if (exponent >= -4 && exponent < Math.max(SHOWN_DIGITS, rounded.precision())) {
      return rounded.scale() > 0 ? rounded.toPlainString() : rounded.toPlainString() + ".0";
    }
    return rounded.scaleByPowerOfTen(-exponent).toPlainString()
        + (exponent < 0 ? "e-" : "e+")
        + (Math.abs(exponent) < 10 ? "0" : "")
        + Math.abs(exponent);
  }
}
