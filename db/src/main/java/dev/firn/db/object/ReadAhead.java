package dev.firn.db.object;

import dev.firn.db.value.ListValue;
import dev.firn.db.value.Ref;
import java.lang.ref.WeakReference;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongPredicate;

/**
 * Foresees walks over objects, so that they are read many at a time. A list of objects, such as a
 * parent's children or a room's contents, is taken to be a walk once its first object that is not
 * in memory is wanted. The batches grow for as long as the walk goes on.
 */
final class ReadAhead {
  /** A batch of more than this belongs to a walk that has already gone far. */
  static final int LONG_WALK = 64;

  private static final int SHORTEST_WALK = 4;
  private static final int MOST_WALKS = 1024;
  private static final int FIRST_BATCH = 16;
  private static final int LARGEST_BATCH = 512;
  private static final int GROWTH = 4;

  /** A batch aims at no more variables and methods than this. */
  private static final int MOST_MEMBERS = 4096;

  /** How many objects in memory are passed over, in search of one that is not. */
  private static final int LONGEST_SEARCH = 256;

  private final Store store;
  private final LongPredicate isOnlyStored;

  /** By the object that each will want next, oldest first. */
  private final Map<Long, Walk> walks = new LinkedHashMap<>();

  ReadAhead(Store store, LongPredicate isOnlyStored) {
    this.store = store;
    this.isOnlyStored = isOnlyStored;
  }

  void foresee(ListValue list) {
    if (list.size() >= SHORTEST_WALK && list.get(0) instanceof Ref) {
      await(new Walk(list, list.size()));
    }
  }

  void foresee(long[] ids) {
    await(new Walk(ids, ids.length));
  }

  private void await(Walk walk) {
    long wanted = walk.peek();
    if (wanted >= 0) {
      walks.put(wanted, walk);
    }
    if (walks.size() > MOST_WALKS) {
      walks.remove(walks.keySet().iterator().next());
    }
  }

  /** The next objects of the walk that wants this one, if any does. It may not be among them. */
  List<Store.ObjectRow> readFrom(long id) {
    Walk walk = walks.isEmpty() ? null : walks.remove(id);
    if (walk == null) {
      return List.of();
    }
    long[] ids = new long[walk.batch];
    int count = 0;
    while (count < ids.length && walk.peek() >= 0) {
      ids[count++] = walk.peek();
      walk.next++;
    }
    await(walk);
    if (count < 2) {
      return List.of();
    }
    List<Store.ObjectRow> rows = store.readSmall(Arrays.copyOf(ids, count));
    long members = 1;
    for (Store.ObjectRow row : rows) {
      members += 1L + row.variables().size() + row.methods().size();
    }
    long fitting = Math.max(SHORTEST_WALK, (long) MOST_MEMBERS * rows.size() / members);
    walk.batch = (int) Math.min(fitting, Math.min(LARGEST_BATCH, GROWTH * walk.batch));
    return rows;
  }

  private final class Walk {
    /** A list or an array. Whoever walks it keeps it alive. */
    private final WeakReference<Object> order;

    private final int length;
    private int next;
    private int batch = FIRST_BATCH;

    Walk(Object order, int length) {
      this.order = new WeakReference<>(order);
      this.length = length;
    }

    /** Moves on to the next object that would have to be read, and gives its number or -1. */
    long peek() {
      Object held = order.get();
      int end = held == null ? next : Math.min(length, next + LONGEST_SEARCH);
      for (; next < end; next++) {
        long id = -1;
        if (held instanceof long[] ids) {
          id = ids[next];
        } else if (held instanceof ListValue list && list.get(next) instanceof Ref ref) {
          id = ref.id();
        }
        if (isOnlyStored.test(id)) {
          return id;
        }
      }
      return -1;
    }
  }
}
