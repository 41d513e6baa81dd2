package dev.firn.builtins.list;

import dev.firn.db.value.ColdError;
import dev.firn.db.value.ErrorCode;
import dev.firn.db.value.Int;
import dev.firn.db.value.ListValue;
import dev.firn.db.value.Value;
import dev.firn.db.value.Values;
import dev.firn.lang.function.Native;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A stable merge sort. ColdC's order is not total, since unlike values are each greater than the
 * other, so the outcome for a mixed list hangs on the order of the comparisons. Halving as Genesis
 * does gives its outcome, where the JDK's sort would give another or throw.
 */
final class Sorting {
  private final Value[] keys;

  /** The keys as plain numbers, if they are all integers. */
  private final long @Nullable [] integers;

  private final int[] order;
  private final int[] spare;

  private Sorting(Value[] keys, long @Nullable [] integers) {
    this.keys = keys;
    this.integers = integers;
    order = new int[keys.length];
    spare = new int[(keys.length + 1) / 2];
    Arrays.setAll(order, i -> i);
  }

  @Native(
      name = "list.sort",
      help =
          "A list in ascending order of its elements, or of the keys that stand at the same"
              + " positions. Equal ones keep their order.")
  static ListValue sort(ListValue list, @Nullable ListValue keys) {
    if (keys != null && keys.size() != list.size()) {
      throw new ColdError(
          ErrorCode.RANGE, "Got " + keys.size() + " keys for " + list.size() + " elements.");
    }
    Value[] items = list.toArray();
    Value[] sortKeys = keys == null ? items : keys.toArray();
    long[] integers = integers(sortKeys);
    Value[] sorted = new Value[items.length];
    if (integers != null && keys == null) {
      Arrays.sort(integers);
      Arrays.setAll(sorted, i -> Int.of(integers[i]));
    } else {
      Sorting sorting = new Sorting(sortKeys, integers);
      sorting.sortRange(0, items.length);
      Arrays.setAll(sorted, i -> items[sorting.order[i]]);
    }
    return ListValue.of(sorted);
  }

  private static long @Nullable [] integers(Value[] keys) {
    if (keys.length == 0 || !(keys[0] instanceof Int)) {
      return null;
    }
    long[] integers = new long[keys.length];
    for (int i = 0; i < keys.length; i++) {
      if (!(keys[i] instanceof Int integer)) {
        return null;
      }
      integers[i] = integer.value();
    }
    return integers;
  }

  private void sortRange(int from, int to) {
    if (to - from < 2) {
      return;
    }
    int middle = (from + to + 1) >>> 1;
    sortRange(from, middle);
    sortRange(middle, to);
    int leftSize = middle - from;
    System.arraycopy(order, from, spare, 0, leftSize);
    int left = 0;
    int right = middle;
    int next = from;
    while (left < leftSize && right < to) {
      order[next++] = precedes(order[right], spare[left]) ? order[right++] : spare[left++];
    }
    System.arraycopy(spare, left, order, next, leftSize - left);
  }

  private boolean precedes(int one, int other) {
    return integers != null
        ? integers[one] < integers[other]
        : Values.compare(keys[one], keys[other]) < 0;
  }
}
