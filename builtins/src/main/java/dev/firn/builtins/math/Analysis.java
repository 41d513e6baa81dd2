package dev.firn.builtins.math;

import dev.firn.db.value.ColdError;
import dev.firn.db.value.ErrorCode;
import dev.firn.lang.function.Function;

/** Powers, logarithms and trigonometry. A result that is no finite number is {@code ~inf}. */
final class Analysis {
  private Analysis() {}

  @Function(name = "sqrt", help = "The square root.")
  static double sqrt(double number) {
    return finite(Math.sqrt(number));
  }

  @Function(name = "pow", help = "A number raised to a power.")
  static double pow(double base, double exponent) {
    return finite(Math.pow(base, exponent));
  }

  @Function(name = "exp", help = "The number e raised to a power.")
  static double exp(double exponent) {
    return finite(Math.exp(exponent));
  }

  @Function(name = "log", help = "The natural logarithm.")
  static double log(double number) {
    return finite(Math.log(number));
  }

  @Function(name = "sin", help = "The sine of an angle.")
  static double sin(double radians) {
    return finite(Math.sin(radians));
  }

  @Function(name = "cos", help = "The cosine of an angle.")
  static double cos(double radians) {
    return finite(Math.cos(radians));
  }

  @Function(name = "tan", help = "The tangent of an angle.")
  static double tan(double radians) {
    return finite(Math.tan(radians));
  }

  @Function(name = "asin", help = "The angle, in radians, that has a sine.")
  static double asin(double sine) {
    return finite(Math.asin(sine));
  }

  @Function(name = "acos", help = "The angle, in radians, that has a cosine.")
  static double acos(double cosine) {
    return finite(Math.acos(cosine));
  }

  @Function(name = "atan", help = "The angle, in radians, that has a tangent.")
  static double atan(double tangent) {
    return finite(Math.atan(tangent));
  }

  @Function(name = "atan2", help = "The angle, in radians, from the x axis to a point.")
  static double atan2(double y, double x) {
    return finite(Math.atan2(y, x));
  }

  private static double finite(double result) {
    if (!Double.isFinite(result)) {
      throw new ColdError(ErrorCode.INF, "The result is not a finite number.");
    }
    return result;
  }
}
