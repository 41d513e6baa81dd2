package dev.firn.db.object;

import static java.util.Objects.requireNonNull;

import dev.firn.db.timer.Timers;
import dev.firn.db.value.Dict;
import dev.firn.db.value.Int;
import dev.firn.db.value.ListValue;
import dev.firn.db.value.Names;
import dev.firn.db.value.Ref;
import dev.firn.db.value.Symbol;
import dev.firn.db.value.Value;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.BooleanSupplier;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** A world's objects. They are read from the store when first used, and written at each commit. */
public final class Database implements Names, AutoCloseable {
  public static final long SYS = 0;
  public static final long ROOT = 1;

  private final Dialect dialect;
  private final @Nullable Store store;
  private final @Nullable ReadAhead readAhead;
  private final @Nullable ParentFilter parentFilter;
  private final ObjectCache cache;
  private final CacheCounters counters = new CacheCounters();
  final Journal journal;
  final Allowance allowance;
  private Attachments attachments;
  private long objects;
  private long nextId;
  private long nextRank;
  private long namesRevision;
  private boolean isClosed;

  /** Counts the changes to methods and parents. */
  long revision;

  /** No method table from before this revision is of any use. */
  long tablesForgottenAt;

  /** Null unless the world has asked for quotas. */
  @Nullable Accounts accounts;

  private Database(Dialect dialect, @Nullable Store store, long cacheBytes, long objectBytes) {
    this.dialect = dialect;
    this.store = store;
    this.parentFilter = store == null ? null : new ParentFilter(store);
    this.readAhead = store == null ? null : new ReadAhead(store, this::isOnlyStored);
    this.cache = new ObjectCache(cacheBytes);
    this.allowance = new Allowance(objectBytes);
    this.journal = new Journal(cache, store == null ? null : store.totals());
    this.attachments = new Attachments(store, journal::wasDestroyed);
  }

  /** An empty world that is never stored. */
  public static Database inMemory(Dialect dialect) {
    return new Database(dialect, null, Long.MAX_VALUE, Long.MAX_VALUE / 2);
  }

  /** The world in a store, which the database closes when it is closed itself. */
  public static Database on(Store store, long cacheBytes, long objectBytes) {
    Database database = new Database(store.dialect(), store, cacheBytes, objectBytes);
    Store.Totals totals = store.totals();
    database.objects = totals.objects();
    database.nextId = totals.nextId();
    database.nextRank = totals.nextRank();
    return database;
  }

  public Dialect dialect() {
    return dialect;
  }

  public @Nullable ColdObject find(long id) {
    ColdObject object = cache.resident(id);
    if (object == null) {
      return load(id);
    }
    object.wasUsed = true;
    counters.objectHits++;
    return object;
  }

  public @Nullable ColdObject find(Symbol name) {
    ColdObject object = cache.resident(name);
    if (object == null) {
      return load(name);
    }
    object.wasUsed = true;
    counters.nameHits++;
    return object;
  }

  private @Nullable ColdObject load(Symbol name) {
    counters.nameMisses++;
    // An object that took the name since the last durable commit would have been in memory.
    Store.ObjectRow row = store == null ? null : store.read(name.name());
    if (row == null) {
      return null;
    }
    ColdObject object = isOnlyStored(row.id()) ? admit(restore(row)) : find(row.id());
    return object != null && object.name() == name ? object : null;
  }

  private @Nullable ColdObject load(long id) {
    if (store == null || id < 0 || id >= nextId || journal.wasDestroyed(id)) {
      return null;
    }
    ColdObject object = cache.lingering(id);
    if (object == null) {
      object = loadBatch(id);
    }
    if (object == null) {
      Store.ObjectRow row = store.read(id);
      object = row == null ? null : restore(row);
    }
    return object == null ? null : admit(object);
  }

  /** Takes in the objects that a walk will want after this one, and gives this one if it came. */
  private @Nullable ColdObject loadBatch(long id) {
    List<Store.ObjectRow> rows = requireNonNull(readAhead).readFrom(id);
    if (rows.size() > ReadAhead.LONG_WALK) {
      cache.passThrough(rows.stream().mapToLong(Store.ObjectRow::id).toArray(), journal.settle());
    }
    ColdObject wanted = null;
    for (Store.ObjectRow row : rows) {
      ColdObject object = restore(row);
      if (object.id() == id) {
        wanted = object;
      } else {
        admit(object);
      }
    }
    return wanted;
  }

  /** Whether an object, if there is one with this number, would have to be read. */
  private boolean isOnlyStored(long id) {
    return id >= 0
        && id < nextId
        && cache.resident(id) == null
        && cache.lingering(id) == null
        && !journal.wasDestroyed(id);
  }

