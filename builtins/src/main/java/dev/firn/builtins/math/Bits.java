package dev.firn.builtins.math;

import dev.firn.lang.function.Native;

/** An integer as 64 bits in two's complement. */
final class Bits {
  private Bits() {}

  @Native(name = "integer.and", help = "The bits that are set in both integers.")
  static long and(long first, long second) {
    return first & second;
  }

  @Native(name = "integer.or", help = "The bits that are set in either integer.")
  static long or(long first, long second) {
    return first | second;
  }

  @Native(name = "integer.xor", help = "The bits that are set in just one of two integers.")
  static long xor(long first, long second) {
    return first ^ second;
  }

  @Native(name = "integer.not", help = "An integer with every bit flipped.")
  static long not(long bits) {
    return ~bits;
  }

  @Native(name = "integer.shleft", help = "An integer shifted left, by a count modulo 64.")
  static long shiftLeft(long bits, long count) {
    return bits << count;
  }

  @Native(
      name = "integer.shright",
      help = "An integer shifted right, by a count modulo 64. It keeps its sign.")
  static long shiftRight(long bits, long count) {
    return bits >> count;
  }
}
