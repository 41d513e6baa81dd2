package dev.firn.db.object;

import dev.firn.db.value.ListValue;
import dev.firn.db.value.Ref;
import dev.firn.db.value.Symbol;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * What has changed since the last commit, and which objects the store is still behind on. However
 * often something changes between two commits, it is written once.
 */
final class Journal {
  private record ChangedMethod(ColdObject object, Symbol name) {}

  /** What a commit on its way to the disk destroys, and the children that it gives to parents. */
  private record Commit(long number, List<Long> destroys, Map<Long, List<ColdObject>> joins) {}

  private final ObjectCache cache;

  /** False for a world that lives only in memory. */
  private final boolean isKept;

  private List<Change> removals = new ArrayList<>();
  private Set<ColdObject> headers = new LinkedHashSet<>();
  private Map<Slot, ColdObject> slots = new LinkedHashMap<>();
  private Set<ChangedMethod> methods = new LinkedHashSet<>();
  private final Set<ColdObject> shrunk = new HashSet<>();
  private Commit next = commitNumbered(1);
  private final Deque<Commit> underWay = new ArrayDeque<>();

  /** The last commit that is known to delete each object that the store may still show. */
  private final Map<Long, Long> destroyed = new HashMap<>();

  private Store.@Nullable Totals storedTotals;
  private final AtomicLong durable = new AtomicLong();

  Journal(ObjectCache cache, Store.@Nullable Totals storedTotals) {
    this.cache = cache;
    this.isKept = storedTotals != null;
    this.storedTotals = storedTotals;
  }

  private static Commit commitNumbered(long number) {
    return new Commit(number, new ArrayList<>(), new HashMap<>());
  }

  /** Keeps an object in memory until the next commit is durable, if it is to be stored at all. */
  private boolean pin(ColdObject object) {
    if (!isKept || object.isDestroyed()) {
      return false;
    }
    object.lastCommit = next.number();
    if (!object.isResident) {
      cache.admit(object);
    }
    return true;
  }

  /** The object is new, or its name or parents are about to change. */
  void headerChanged(ColdObject object) {
    if (pin(object)) {
      headers.add(object);
    }
  }

  void slotChanged(ColdObject object, Slot slot) {
    if (pin(object)) {
      slots.put(slot, object);
    }
  }

  void slotRemoved(ColdObject object, Slot slot) {
    if (pin(object)) {
      slots.remove(slot);
      if (slot.isStored()) {
        removals.add(new Change.DeleteVariable(object.id(), slot.position));
        shrunk.add(object);
      }
    }
  }

  void methodChanged(ColdObject object, Symbol name) {
    if (pin(object)) {
      methods.add(new ChangedMethod(object, name));
    }
  }

  void destroying(ColdObject object) {
    if (pin(object)) {
      headers.add(object);
      next.destroys().add(object.id());
      destroyed.put(object.id(), next.number());
      if (object.storedParents != null) {
        removals.add(new Change.DeleteObject(object.id(), ids(object.storedParents)));
      }
    }
  }

  /** Those that the next commit would write or delete. */
  List<ColdObject> changedObjects() {
    Set<ColdObject> changed = new LinkedHashSet<>(headers);
    changed.addAll(slots.values());
    changed.addAll(shrunk);
    methods.forEach(method -> changed.add(method.object()));
    return List.copyOf(changed);
  }

  /** Leaves the store as it is about an object that was destroyed since the last commit. */
  void forget(ColdObject object) {
    long id = object.id();
    destroyed.remove(id);
    next.destroys().remove(Long.valueOf(id));
    if (object.storedParents != null) {
      removals.removeIf(
          change ->
              (change instanceof Change.DeleteObject whole && whole.id() == id)
                  || (change instanceof Change.DeleteVariable part && part.object() == id));
    }
  }

  boolean wasDestroyed(long id) {
    return destroyed.containsKey(id);
  }

  void joined(ColdObject child, ColdObject parent) {
    if (isKept) {
      next.joins().computeIfAbsent(parent.id(), id -> new ArrayList<>()).add(child);
    }
  }

  /** Those that became a parent's children so lately that the store may not show it. */
  List<ColdObject> latelyJoined(long parent) {
    List<ColdObject> children = new ArrayList<>(next.joins().getOrDefault(parent, List.of()));
    underWay.forEach(commit -> children.addAll(commit.joins().getOrDefault(parent, List.of())));
    return children;
  }

  boolean isEmpty() {
    return removals.isEmpty() && headers.isEmpty() && slots.isEmpty() && methods.isEmpty();
  }

  /** The number of the last durable commit. Forgets what was kept for the sake of those before. */
  long settle() {
    long number = durable.get();
    while (!underWay.isEmpty() && underWay.getFirst().number() <= number) {
      Commit commit = underWay.removeFirst();
      commit.destroys().forEach(id -> destroyed.remove(id, commit.number()));
    }
    return number;
  }

  /** Encodes the changes, hands them to the store, and starts afresh. */
  CompletableFuture<Void> commit(Store store, Store.Totals totals, Attachments attachments) {
    List<Change> changes = removals;
    for (ColdObject object : headers) {
      if (!object.isDestroyed()) {
        cache.resize(object);
        changes.add(saveHeader(object));
      }
    }
    shrunk.removeIf(ColdObject::isDestroyed);
    shrunk.forEach(cache::resize);
    shrunk.clear();
    slots.forEach((slot, object) -> saveSlot(object, slot, changes));
    for (ChangedMethod changed : methods) {
      if (!changed.object().isDestroyed()) {
        cache.resize(changed.object());
        changes.add(saveMethod(changed.object(), changed.name()));
      }
    }
    long number = next.number();
    attachments.send(number, durable.get(), changes);
    if (!totals.equals(storedTotals)) {
      changes.add(new Change.PutTotals(totals));
      storedTotals = totals;
    }
    if (!headers.isEmpty()) {
      underWay.add(next);
    }
    next = commitNumbered(number + 1);
    removals = new ArrayList<>();
    headers = new LinkedHashSet<>();
    slots = new LinkedHashMap<>();
    methods = new LinkedHashSet<>();
    CompletableFuture<Void> written =
        store.write(changes).thenRun(() -> durable.accumulateAndGet(number, Math::max));
    cache.trim(settle(), cache.bytes() - cache.capacity());
    return written;
  }

  private static Change saveHeader(ColdObject object) {
    long[] former = ids(Objects.requireNonNullElse(object.storedParents, ListValue.EMPTY));
    object.storedParents = object.parentRefs();
    Symbol name = object.name();
    return new Change.PutObject(
        object.id(),
        name == null ? null : name.name(),
        ids(object.parentRefs()),
        object.rank,
        former);
  }

  private void saveSlot(ColdObject object, Slot slot, List<Change> changes) {
    if (object.isDestroyed()) {
      return;
    }
    cache.resize(object);
    Change change = slot.save(object.id());
    if (change != null) {
      changes.add(change);
    }
  }

  private static Change saveMethod(ColdObject object, Symbol name) {
    Method method = object.method(name);
    return method == null
        ? new Change.DeleteMethod(object.id(), name.name())
        : new Change.PutMethod(object.id(), method.toRow());
  }

  private static long[] ids(ListValue refs) {
    long[] ids = new long[refs.size()];
    Arrays.setAll(ids, i -> ((Ref) refs.get(i)).id());
    return ids;
  }
}
