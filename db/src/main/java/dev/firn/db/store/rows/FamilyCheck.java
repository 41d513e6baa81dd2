package dev.firn.db.store.rows;

import dev.firn.db.object.Store;
import java.util.Arrays;
import java.util.BitSet;

/**
 * Checks that parents and children agree, and that no object is its own ancestor. It keeps some 30
 * bytes an object, in arrays.
 */
final class FamilyCheck {
  private static final int FIRST_ROOM = 1024;

  private final RowReader reader;
  private long[] ids = new long[FIRST_ROOM];
  private long[] ranks = new long[FIRST_ROOM];

  /** The parents of the object at an index are in {@link #parents}, from here to the next start. */
  private int[] starts = new int[FIRST_ROOM];

  private long[] parents = new long[FIRST_ROOM];
  private int count;

  FamilyCheck(RowReader reader) {
    this.reader = reader;
  }

  /** Takes the objects in ascending order. */
  void add(Store.ObjectRow object) {
    if (count + 1 == ids.length) {
      ids = Arrays.copyOf(ids, 2 * count);
      ranks = Arrays.copyOf(ranks, 2 * count);
      starts = Arrays.copyOf(starts, 2 * count);
    }
    int end = starts[count] + object.parents().length;
    if (end > parents.length) {
      parents = Arrays.copyOf(parents, 2 * end);
    }
    System.arraycopy(object.parents(), 0, parents, starts[count], object.parents().length);
    ids[count] = object.id();
    ranks[count] = object.rank();
    starts[++count] = end;
  }

  int count() {
    return count;
  }

  boolean has(long id) {
    return indexOf(id) >= 0;
  }

  private int indexOf(long id) {
    return Arrays.binarySearch(ids, 0, count, id);
  }

  void check() {
    BitSet listed = new BitSet();
    reader.query(
        "SELECT parent, child, rank FROM children",
        row -> checkListing(row.getLong(1), row.getLong(2), row.getLong(3), listed));
    for (int child = 0; child < count; child++) {
      for (int link = starts[child]; link < starts[child + 1]; link++) {
        if (!listed.get(link)) {
          throw reader.damaged(
              "#" + ids[child] + " is missing from the children of #" + parents[link]);
        }
      }
    }
    checkAncestry();
  }

  private void checkListing(long parent, long childId, long rank, BitSet listed) {
    if (!has(parent)) {
      throw reader.damaged("the parent #" + parent + " is missing");
    }
    int child = indexOf(childId);
    boolean isChild = false;
    if (child >= 0 && ranks[child] == rank) {
      for (int link = starts[child]; link < starts[child + 1]; link++) {
        if (parents[link] == parent) {
          listed.set(link);
          isChild = true;
        }
      }
    }
    if (!isChild) {
      throw reader.damaged("#" + childId + " is wrongly listed as a child of #" + parent);
    }
  }

  /** Depth first up from each object, on a stack of its own: a line of descent may be long. */
  private void checkAncestry() {
    boolean[] isOnPath = new boolean[count];
    int[] nextLink = starts.clone();
    int[] path = new int[count];
    for (int first = 0; first < count; first++) {
      path[0] = first;
      for (int depth = 0; depth >= 0; ) {
        int object = path[depth];
        isOnPath[object] = nextLink[object] < starts[object + 1];
        if (!isOnPath[object]) {
          depth--;
          continue;
        }
        int parent = indexOf(parents[nextLink[object]++]);
        if (isOnPath[parent]) {
          throw reader.damaged("#" + ids[parent] + " is its own ancestor");
        }
        path[++depth] = parent;
      }
    }
  }
}
