package dev.firn.lang.textdump;

import static java.util.Objects.requireNonNull;

import dev.firn.db.object.ColdObject;
import dev.firn.db.object.Database;
import dev.firn.db.value.ListValue;
import dev.firn.db.value.Ref;
import java.util.Arrays;
import java.util.BitSet;
import java.util.PriorityQueue;
import java.util.Queue;

/**
 * The order in which objects are dumped. Parents come before their children. Siblings come in the
 * order of {@code children()}, which loading recreates from it. Lower numbers go first where that
 * leaves a choice. Objects are counted here by their place in the ascending list of numbers.
 */
final class ExportOrder {
  private static final int[] NONE = {};

  /** {@code $sys} is there before any dump is read, so it takes no turn among its siblings. */
  private static final int SYS = 0;

  private final int[][] children;

  private ExportOrder(int[][] children) {
    this.children = children;
  }

  /** The numbers of all the objects of a world, in the order in which to write them. */
  static long[] of(Database database) {
    long[] ids = database.ids();
    int[][] children = new int[ids.length][];
    Arrays.fill(children, NONE);
    BitSet areParents = new BitSet();
    for (long id : ids) {
      Arrays.stream(places(object(database, id).parentRefs(), ids)).forEach(areParents::set);
    }
    areParents.stream()
        .forEach(i -> children[i] = places(object(database, ids[i]).children(), ids));

    // chparents() can leave the siblings' order at odds with ancestry. The first pass settles that,
    // and the second gives the order that the loaded world will itself be dumped in.
    ExportOrder order = new ExportOrder(children);
    order.followSiblingOrderOf(order.sort());
    return Arrays.stream(order.sort()).mapToLong(place -> ids[place]).toArray();
  }

  private static ColdObject object(Database database, long id) {
    return requireNonNull(database.find(id));
  }

  private static int[] places(ListValue refs, long[] ids) {
    return Arrays.stream(refs.toArray())
        .mapToInt(ref -> Arrays.binarySearch(ids, ((Ref) ref).id()))
        .distinct()
        .toArray();
  }

  private void followSiblingOrderOf(int[] order) {
    int[] rank = new int[order.length];
    for (int i = 0; i < order.length; i++) {
      rank[order[i]] = i;
    }
    Arrays.setAll(
        children,
        parent ->
            children[parent].length < 2
                ? children[parent]
                : Arrays.stream(children[parent])
                    .map(child -> rank[child])
                    .sorted()
                    .map(position -> order[position])
                    .toArray());
  }

  /** A topological sort that gives up a sibling's turn only when nothing else can go next. */
  private int[] sort() {
    int count = children.length;
    int[] parentsToCome = new int[count];
    int[] eldersToCome = new int[count];
    int[][] nextSiblings = new int[count][];
    Arrays.fill(nextSiblings, NONE);
    for (int[] family : children) {
      int elder = SYS;
      for (int child : family) {
        parentsToCome[child]++;
        if (child != SYS) {
          if (elder != SYS) {
            eldersToCome[child]++;
            nextSiblings[elder] = append(nextSiblings[elder], child);
          }
          elder = child;
        }
      }
    }

    Queue<Integer> due = new PriorityQueue<>();
    Queue<Integer> early = new PriorityQueue<>();
    for (int object = 0; object < count; object++) {
      if (parentsToCome[object] == 0) {
        due.add(object);
      }
    }
    int[] order = new int[count];
    BitSet done = new BitSet();
    for (int written = 0; written < count; ) {
      int object = due.isEmpty() ? early.remove() : due.remove();
      if (done.get(object)) {
        continue;
      }
      done.set(object);
      order[written++] = object;
      for (int child : children[object]) {
        if (--parentsToCome[child] == 0) {
          (eldersToCome[child] == 0 ? due : early).add(child);
        }
      }
      for (int sibling : nextSiblings[object]) {
        if (--eldersToCome[sibling] == 0 && parentsToCome[sibling] == 0) {
          due.add(sibling);
        }
      }
    }
    return order;
  }

  private static int[] append(int[] array, int element) {
    int[] longer = Arrays.copyOf(array, array.length + 1);
    longer[array.length] = element;
    return longer;
  }
}
