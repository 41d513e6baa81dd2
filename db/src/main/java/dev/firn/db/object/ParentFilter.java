package dev.firn.db.object;

import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Tells which objects cannot have children, without a query for each. Most objects are leaves, so
 * the parents are few enough to list, and that is done once children are being asked for often.
 */
final class ParentFilter {
  private static final int QUERIES_BEFORE_LISTING = 4;

  /** Listing more would hold the world up. */
  private static final int MOST_PARENTS = 50_000;

  private final Store store;
  private final Set<Long> joinedSinceOpening = new HashSet<>();
  private long @Nullable [] stored;
  private long queries;

  ParentFilter(Store store) {
    this.store = store;
  }

  void joined(long parent) {
    joinedSinceOpening.add(parent);
  }

  void destroyed(long id) {
    joinedSinceOpening.remove(id);
  }

  boolean mayHaveChildren(long id) {
    if (++queries == QUERIES_BEFORE_LISTING) {
      long[] parents = store.parents(MOST_PARENTS);
      Arrays.sort(parents);
      stored = parents.length < MOST_PARENTS ? parents : null;
    }
    return stored == null
        || Arrays.binarySearch(stored, id) >= 0
        || joinedSinceOpening.contains(id);
  }
}
