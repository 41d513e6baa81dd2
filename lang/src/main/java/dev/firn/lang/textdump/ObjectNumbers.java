package dev.firn.lang.textdump;

import dev.firn.db.object.ColdObject;
import dev.firn.db.object.Database;
import dev.firn.db.value.Symbol;
import dev.firn.lang.textdump.Directive.Target;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Gives a dump's objects their numbers. A name gets one where it is first mentioned, which may be
 * long before its object is made.
 */
final class ObjectNumbers {
  private static final long GREATEST = 1L << 62;

  private final Dump dump;
  private final Database database;
  private final Map<Symbol, Promise> promises = new LinkedHashMap<>();
  private final Map<Long, Symbol> promisedNames = new HashMap<>();
  private @Nullable Set<Long> claimed;

  /** A number that is kept for a name. */
  private record Promise(long number, Location where) {}

  ObjectNumbers(Dump dump, Database database) {
    this.dump = dump;
    this.database = database;
  }

  @Nullable ColdObject find(Target target) {
    Symbol name = target.name();
    return name == null ? database.find(target.number()) : database.find(name);
  }

  /** The number that a name has, or from now on will have. */
  long numberOf(Symbol name, Location where) {
    ColdObject object = database.find(name);
    if (object != null) {
      return object.id();
    }
    Promise promise = promises.get(name);
    if (promise != null) {
      return promise.number();
    }
    long number = unclaimedNumber();
    promise(name, number, where);
    return number;
  }

  /** Whether the name is an object's, or kept for one. */
  boolean isTaken(Symbol name) {
    return promises.containsKey(name) || database.find(name) != null;
  }

  /** Names the object with this number, now or when it is made. */
  void name(Symbol name, long number, Location where) {
    ColdObject object = database.find(checked(number, where));
    if (object == null) {
      promise(name, number, where);
    } else {
      object.setName(name);
    }
  }

  void removeName(Symbol name) {
    ColdObject object = database.find(name);
    if (object != null) {
      object.setName(null);
    }
    Promise promise = promises.remove(name);
    if (promise != null) {
      promisedNames.remove(promise.number());
    }
  }

  /** Makes an object that does not exist. */
  ColdObject create(Target target, List<ColdObject> parents, Location where) {
    Symbol name = target.name();
    long number = name == null ? checked(target.number(), where) : numberOf(name, where);
    ColdObject other = database.find(number);
    if (other != null) {
      throw new DumpException(where, target + " is to be #" + number + ", but that is " + other);
    }
    ColdObject object = database.create(number, parents);
    Symbol promised = promisedNames.remove(number);
    if (promised != null) {
      promises.remove(promised);
      object.setName(promised);
    }
    return object;
  }

  void reserveBelow(long number, Location where) {
    database.reserveIdsBelow(checked(number, where));
  }

  void reportUndefined(BiConsumer<Location, String> warnings) {
    promises.forEach(
        (name, promise) ->
            warnings.accept(
                promise.where(),
                "$" + name.name() + " is never defined; it stands as #" + promise.number()));
  }

  private void promise(Symbol name, long number, Location where) {
    Symbol earlier = promisedNames.put(number, name);
    if (earlier != null) {
      promises.remove(earlier);
    }
    promises.put(name, new Promise(number, where));
  }

  // Genesis dumps named objects without their numbers and the rest with them. Handing a name a
  // number that comes later in the dump would merge two objects.
  private long unclaimedNumber() {
    if (claimed == null) {
      claimed = findClaims();
    }
    long number = database.nextId();
    while (claimed.contains(number)) {
      number++;
    }
    database.reserveIdsBelow(number + 1);
    return number;
  }

  private Set<Long> findClaims() {
    Set<Long> claims = new HashSet<>();
    try {
      dump.scan(
          directive -> {
            if (directive instanceof Directive.ObjectLine line && !line.parents().isEmpty()) {
              claims.add(line.object().number());
            } else if (directive instanceof Directive.NameLine line && line.number() != null) {
              claims.add(line.number());
            }
          });
    } catch (DumpException later) {
      // Loading meets the same fault in its turn, and needs no claim from beyond it.
      return claims;
    }
    return claims;
  }

  private static long checked(long number, Location where) {
    if (number < 0 || number > GREATEST) {
      throw new DumpException(where, "no object can have the number #" + number);
    }
    return number;
  }
}
