package dev.firn.db.object;

import dev.firn.db.pending.PendingRows;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.LongPredicate;
import org.jspecify.annotations.Nullable;

/**
 * Bytes that tools keep about an object, each under a key, such as the text that was last pushed.
 * They are committed with the world and go with the object, but ColdC never sees them and loading
 * an object does not read them.
 */
public final class Annotations {
  /** Starts a key that speaks of this machine, so that an export leaves it out. */
  public static final String LOCAL = "local ";

  private record AnnotationKey(long object, String name) implements Comparable<AnnotationKey> {
    private static final Comparator<AnnotationKey> ORDER =
        Comparator.comparingLong(AnnotationKey::object).thenComparing(AnnotationKey::name);

    @Override
    public int compareTo(AnnotationKey other) {
      return ORDER.compare(this, other);
    }
  }

  private final @Nullable StoredAnnotations store;
  private final LongPredicate wasDestroyed;
  private final PendingRows<AnnotationKey, byte[]> pending = new PendingRows<>();

  Annotations(@Nullable StoredAnnotations store, LongPredicate wasDestroyed) {
    this.store = store;
    this.wasDestroyed = wasDestroyed;
  }

  public Map<String, byte[]> of(long object) {
    return between(object, object + 1).getOrDefault(object, Map.of());
  }

  /** Those of every object that has any, in one read. */
  public Map<Long, Map<String, byte[]>> all() {
    return between(0, Long.MAX_VALUE);
  }

  private Map<Long, Map<String, byte[]>> between(long from, long to) {
    Map<Long, Map<String, byte[]>> found =
        new TreeMap<>(store == null ? Map.of() : store.between(from, to));
    found.keySet().removeIf(wasDestroyed::test);
    for (AnnotationKey key : pendingKeys(from, to)) {
      Map<String, byte[]> ofObject = found.computeIfAbsent(key.object(), absent -> new TreeMap<>());
      ofObject.compute(key.name(), (name, stored) -> pending.get(key));
    }
    found.values().removeIf(Map::isEmpty);
    return found;
  }

  private List<AnnotationKey> pendingKeys(long from, long to) {
    return pending.keys(new AnnotationKey(from, ""), new AnnotationKey(to, ""));
  }

  /** The array must not change afterwards. */
  public void put(ColdObject object, String key, byte[] value) {
    if (!object.isDestroyed()) {
      pending.put(new AnnotationKey(object.id(), key), value);
    }
  }

  public void remove(ColdObject object, String key) {
    pending.remove(new AnnotationKey(object.id(), key));
  }

  /** Rows that are durable go with the object's own. */
  void destroying(long object) {
    pendingKeys(object, object + 1).forEach(pending::remove);
  }

  boolean hasUnsent() {
    return pending.hasUnsent();
  }

  void send(long commit, List<Change> changes) {
    pending.send(
        commit,
        (key, value) -> changes.add(new Change.PutAnnotation(key.object(), key.name(), value)),
        key -> changes.add(new Change.DeleteAnnotation(key.object(), key.name())));
  }

  void settle(long durableCommit) {
    pending.settle(durableCommit, key -> {});
  }
}
