package dev.firn.db.pending;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The rows of one table that have changed and are not known to be durable. Laid over what the store
 * answers, they give the truth, however far the store has got with writing them.
 */
public final class PendingRows<K extends Comparable<K>, V> {
  private static final long UNSENT = Long.MAX_VALUE;

  /** A null value is a row that is removed. */
  private record Row<V>(@Nullable V value, boolean mayBeStored, long commit) {}

  private record Sent<K>(long commit, Set<K> keys) {}

  private final NavigableMap<K, Row<V>> rows = new TreeMap<>();
  private final Deque<Sent<K>> underWay = new ArrayDeque<>();
  private Set<K> unsent = new LinkedHashSet<>();

  /** Puts a row under a key that was never used. If it is removed in time, nothing is written. */
  public void add(K key, V value) {
    change(key, value, false);
  }

  public void put(K key, V value) {
    change(key, value, mayBeStored(key));
  }

  public void remove(K key) {
    if (mayBeStored(key)) {
      change(key, null, true);
    } else {
      rows.remove(key);
      unsent.remove(key);
    }
  }

  private boolean mayBeStored(K key) {
    Row<V> row = rows.get(key);
    return row == null || row.mayBeStored();
  }

  private void change(K key, @Nullable V value, boolean mayBeStored) {
    rows.put(key, new Row<>(value, mayBeStored, UNSENT));
    unsent.add(key);
  }

  /** Whether what the store says of this key is not to be believed. */
  public boolean covers(K key) {
    return rows.containsKey(key);
  }

  /** Null if the row is removed, or not covered. */
  public @Nullable V get(K key) {
    Row<V> row = rows.get(key);
    return row == null ? null : row.value();
  }

  /** The covered keys from one up to, but not including, another. */
  public List<K> keys(K from, K to) {
    return List.copyOf(rows.subMap(from, to).keySet());
  }

  public boolean hasUnsent() {
    return !unsent.isEmpty();
  }

  /** Hands a commit each row that has changed since the last one. */
  public void send(long commit, BiConsumer<K, V> put, Consumer<K> delete) {
    if (!hasUnsent()) {
      return;
    }
    for (K key : unsent) {
      V value = get(key);
      rows.put(key, new Row<>(value, true, commit));
      if (value == null) {
        delete.accept(key);
      } else {
        put.accept(key, value);
      }
    }
    underWay.add(new Sent<>(commit, unsent));
    unsent = new LinkedHashSet<>();
  }

  /** Forgets the rows that the store now shows, and names each to {@code settled}. */
  public void settle(long durableCommit, Consumer<K> settled) {
    while (!underWay.isEmpty() && underWay.getFirst().commit() <= durableCommit) {
      for (K key : underWay.removeFirst().keys()) {
        Row<V> row = rows.get(key);
        if (row != null && row.commit() <= durableCommit) {
          rows.remove(key);
          settled.accept(key);
        }
      }
    }
  }
}
