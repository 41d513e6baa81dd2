package dev.firn.regex.syntax;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;

/** Unicode's simple case folding: one code point to one, whatever the machine's locale. */
public final class CaseFolding {
  private static final int DOTTED_CAPITAL_I = 0x130;
  private static final int DOTLESS_I = 0x131;
  private static final int LONG_S = 0x17F;
  private static final int KELVIN_SIGN = 0x212A;
  private static final int TO_SMALL = 'a' - 'A';

  /** A to Z, among the bits of {@link CharSet#highAscii}. */
  private static final long CAPITALS = ((1L << 26) - 1) << ('A' - Long.SIZE);

  private CaseFolding() {}

  /** The code point that stands for all the cases of this one. */
  public static int fold(int codePoint) {
    // Only Turkic folding joins these two to the ASCII letter.
    if (codePoint == DOTTED_CAPITAL_I || codePoint == DOTLESS_I) {
      return codePoint;
    }
    return Character.toLowerCase(Character.toUpperCase(codePoint));
  }

  /** A set with every case of every member. */
  static CharSet close(CharSet set) {
    if (set.last() < 128) {
      return closeAscii(set);
    }
    CharSet.Builder closed = new CharSet.Builder().add(set);
    for (int range = 0; range < set.rangeCount(); range++) {
      Cycles.addCases(set.rangeStart(range), set.rangeEnd(range), closed);
    }
    return closed.build();
  }

  // Spares most programs the time it takes to build the full table.
  private static CharSet closeAscii(CharSet set) {
    long capitals = (set.highAscii() | (set.highAscii() >>> TO_SMALL)) & CAPITALS;
    if (capitals == 0) {
      return set;
    }
    boolean hasS = (capitals & (1L << ('S' - Long.SIZE))) != 0;
    boolean hasK = (capitals & (1L << ('K' - Long.SIZE))) != 0;
    int[] others = Arrays.copyOfRange(new int[] {LONG_S, KELVIN_SIGN}, hasS ? 0 : 1, hasK ? 2 : 1);
    return CharSet.ofBits(
        set.lowAscii(), set.highAscii() | capitals | (capitals << TO_SMALL), others);
  }

  /** Each code point that has other cases, with all of them. Built on first use. */
  private static final class Cycles {
    // No script beyond the first two planes has case.
    private static final int CASED_LIMIT = 0x20000;

    private static final int[] CASED;
    private static final int[][] CASES;

    static {
      Map<Integer, int[]> byFold = new HashMap<>();
      for (int c = 0; c < CASED_LIMIT; c++) {
        int folded = fold(c);
        if (folded != c) {
          int[] known = byFold.getOrDefault(folded, new int[] {folded});
          int[] cases = Arrays.copyOf(known, known.length + 1);
          cases[known.length] = c;
          byFold.put(folded, cases);
        }
      }
      Map<Integer, int[]> byMember = new TreeMap<>();
      for (int[] cases : byFold.values()) {
        for (int member : cases) {
          byMember.put(member, cases);
        }
      }
      CASED = byMember.keySet().stream().mapToInt(Integer::intValue).toArray();
      CASES = byMember.values().toArray(int[][]::new);
    }

    static void addCases(int start, int end, CharSet.Builder closed) {
      int found = Arrays.binarySearch(CASED, start);
      for (int i = found < 0 ? ~found : found; i < CASED.length && CASED[i] < end; i++) {
        for (int other : CASES[i]) {
          if (other < start || other >= end) {
            closed.add(other);
          }
        }
      }
    }
  }
}
