package dev.firn.builtins.data;

import dev.firn.db.value.Caseless;
import dev.firn.db.value.Text;
import dev.firn.db.value.TextSearch;

/** Reads the number that a string begins with and ignores the rest, as C's atol and atof do. */
final class Numerals {
  private static final Text INFINITY = Text.of("inf");
  private static final Text NAN = Text.of("nan");
  private static final Text HEX = Text.of("0x");

  private Numerals() {}

  /** An integer too large for 64 bits gives the nearest that fits. */
  static long leadingInteger(Text text) {
    int start = skipSpaces(text);
    boolean negative = at(text, start) == '-';
    // Summed below zero, where there is room for one more.
    long sum = 0;
    for (int i = skipSign(text, start); isDigit(at(text, i)); i++) {
      int digit = text.codePointAt(i) - '0';
      if (sum < (Long.MIN_VALUE + digit) / 10) {
        return negative ? Long.MIN_VALUE : Long.MAX_VALUE;
      }
      sum = sum * 10 - digit;
    }
    return negative ? sum : -Math.max(sum, -Long.MAX_VALUE);
  }

  static double leadingFloat(Text text) {
    int start = skipSpaces(text);
    double sign = at(text, start) == '-' ? -1 : 1;
    start = skipSign(text, start);
    if (TextSearch.matchesAt(text, start, INFINITY)) {
      return sign * Double.POSITIVE_INFINITY;
    }
    if (TextSearch.matchesAt(text, start, NAN)) {
      return Double.NaN;
    }
    if (TextSearch.matchesAt(text, start, HEX)) {
      int digitsEnd = skipMantissa(text, start + 2, 16);
      if (digitsEnd > start + 2) {
        int end = skipExponent(text, digitsEnd, 'p');
        return sign * Double.parseDouble(text.slice(start, end) + (end > digitsEnd ? "" : "p0"));
      }
    }
    int digitsEnd = skipMantissa(text, start, 10);
    return digitsEnd == start
        ? 0
        : sign
            * Double.parseDouble(text.slice(start, skipExponent(text, digitsEnd, 'e')).toString());
  }

  /** Skips digits with at most one point among them; stays put unless there is a digit. */
  private static int skipMantissa(Text text, int from, int radix) {
    int point = skipDigits(text, from, radix);
    if (at(text, point) != '.') {
      return point;
    }
    int end = skipDigits(text, point + 1, radix);
    return end == from + 1 ? from : end;
  }

  private static int skipExponent(Text text, int from, char letter) {
    if (Caseless.fold(at(text, from)) != letter) {
      return from;
    }
    int digits = skipSign(text, from + 1);
    return isDigit(at(text, digits)) ? skipDigits(text, digits, 10) : from;
  }

  private static int skipDigits(Text text, int from, int radix) {
    int end = from;
    while (at(text, end) < 0x80 && Character.digit(at(text, end), radix) >= 0) {
      end++;
    }
    return end;
  }

  private static int skipSign(Text text, int from) {
    return at(text, from) == '-' || at(text, from) == '+' ? from + 1 : from;
  }

  private static int skipSpaces(Text text) {
    int end = 0;
    while (at(text, end) == ' ' || at(text, end) == '\t') {
      end++;
    }
    return end;
  }

  private static boolean isDigit(int c) {
    return c >= '0' && c <= '9';
  }

  /** The character at an index, or NUL past the end. */
  private static int at(Text text, int index) {
    return index < text.length() ? text.codePointAt(index) : 0;
  }
}
