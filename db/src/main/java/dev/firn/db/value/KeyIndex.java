package dev.firn.db.value;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Finds the slot of a dictionary's key: chained buckets, in arrays of slot numbers plus one. */
final class KeyIndex {
  private final int[] buckets;
  private final int[] links;
  private final int[] hashes;

  KeyIndex(int capacity) {
    buckets = new int[Integer.highestOneBit(capacity) * 2];
    links = new int[capacity];
    hashes = new int[capacity];
  }

  int find(Value[] keys, Value key, int hash) {
    for (int slot = buckets[hash & (buckets.length - 1)] - 1; slot >= 0; slot = links[slot] - 1) {
      if (hashes[slot] == hash && Values.isSameKey(key, keys[slot])) {
        return slot;
      }
    }
    return -1;
  }

  int hashAt(int slot) {
    return hashes[slot];
  }

  void link(int slot, int hash) {
    int bucket = hash & (buckets.length - 1);
    hashes[slot] = hash;
    links[slot] = buckets[bucket];
    buckets[bucket] = slot + 1;
  }

  void unlink(int slot) {
    int bucket = hashes[slot] & (buckets.length - 1);
    int previous = buckets[bucket] - 1;
    if (previous == slot) {
      buckets[bucket] = links[slot];
      return;
    }
    while (links[previous] - 1 != slot) {
      previous = links[previous] - 1;
    }
    links[previous] = links[slot];
  }

  /** How many buckets hold no entry, one entry, and so on up to the longest chain. */
  List<Integer> chainLengths() {
    List<Integer> counts = new ArrayList<>();
    for (int head : buckets) {
      int length = 0;
      for (int link = head; link != 0; link = links[link - 1]) {
        length++;
      }
      counts.addAll(Collections.nCopies(Math.max(0, length + 1 - counts.size()), 0));
      counts.set(length, counts.get(length) + 1);
    }
    return counts;
  }
}
