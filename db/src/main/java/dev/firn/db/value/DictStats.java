package dev.firn.db.value;

import java.util.List;

/**
 * The shape of a dictionary's hash table. A small dictionary is searched in order: one bucket.
 *
 * @param chainLengths at index n, how many buckets hold n entries
 */
public record DictStats(int entries, List<Integer> chainLengths) {
  public int buckets() {
    return chainLengths.stream().mapToInt(Integer::intValue).sum();
  }

  /** The most entries that a search looks at. */
  public int longestSearch() {
    return chainLengths.size() - 1;
  }

  /** The mean number of entries looked at to find a key that is there. */
  public double averageSearch() {
    double steps = 0;
    for (int length = 1; length < chainLengths.size(); length++) {
      steps += chainLengths.get(length) * (length + 1.0) * length / 2;
    }
    return entries == 0 ? 0 : steps / entries;
  }
}
