package dev.firn.db.value;

/** A value that holds other values. */
abstract sealed class Container extends Value permits ListValue, Dict, Frob {
  static final int EMPTY_WEIGHT = 40;

  /** At least the true depth; finding the new maximum at every removal would cost a scan. */
  int depth;

  Container(long weight, int depth) {
    super(weight);
    this.depth = depth;
  }

  /** The values directly inside, in any order. */
  abstract Iterable<Value> parts();

  /** Whether this nests deeper than {@code limit}, correcting overestimates on the way. */
  final boolean isDeeperThan(int limit) {
    if (depth <= limit) {
      return false;
    }
    if (limit <= 0) {
      return true;
    }
    int deepest = 0;
    for (Value part : parts()) {
      if (part instanceof Container inner && inner.isDeeperThan(limit - 1)) {
        return true;
      }
      deepest = Math.max(deepest, part.depth());
    }
    depth = deepest + 1;
    return false;
  }
}
