package dev.firn.db.object;

import dev.firn.db.value.Symbol;
import java.lang.ref.Reference;
import java.lang.ref.ReferenceQueue;
import java.lang.ref.WeakReference;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/**
 * The objects in memory, by number and by name. Past its capacity it lets go of those that are
 * stored and were not used lately (the clock algorithm). It remembers them weakly, since a frame
 * may hold one still and there must never be two instances of an object.
 */
final class ObjectCache {
  private static final int FEWEST_BUCKETS = 256;

  /** A few objects stay beyond the capacity, or one huge object would be read at every use. */
  private static final int FEWEST_RESIDENT = 16;

  /** Even those few may not take more than this beyond it. */
  private static final long MOST_EXCESS = 64 << 20;

  /** How many objects are looked at in any case, when room is wanted. */
  private static final int LEAST_EFFORT = 64;

  private static final int PASSING_BATCHES = 4;

  private final long capacity;
  private final Queue<long[]> passing = new ArrayDeque<>();
  private @Nullable ColdObject[] buckets = new ColdObject[FEWEST_BUCKETS];
  private final Map<Symbol, ColdObject> named = new HashMap<>();
  private final Map<Long, Evicted> evicted = new HashMap<>();
  private final ReferenceQueue<ColdObject> collected = new ReferenceQueue<>();
  private int count;
  private long bytes;
  private int hand;

  ObjectCache(long capacity) {
    this.capacity = capacity;
  }

  int count() {
    return count;
  }

  long bytes() {
    return bytes;
  }

  long capacity() {
    return capacity;
  }

  @Nullable ColdObject resident(long id) {
    @Nullable ColdObject[] table = buckets;
    ColdObject object = table[bucket(id, table.length)];
    while (object != null && object.id() != id) {
      object = object.nextInBucket;
    }
    return object;
  }

  @Nullable ColdObject resident(Symbol name) {
    return named.get(name);
  }

  private static int bucket(long id, int bucketCount) {
    return (int) (id ^ (id >>> 20)) & (bucketCount - 1);
  }

  /** An object that was let go, if somebody else has kept it alive. */
  @Nullable ColdObject lingering(long id) {
    Evicted entry = evicted.get(id);
    return entry == null ? null : entry.get();
  }

  void admit(ColdObject object) {
    if (++count > buckets.length) {
      rehash(buckets.length * 2);
    }
    link(object);
    if (!evicted.isEmpty()) {
      evicted.remove(object.id());
    }
    object.isResident = true;
    object.wasUsed = true;
    bytes += object.footprint;
    rename(object, object.name());
  }

  private void rehash(int bucketCount) {
    List<ColdObject> all = residents();
    buckets = new ColdObject[bucketCount];
    all.forEach(this::link);
  }

  private void link(ColdObject object) {
    int bucket = bucket(object.id(), buckets.length);
    object.nextInBucket = buckets[bucket];
    buckets[bucket] = object;
  }

  void rename(ColdObject object, @Nullable Symbol newName) {
    if (object.name() != null) {
      named.remove(object.name(), object);
    }
    if (newName != null) {
      named.put(newName, object);
    }
  }

  /** Takes note of an object's weight, as it is committed. */
  void resize(ColdObject resident) {
    bytes += resident.weight - resident.footprint;
    resident.footprint = resident.weight;
  }

  void remove(ColdObject object) {
    int bucket = bucket(object.id(), buckets.length);
    ColdObject each = buckets[bucket];
    buckets[bucket] = null;
    while (each != null) {
      ColdObject next = each.nextInBucket;
      each.nextInBucket = null;
      if (each != object) {
        link(each);
      }
      each = next;
    }
    count--;
    bytes -= object.footprint;
    object.isResident = false;
    rename(object, null);
    // The clock's hand passes over empty buckets too.
    if (buckets.length > FEWEST_BUCKETS && count < buckets.length / 8) {
      rehash(buckets.length / 2);
    }
  }

  List<ColdObject> residents() {
    List<ColdObject> all = new ArrayList<>(count);
    for (ColdObject head : buckets) {
      for (ColdObject object = head; object != null; object = object.nextInBucket) {
        all.add(object);
      }
    }
    return all;
  }

  /**
   * Lets go of objects until the rest fit, sparing those with changes that are not durable yet.
   *
   * @param wanted the bytes to find, which bound the effort: all objects may have to be spared
   */
  void trim(long durableCommit, long wanted) {
    for (Reference<?> gone = collected.poll(); gone != null; gone = collected.poll()) {
      evicted.remove(((Evicted) gone).id, gone);
    }
    long left = LEAST_EFFORT + Math.min(4 * (wanted / Weights.OBJECT), 3L * count);
    while (left > 0 && bytes - capacity > (count > FEWEST_RESIDENT ? 0 : MOST_EXCESS)) {
      hand = (hand + 1) & (buckets.length - 1);
      for (ColdObject object = buckets[hand]; object != null; object = object.nextInBucket) {
        left--;
        if (!object.wasUsed && object.lastCommit <= durableCommit) {
          evict(object);
          break;
        }
        object.wasUsed = false;
      }
    }
  }

  /**
   * Notes a batch of a long walk. In a cache that is nearly full it takes the place of an earlier
   * batch, so the walk drives out nothing else, and its objects are garbage while still young.
   */
  void passThrough(long[] ids, long durableCommit) {
    passing.add(ids);
    if (passing.size() > PASSING_BATCHES) {
      long[] passed = passing.remove();
      boolean isNearlyFull = bytes > capacity - capacity / 8;
      for (int i = 0; isNearlyFull && i < passed.length; i++) {
        ColdObject object = resident(passed[i]);
        if (object != null && object.lastCommit <= durableCommit) {
          evict(object);
        }
      }
    }
  }

  private void evict(ColdObject object) {
    remove(object);
    evicted.put(object.id(), new Evicted(object, collected));
  }

  private static final class Evicted extends WeakReference<ColdObject> {
    final long id;

    Evicted(ColdObject object, ReferenceQueue<ColdObject> queue) {
      super(object, queue);
      this.id = object.id();
    }
  }
}
