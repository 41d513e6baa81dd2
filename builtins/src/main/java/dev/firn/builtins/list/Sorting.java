package dev.firn.builtins.list;

import dev.firn.builtins.sequence.Effort;
import dev.firn.db.value.ColdError;
import dev.firn.db.value.ErrorCode;
import dev.firn.db.value.Limits;
import dev.firn.db.value.ListValue;
import dev.firn.db.value.Value;
import dev.firn.db.value.Values;
import dev.firn.lang.function.Native;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A stable sort. Keys of one simple type are first sorted as plain numbers, by their {@link Ranks}.
 *
 * <p>The rest is a merge sort. ColdC's order is not total, since unlike values are each greater
 * than the other, so the outcome for a mixed list hangs on the order of the comparisons. Halving as
 * Genesis does gives its outcome, where the JDK's sort would give another or throw.
 */
final class Sorting {
  /** A step of comparing takes in about so much of a value's weight. */
  private static final int STEP_WEIGHT = 16;

  private final Limits limits;
  private final Value[] keys;
  private final int[] order;
  private final int[] spare;
  private long steps;

  private Sorting(Limits limits, Value[] keys) {
    this.limits = limits;
    this.keys = keys;
    order = new int[keys.length];
    spare = new int[(keys.length + 1) / 2];
  }

  @Native(
      name = "list.sort",
      help =
          "A list in ascending order of its elements, or of the keys that stand at the same"
              + " positions. Equal ones keep their order.")
  static ListValue sort(Limits limits, ListValue list, @Nullable ListValue keys) {
    if (keys != null && keys.size() != list.size()) {
      throw new ColdError(
          ErrorCode.RANGE, "Got " + keys.size() + " keys for " + list.size() + " elements.");
    }
    Value[] items = list.toArray();
    int[] order = new Sorting(limits, keys == null ? items : keys.toArray()).run();
    Value[] sorted = new Value[items.length];
    for (int i = 0; i < sorted.length; i++) {
      sorted[i] = items[order[i]];
    }
    return list.withItemsOfSameShape(sorted);
  }

  private int[] run() {
    int indexBits = Integer.SIZE - Integer.numberOfLeadingZeros(keys.length);
    long[] ranks = Ranks.of(keys, indexBits);
    if (ranks == null) {
      Arrays.setAll(order, i -> i);
      sortRange(0, keys.length);
    } else {
      sortByRank(ranks, (1L << indexBits) - 1);
    }
    return order;
  }

  /** The low bits of each rank give way to its index, which also keeps equal keys in order. */
  private void sortByRank(long[] ranks, long indexMask) {
    for (int i = 0; i < ranks.length; i++) {
      ranks[i] = (ranks[i] & ~indexMask) | i;
    }
    NumberSort.sort(limits, ranks);
    int start = 0;
    for (int end = 1; end <= ranks.length; end++) {
      order[end - 1] = (int) (ranks[end - 1] & indexMask);
      if (end == ranks.length || ((ranks[end] ^ ranks[start]) & ~indexMask) != 0) {
        if (end - start > 1 && !isInOrder(start, end)) {
          sortRange(start, end);
        }
        start = end;
      }
    }
  }

  private boolean isInOrder(int from, int to) {
    for (int i = from + 1; i < to; i++) {
      if (precedes(order[i], order[i - 1])) {
        return false;
      }
    }
    return true;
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
    int weight = Math.min(keys[one].weight(), keys[other].weight());
    steps = Effort.check(limits, steps + Math.max(1, weight / STEP_WEIGHT));
    return Values.compare(keys[one], keys[other]) < 0;
  }
}
