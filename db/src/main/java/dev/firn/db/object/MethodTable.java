package dev.firn.db.object;

import dev.firn.db.value.Symbol;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Finds the methods that an object inherits or defines. Objects with the same parents and no
 * methods of their own share a table. An object gets a new table whenever an answer could have
 * changed, so a call site may cache on a table's identity.
 */
public final class MethodTable {
  /** Misses are remembered too, and a world can ask for any number of names. */
  private static final int MOST_REMEMBERED = 4096;

  /** Nearest first; it begins with the object itself only if that defines methods. */
  private final ColdObject[] lineage;

  private final Map<Symbol, Method[]> definitions = new HashMap<>();
  private final Database database;
  private final CacheCounters counters;

  /** The database's revision when this table was last known to be right. */
  long checkedAt;

  MethodTable(List<ColdObject> start, Database database) {
    this.lineage = Ancestry.depthFirst(start).toArray(new ColdObject[0]);
    this.checkedAt = database.revision;
    this.database = database;
    this.counters = database.counters();
    counters.tablesBuilt++;
  }

  /** Whether nothing in the lineage has changed; if so, it need not be asked again for now. */
  boolean revalidate(long revision) {
    if (checkedAt != revision) {
      if (checkedAt < database.tablesForgottenAt) {
        return false;
      }
      for (ColdObject object : lineage) {
        if (object.revisedAt > checkedAt) {
          return false;
        }
      }
      checkedAt = revision;
    }
    return true;
  }

  List<ColdObject> lineage() {
    return Arrays.asList(lineage);
  }

  /** Whether this is the table of the given object, which defines methods, and not of an heir. */
  public boolean isOf(ColdObject definer) {
    return definer.methodTable() == this;
  }

  boolean includes(long id) {
    counters.ancestorChecks++;
    for (ColdObject object : lineage) {
      if (object.id() == id) {
        return true;
      }
    }
    return false;
  }

  /** The method that a call runs: the nearest, unless one further up forbids overriding. */
  public @Nullable Method find(Symbol name, Lookup lookup) {
    return choose(definitionsOf(name), 0, lookup);
  }

  /**
   * The method that {@code pass()} reaches from one that {@code after} defines. If {@code after} is
   * not among the ancestors, it is taken to be the object itself.
   */
  public @Nullable Method findNext(Symbol name, ColdObject after, Lookup lookup) {
    Method[] methods = definitionsOf(name);
    int passed = 0;
    for (ColdObject object : lineage) {
      if (passed < methods.length && methods[passed].definer() == object) {
        passed++;
      }
      if (object == after) {
        return choose(methods, passed, lookup);
      }
    }
    return choose(methods, 0, lookup);
  }

  private static @Nullable Method choose(Method[] methods, int from, Lookup lookup) {
    Method chosen = null;
    for (int i = from; i < methods.length; i++) {
      if (lookup.admits(methods[i]) && (chosen == null || methods[i].has(MethodFlag.NOOVERRIDE))) {
        chosen = methods[i];
      }
    }
    return chosen == null && lookup == Lookup.FROB_RETRY
        ? choose(methods, from, Lookup.PLAIN)
        : chosen;
  }

  private Method[] definitionsOf(Symbol name) {
    Method[] known = definitions.get(name);
    if (known == null) {
      return search(name);
    }
    counters.methodHits++;
    return known;
  }

  private Method[] search(Symbol name) {
    counters.methodMisses++;
    List<Method> found = new ArrayList<>();
    for (ColdObject object : lineage) {
      Method method = object.method(name);
      if (method != null) {
        found.add(method);
      }
    }
    if (definitions.size() == MOST_REMEMBERED) {
      definitions.clear();
    }
    Method[] methods = found.toArray(new Method[0]);
    definitions.put(name, methods);
    return methods;
  }
}