  private ColdObject admit(ColdObject object) {
    cache.trim(journal.settle(), object.footprint);
    cache.admit(object);
    return object;
  }

  private ColdObject restore(Store.ObjectRow row) {
    counters.objectLoads++;
    Value[] parents = new Value[row.parents().length];
    Arrays.setAll(parents, i -> Ref.of(row.parents()[i]));
    Symbol name = row.name() == null ? null : Symbol.of(row.name());
    ColdObject object = new ColdObject(this, row.id(), name, ListValue.of(parents), row.rank());
    object.storedParents = object.parentRefs();
    for (Store.VariableRow variable : row.variables()) {
      Slot slot = Slot.load(variable);
      object.slots.add(slot);
      if (slot.value instanceof ListValue list) {
        foresee(list);
      }
    }
    row.methods().forEach(method -> object.ownMethods().put(Method.load(object, method)));
    object.weight = Weights.ofObject(object);
    object.footprint = object.weight;
    return object;
  }

  /** Takes note of a list whose objects may soon be visited in order. */
  void foresee(ListValue objects) {
    if (readAhead != null) {
      readAhead.foresee(objects);
    }
  }

  @Override
  public @Nullable Symbol nameOf(long id) {
    ColdObject object = find(id);
    return object == null ? null : object.name();
  }

  /** Changes whenever a name is given or lost: until then, a name that was found means the same. */
  public long namesRevision() {
    return namesRevision;
  }

  void renaming(ColdObject object, @Nullable Symbol newName) {
    journal.headerChanged(object);
    cache.rename(object, newName);
    namesRevision++;
  }

  /** Gives every object a new method table, so that no call goes by what it found before. */
  public void forgetMethodTables() {
    tablesForgottenAt = ++revision;
  }

  /** Starts to hold owners to their quotas, or changes the default one. */
  public void trackOwners(Accounts.Plan plan, BooleanSupplier isOwnersTask) {
    if (accounts != null && accounts.plan.hasVariablesOf(plan)) {
      accounts.plan = plan;
    } else {
      accounts = new Accounts(this, plan, isOwnersTask);
      forgetMethodTables();
    }
  }

  /** An owner's account; null for $sys, and in a world that does not track owners. */
  public @Nullable Account account(Ref owner) {
    return accounts == null ? null : accounts.of(owner);
  }

  /** The number that the next new object gets. */
  public long nextId() {
    return nextId;
  }

  /** Keeps new objects off the numbers below this, which a textdump may refer to. */
  public void reserveIdsBelow(long next) {
    nextId = Math.max(nextId, next);
  }

  public ColdObject create(List<ColdObject> parents) {
    return create(nextId, parents);
  }

  /** Makes an object with a number that is free. */
  public ColdObject create(long id, List<ColdObject> parents) {
    if (id < 0 || id == Long.MAX_VALUE || find(id) != null) {
      throw new IllegalArgumentException("#" + id + " is not a free object number");
    }
    ColdObject object = new ColdObject(this, id, null, ColdObject.refsOf(parents), nextRank++);
    nextId = Math.max(nextId, id + 1);
    objects++;
    // With a store, a list of children is kept up only once somebody has asked for it.
    object.children = store == null ? Dict.EMPTY : null;
    cache.admit(object);
    journal.headerChanged(object);
    join(object);
    return object;
  }

  /** Destroys an object. A child that has no other parent takes over this one's parents. */
  public void destroy(ColdObject object) {
    if (object.isDestroyed()) {
      return;
    }
    leave(object);
    for (Value each : object.children().toArray()) {
      ColdObject child = requireNonNull(find(((Ref) each).id()));
      List<ColdObject> others = child.parents();
      others.removeIf(parent -> parent == object);
      if (others.isEmpty()) {
        reparent(child, object.parentRefs());
      } else {
        journal.headerChanged(child);
        child.assignParents(ColdObject.refsOf(others));
      }
    }
    attachments.destroying(object.id());
    journal.destroying(object);
    if (parentFilter != null) {
      parentFilter.destroyed(object.id());
    }
    cache.remove(object);
    if (object.name() != null) {
      namesRevision++;
    }
    object.markDestroyed();
    objects--;
  }

  void reparent(ColdObject object, ListValue parents) {
    journal.headerChanged(object);
    leave(object);
    object.assignParents(parents);
    object.rank = nextRank++;
    if (!object.isDestroyed()) {
      join(object);
    }
  }

