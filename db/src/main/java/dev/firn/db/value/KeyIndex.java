package dev.firn.db.value;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Finds the slot of a dictionary's key: chained buckets, in arrays of slot numbers plus one. */
final class KeyIndex {
  private final int[] buckets;

  /** For each slot its key's hash and then the next link, side by side to share a cache line. */
  private final int[] entries;

  KeyIndex(int capacity) {
    buckets = new int[Integer.highestOneBit(capacity) * 2];
    entries = new int[2 * capacity];
  }

  int find(Value[] keys, Value key, int hash) {
    for (int slot = buckets[hash & (buckets.length - 1)] - 1; slot >= 0; slot = next(slot) - 1) {
      if (hashAt(slot) == hash && Values.isSameKey(key, keys[slot])) {
        return slot;
      }
    }
    return -1;
  }

  int hashAt(int slot) {
    return entries[2 * slot];
  }

  private int next(int slot) {
    return entries[2 * slot + 1];
  }

  void link(int slot, int hash) {
    int bucket = hash & (buckets.length - 1);
    entries[2 * slot] = hash;
    entries[2 * slot + 1] = buckets[bucket];
    buckets[bucket] = slot + 1;
  }

  void unlink(int slot) {
    int bucket = hashAt(slot) & (buckets.length - 1);
    int previous = buckets[bucket] - 1;
    if (previous == slot) {
      buckets[bucket] = next(slot);
      return;
    }
    while (next(previous) - 1 != slot) {
      previous = next(previous) - 1;
    }
    entries[2 * previous + 1] = next(slot);
  }

  /** How many buckets hold no entry, one entry, and so on up to the longest chain. */
  List<Integer> chainLengths() {
    List<Integer> counts = new ArrayList<>();
    for (int head : buckets) {
      int length = 0;
      for (int link = head; link != 0; link = next(link - 1)) {
        length++;
      }
      counts.addAll(Collections.nCopies(Math.max(0, length + 1 - counts.size()), 0));
      counts.set(length, counts.get(length) + 1);
    }
    return counts;
  }
}
