package dev.firn.db.object;

import static java.util.Objects.requireNonNull;

import dev.firn.db.value.ListValue;
import dev.firn.db.value.Ref;
import dev.firn.db.value.Symbol;
import dev.firn.db.value.Value;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;

/**
 * A state that a stored world can go back to, until its next commit. Changes cost nothing extra
 * meanwhile: the state is a commit, and going back reads what was touched from the store.
 */
public final class Savepoint {
  private final Database database;
  private final Store store;
  private final CompletableFuture<Void> committed;
  private final long nextId;

  Savepoint(Database database, Store store) {
    this.database = database;
    this.store = store;
    this.committed = database.commit();
    this.nextId = database.nextId();
  }

  /** Undoes every change since, to timers, history and annotations too. */
  public void rollBack() {
    committed.join();
    List<ColdObject> touched = database.journal.changedObjects();
    List<ColdObject> made = new ArrayList<>();
    List<ColdObject> changed = new ArrayList<>();
    List<ColdObject> destroyed = new ArrayList<>();
    for (ColdObject object : touched) {
      (object.storedParents == null ? made : object.isDestroyed() ? destroyed : changed)
          .add(object);
      if (!object.isDestroyed()) {
        object.setName(null);
      }
    }
    destroyed.forEach(database::bringBack);
    for (ColdObject object : changed) {
      Store.ObjectRow row = requireNonNull(store.read(object.id()));
      restoreHeader(object, row);
      restoreValues(object, row);
      restoreMethods(object, row);
    }
    for (ColdObject object : made) {
      database.destroy(object);
    }
    made.forEach(database.journal::forget);
    database.rewind(nextId);
  }

  private void restoreHeader(ColdObject object, Store.ObjectRow row) {
    object.setName(row.name() == null ? null : Symbol.of(row.name()));
    if (object.rank != row.rank() || !object.parentRefs().equals(object.storedParents)) {
      Value[] parents = Arrays.stream(row.parents()).mapToObj(Ref::of).toArray(Value[]::new);
      database.reparent(object, ListValue.of(parents));
      object.rank = row.rank();
      object.parents().forEach(parent -> parent.children = null);
    }
  }

  private static void restoreValues(ColdObject object, Store.ObjectRow row) {
    Set<Slot> stored = new HashSet<>();
    for (Store.VariableRow variable : row.variables()) {
      Slot slot = Slot.load(variable);
      object.put(slot.definer, slot.name, slot.value);
      stored.add(requireNonNull(object.slots.find(slot.definer, slot.name)));
    }
    for (Slot slot : object.slots.unordered()) {
      if (!stored.contains(slot)) {
        object.remove(slot.definer, slot.name);
      }
    }
  }

  private static void restoreMethods(ColdObject object, Store.ObjectRow row) {
    Set<String> stored = new HashSet<>();
    row.methods().forEach(method -> stored.add(method.name()));
    for (Method method : object.methods()) {
      if (!stored.contains(method.name().name())) {
        object.removeMethod(method.name());
      }
    }
    for (Store.MethodRow was : row.methods()) {
      Symbol name = Symbol.of(was.name());
      Method now = object.method(name);
      if (now == null || !now.toRow().equals(was)) {
        object.putMethod(
            name, was.source(), was.access(), MethodFlag.ofBits(was.flags()), was.nativeName());
      }
    }
  }
}
