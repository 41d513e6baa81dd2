package dev.firn.db.value;

/**
 * How large values may grow, and how long work on them may go on. Whatever makes a value checks it,
 * so that nothing else need fear the size or the depth of one.
 */
public final class Limits {
  public static final Limits DEFAULT =
      new Limits(16 << 20, 32 << 20, 10_000_000, 2_000_000, 128 << 20, 1000);

  /** Work on a value of more than this weight is worth a look at the time. */
  public static final int HEAVY = 1 << 16;

  private final int maxText;
  private final int maxBuffer;
  private final int maxList;
  private final int maxDict;
  private final int maxWeight;
  private final int maxDepth;

  /** No value of this weight or less is heavy, or can break a limit on size. */
  private final int safeWeight;

  private final Runnable timeCheck;

  /**
   * Takes the most characters in a string, bytes in a buffer, elements in a list and entries in a
   * dictionary, then the greatest {@link Value#weight} and {@link Value#depth}.
   */
  public Limits(int maxText, int maxBuffer, int maxList, int maxDict, int maxWeight, int maxDepth) {
    this(maxText, maxBuffer, maxList, maxDict, maxWeight, maxDepth, () -> {});
  }

  private Limits(
      int maxText,
      int maxBuffer,
      int maxList,
      int maxDict,
      int maxWeight,
      int maxDepth,
      Runnable timeCheck) {
    this.timeCheck = timeCheck;
    this.maxText = maxText;
    this.maxBuffer = maxBuffer;
    this.maxList = maxList;
    this.maxDict = maxDict;
    this.maxWeight = Math.min(maxWeight, Integer.MAX_VALUE - 1);
    this.maxDepth = maxDepth;
    long collections = (long) Value.SCALAR_WEIGHT * Math.min(maxList, maxDict);
    int sequences = Math.min(HEAVY, Math.min(maxText, maxBuffer));
    this.safeWeight = (int) Math.min(sequences, Math.min(collections, this.maxWeight));
  }

  /** The same limits, with something for {@link #checkTime} to run. */
  public Limits withTimeCheck(Runnable check) {
    return new Limits(maxText, maxBuffer, maxList, maxDict, maxWeight, maxDepth, check);
  }

  /**
   * Throws {@code ~limit} if the running slice's time is up. Long work calls it now and then. So
   * does every other check here once a size is heavy, which covers whatever builds a value.
   */
  public void checkTime() {
    timeCheck.run();
  }

  public int maxText() {
    return maxText;
  }

  public int maxBuffer() {
    return maxBuffer;
  }

  public int maxList() {
    return maxList;
  }

  public int maxDict() {
    return maxDict;
  }

  public int maxWeight() {
    return maxWeight;
  }

  public int maxDepth() {
    return maxDepth;
  }

  /** Returns the value, or throws {@code ~limit}. */
  public <V extends Value> V check(V value) {
    if (value.weight() > safeWeight || value.depth() > maxDepth) {
      checkLarge(value);
    }
    return value;
  }

  private void checkLarge(Value value) {
    if (value instanceof Text text) {
      checkText(text.length());
    } else if (value instanceof Buffer buffer) {
      checkBuffer(buffer.length());
    } else if (value instanceof ListValue list) {
      checkList(list.size());
    } else if (value instanceof Dict dict && dict.size() > maxDict) {
      throw tooLarge("A dictionary", dict.size(), "entries", maxDict);
    }
    checkWeight(value.weight());
    if (value instanceof Container container && container.isDeeperThan(maxDepth)) {
      throw new ColdError(ErrorCode.LIMIT, "Values may nest only " + maxDepth + " deep.");
    }
  }

  public void checkText(long length) {
    if (length > safeWeight) {
      checkSize("A string", length, "characters", maxText);
    }
  }

  public void checkBuffer(long length) {
    if (length > safeWeight) {
      checkSize("A buffer", length, "bytes", maxBuffer);
    }
  }

  public void checkList(long size) {
    if (size > safeWeight / Value.SCALAR_WEIGHT) {
      checkSize("A list", size, "elements", maxList);
    }
  }

  public void checkWeight(long weight) {
    if (weight > safeWeight) {
      checkSize("A value", weight, "bytes in all", maxWeight);
    }
  }

  private void checkSize(String what, long size, String unit, int limit) {
    if (size > limit) {
      throw tooLarge(what, size, unit, limit);
    }
    checkTime();
  }

  private static ColdError tooLarge(String what, long size, String unit, int limit) {
    return new ColdError(
        ErrorCode.LIMIT,
        what + " of " + size + " " + unit + " is over the limit of " + limit + ".");
  }
}
