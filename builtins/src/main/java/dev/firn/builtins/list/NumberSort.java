package dev.firn.builtins.list;

import dev.firn.db.value.Limits;

/**
 * Sorts distinct longs by dealing them into buckets between their least and greatest, and so on
 * within each crowded bucket. It has few branches to mispredict, and it can stop when time is up.
 */
final class NumberSort {
  private static final int FEW = 12;
  private static final int MOST_BITS = 11;

  private final Limits limits;
  private final long[] numbers;
  private final long[] spare;

  private NumberSort(Limits limits, long[] numbers) {
    this.limits = limits;
    this.numbers = numbers;
    this.spare = new long[numbers.length > FEW ? numbers.length : 0];
  }

  static void sort(Limits limits, long[] numbers) {
    NumberSort sort = new NumberSort(limits, numbers);
    if (numbers.length > FEW) {
      sort.deal(0, numbers.length);
    }
    sort.finish();
  }

  /** Leaves each number of a range within a few places of its own. */
  private void deal(int from, int to) {
    limits.checkTime();
    long least = numbers[from];
    long most = least;
    for (int i = from + 1; i < to; i++) {
      least = Math.min(least, numbers[i]);
      most = Math.max(most, numbers[i]);
    }
    int bits = Math.min(MOST_BITS, Integer.SIZE - Integer.numberOfLeadingZeros(to - from));
    int shift = Math.max(0, Long.SIZE - Long.numberOfLeadingZeros(most - least) - bits);
    int[] ends = distribute(from, to, least, shift, (int) ((most - least) >>> shift) + 1);
    int start = from;
    for (int end : ends) {
      if (end - start > FEW) {
        deal(start, end);
      }
      start = end;
    }
  }

  /** Puts a range in the order of its buckets, and tells where each of those ends. */
  private int[] distribute(int from, int to, long least, int shift, int buckets) {
    int[] next = new int[buckets];
    for (int i = from; i < to; i++) {
      next[(int) ((numbers[i] - least) >>> shift)]++;
    }
    int start = from;
    for (int bucket = 0; bucket < buckets; bucket++) {
      int count = next[bucket];
      next[bucket] = start;
      start += count;
    }
    System.arraycopy(numbers, from, spare, from, to - from);
    for (int i = from; i < to; i++) {
      numbers[next[(int) ((spare[i] - least) >>> shift)]++] = spare[i];
    }
    return next;
  }

  private void finish() {
    for (int i = 1; i < numbers.length; i++) {
      long number = numbers[i];
      int at = i;
      for (; at > 0 && numbers[at - 1] > number; at--) {
        numbers[at] = numbers[at - 1];
      }
      numbers[at] = number;
    }
  }
}
