package dev.firn.builtins.data;

import dev.firn.db.value.Caseless;

/** Reads the number that a string begins with and ignores the rest, as C's atol and atof do. */
final class Numerals {
  private Numerals() {}

  /** An integer too large for 64 bits gives the nearest that fits. */
  static long leadingInteger(String text) {
    int start = skipSpaces(text);
    boolean negative = at(text, start) == '-';
    // Summed below zero, where there is room for one more.
    long sum = 0;
    for (int i = skipSign(text, start); isDigit(at(text, i)); i++) {
      int digit = text.charAt(i) - '0';
      if (sum < (Long.MIN_VALUE + digit) / 10) {
        return negative ? Long.MIN_VALUE : Long.MAX_VALUE;
      }
      sum = sum * 10 - digit;
    }
    return negative ? sum : -Math.max(sum, -Long.MAX_VALUE);
  }

  static double leadingFloat(String text) {
    int start = skipSpaces(text);
    double sign = at(text, start) == '-' ? -1 : 1;
    start = skipSign(text, start);
    if (Caseless.matchesAt(text, start, "inf")) {
      return sign * Double.POSITIVE_INFINITY;
    }
    if (Caseless.matchesAt(text, start, "nan")) {
      return Double.NaN;
    }
    if (Caseless.matchesAt(text, start, "0x")) {
      int digitsEnd = skipMantissa(text, start + 2, 16);
      if (digitsEnd > start + 2) {
        int end = skipExponent(text, digitsEnd, 'p');
        return sign
            * Double.parseDouble(text.substring(start, end) + (end > digitsEnd ? "" : "p0"));
      }
    }
    int digitsEnd = skipMantissa(text, start, 10);
    return digitsEnd == start
        ? 0
        : sign * Double.parseDouble(text.substring(start, skipExponent(text, digitsEnd, 'e')));
  }

  /** Skips digits with at most one point among them; stays put unless there is a digit. */
  private static int skipMantissa(String text, int from, int radix) {
    int point = skipDigits(text, from, radix);
    if (at(text, point) != '.') {
      return point;
    }
    int end = skipDigits(text, point + 1, radix);
    return end == from + 1 ? from : end;
  }

  private static int skipExponent(String text, int from, char letter) {
    if (Caseless.fold(at(text, from)) != letter) {
      return from;
    }
    int digits = skipSign(text, from + 1);
    return isDigit(at(text, digits)) ? skipDigits(text, digits, 10) : from;
  }

  private static int skipDigits(String text, int from, int radix) {
    int end = from;
    while (at(text, end) < 0x80 && Character.digit(at(text, end), radix) >= 0) {
      end++;
    }
    return end;
  }

  private static int skipSign(String text, int from) {
    return at(text, from) == '-' || at(text, from) == '+' ? from + 1 : from;
  }

  private static int skipSpaces(String text) {
    int end = 0;
    while (at(text, end) == ' ' || at(text, end) == '\t') {
      end++;
    }
    return end;
  }

  private static boolean isDigit(char c) {
    return c >= '0' && c <= '9';
  }

  /** The character at an offset, or NUL past the end. */
  private static char at(String text, int offset) {
    return offset < text.length() ? text.charAt(offset) : '\0';
  }
}