  private void join(ColdObject child) {
    for (ColdObject parent : child.parents()) {
      journal.joined(child, parent);
      if (parentFilter != null) {
        parentFilter.joined(parent.id());
      }
      if (parent.children != null) {
        parent.children = parent.children.with(child.ref(), Int.ZERO);
      }
    }
  }

  private void leave(ColdObject child) {
    for (ColdObject parent : child.parents()) {
      if (parent.children != null) {
        parent.children = parent.children.without(child.ref());
      }
    }
  }

  Dict readChildren(ColdObject parent) {
    if (!requireNonNull(parentFilter).mayHaveChildren(parent.id())) {
      return Dict.EMPTY;
    }
    List<ColdObject> inMemory = journal.latelyJoined(parent.id());
    List<Store.Child> children = new ArrayList<>();
    // Whatever the store is behind on is in memory, or destroyed.
    for (Store.Child stored : requireNonNull(store).childrenOf(parent.id())) {
      ColdObject object = cache.resident(stored.id());
      if (object != null) {
        inMemory.add(object);
      } else if (!journal.wasDestroyed(stored.id())) {
        children.add(stored);
      }
    }
    for (ColdObject object : inMemory) {
      if (!object.isDestroyed() && object.parentRefs().contains(parent.ref())) {
        children.add(new Store.Child(object.id(), object.rank));
      }
    }
    children.sort(Comparator.comparingLong(Store.Child::rank));
    Dict ordered = Dict.EMPTY;
    for (Store.Child child : children) {
      ordered = ordered.with(Ref.of(child.id()), Int.ZERO);
    }
    return ordered;
  }

  /** The number of objects in the world. */
  public long objectCount() {
    return objects;
  }

  /** The numbers of all the objects, ascending. */
  public long[] ids() {
    LongStream stored = store == null ? LongStream.empty() : LongStream.of(store.ids());
    LongStream elsewhere =
        stored.filter(id -> cache.resident(id) == null && !journal.wasDestroyed(id));
    LongStream resident = cache.residents().stream().mapToLong(ColdObject::id);
    long[] ids = LongStream.concat(elsewhere, resident).sorted().toArray();
    if (readAhead != null) {
      readAhead.foresee(ids);
    }
    return ids;
  }

  public Timers timers() {
    return attachments.timers;
  }

  public MethodHistory history() {
    return attachments.history;
  }

  public Annotations annotations() {
    return attachments.annotations;
  }

  public boolean hasChanges() {
    return !journal.isEmpty() || (store != null && attachments.hasUnsent());
  }

  /**
   * Takes the changes so far. The future completes, perhaps on another thread, when they and all
   * before them are durable. If a write fails, this and every later commit fail.
   */
  public CompletableFuture<Void> commit() {
    allowance.renew();
    return store == null
        ? CompletableFuture.completedFuture(null)
        : journal.commit(store, new Store.Totals(objects, nextId, nextRank), attachments);
  }

  /** Commits, and gives the means to return to that state. Only a stored world has them. */
  public Savepoint savepoint() {
    return new Savepoint(this, requireNonNull(store));
  }

  /** Has the store's copy take the place of an object that was destroyed since the last commit. */
  void bringBack(ColdObject destroyed) {
    journal.forget(destroyed);
    objects++;
    namesRevision++;
    ColdObject object = requireNonNull(find(destroyed.id()));
    object.parents().forEach(parent -> parent.children = null);
    Account payer = object.account();
    if (payer != null) {
      payer.add(object.weight);
    }
  }

  /** Drops the timers, history and annotations, and the numbers, that no commit has taken. */
  void rewind(long formerNextId) {
    nextId = formerNextId;
    attachments = new Attachments(store, journal::wasDestroyed);
  }

  /** The right to write this world, without which nothing may be told to a player. */
  public Lease lease() {
    return store == null ? Lease.PERMANENT : store.lease();
  }

  public CacheCounters counters() {
    return counters;
  }

  /** The number of objects in memory. */
  public int cachedObjects() {
    return cache.count();
  }

  /** Roughly the bytes that the objects in memory took at their last commit. */
  public long cachedBytes() {
    return cache.bytes();
  }

  /** The bytes that the cache aims to stay under. */
  public long cacheCapacity() {
    return cache.capacity();
  }

  /** For each object in memory, whether it has changes that are not durable yet. */
  public List<Boolean> cachedStates() {
    long durable = journal.settle();
    return cache.residents().stream().map(object -> object.lastCommit > durable).toList();
  }

  /**
   * Waits for the commits that were asked for, and lets go of the store. Changes that were not
   * committed are dropped: they may be half of a task's work.
   */
  @Override
  public void close() {
    if (store != null && !isClosed) {
      isClosed = true;
      store.close();
    }
  }
}
