package dev.firn.db.object;

import dev.firn.db.value.Symbol;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The methods that one object defines. Most objects define none, and have none of these. */
final class DefinedMethods {
  private final Map<Symbol, Method> byName = new HashMap<>();
  private final ListingOrder positions = new ListingOrder();

  @Nullable Method get(Symbol name) {
    return byName.get(name);
  }

  /** The place for a method of this name: that of the one it replaces, if any. */
  int positionFor(Symbol name) {
    Method old = byName.get(name);
    return old == null ? positions.take() : old.position;
  }

  void put(Method method) {
    positions.markTaken(method.position);
    byName.put(method.name(), method);
  }

  void remove(Method method) {
    byName.remove(method.name());
    positions.release(method.position);
  }

  boolean isEmpty() {
    return byName.isEmpty();
  }

  List<Method> inOrder() {
    List<Method> all = new ArrayList<>(byName.values());
    all.sort(Comparator.comparingInt(method -> method.position));
    return all;
  }
}
