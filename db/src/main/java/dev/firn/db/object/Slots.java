package dev.firn.db.object;

import dev.firn.db.value.Int;
import dev.firn.db.value.Symbol;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An object's variable slots, hashed by definer and name. */
final class Slots {
  private @Nullable Slot[] buckets = new Slot[4];
  private int count;
  private final ListingOrder positions = new ListingOrder();

  static int hash(long definer, Symbol name) {
    return System.identityHashCode(name) + (int) definer;
  }

  @Nullable Slot find(long definer, Symbol name, int hash) {
    @Nullable Slot[] table = buckets;
    Slot slot = table[hash & (table.length - 1)];
    while (slot != null && (slot.name != name || slot.definer != definer)) {
      slot = slot.nextInBucket;
    }
    return slot;
  }

  @Nullable Slot find(long definer, Symbol name) {
    return find(definer, name, hash(definer, name));
  }

  Slot create(long definer, Symbol name) {
    Slot slot = new Slot(definer, name, positions.take(), Int.ZERO);
    add(slot);
    return slot;
  }

  void add(Slot slot) {
    if (++count > buckets.length / 2) {
      List<Slot> all = unordered();
      buckets = new Slot[buckets.length * 2];
      all.forEach(this::link);
    }
    positions.markTaken(slot.position);
    link(slot);
  }

  private void link(Slot slot) {
    int bucket = bucketOf(slot);
    slot.nextInBucket = buckets[bucket];
    buckets[bucket] = slot;
  }

  private int bucketOf(Slot slot) {
    return hash(slot.definer, slot.name) & (buckets.length - 1);
  }

  void remove(Slot slot) {
    int bucket = bucketOf(slot);
    Slot each = buckets[bucket];
    buckets[bucket] = null;
    while (each != null) {
      Slot next = each.nextInBucket;
      if (each != slot) {
        link(each);
      }
      each = next;
    }
    count--;
    positions.release(slot.position);
  }

  List<Slot> inOrder() {
    List<Slot> all = unordered();
    all.sort(Comparator.comparingInt(slot -> slot.position));
    return all;
  }

  List<Slot> unordered() {
    List<Slot> all = new ArrayList<>(count);
    for (Slot head : buckets) {
      for (Slot slot = head; slot != null; slot = slot.nextInBucket) {
        all.add(slot);
      }
    }
    return all;
  }
}
