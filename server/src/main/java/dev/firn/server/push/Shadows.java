package dev.firn.server.push;

import dev.firn.db.object.Access;
import dev.firn.db.object.ColdObject;
import dev.firn.db.object.Lookup;
import dev.firn.db.object.Method;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Finds the methods outside the files that calls reach before some edits, and no longer reach after
 * them. Make it before the edits, and ask it afterwards.
 */
final class Shadows {
  private record Call(ColdObject receiver, Method reached) {}

  private final List<Call> calls = new ArrayList<>();
  private final Set<Method> overridingNothing = new LinkedHashSet<>();

  /** Looks at the heirs of the objects that are about to get new methods or parents. */
  Shadows(WorldText world, Sources sources, Collection<ColdObject> changing) {
    for (ColdObject heir : world.withDescendants(changing)) {
      // Any other finds just what its one parent does.
      if (!heir.methods().isEmpty() || heir.parentRefs().size() > 1 || changing.contains(heir)) {
        for (ColdObject definer : heir.ancestors()) {
          ObjectSource source = sources.of(world.reference(definer));
          for (Method method : definer.methods()) {
            if (source == null || !source.parts.containsKey(Part.method(method.name()))) {
              note(heir, method);
            }
          }
        }
      }
    }
  }

  private void note(ColdObject receiver, Method method) {
    if (reachedInstead(receiver, method) == null) {
      calls.add(new Call(receiver, method));
      if (receiver == method.definer() && overriddenBy(method) == null) {
        overridingNothing.add(method);
      }
    }
  }

  /** The method that a call runs, if that is not the given one. */
  static @Nullable Method reachedInstead(ColdObject receiver, Method method) {
    Method reached = receiver.methodTable().find(method.name(), lookupFor(method));
    return method.equals(reached) ? null : reached;
  }

  private static @Nullable Method overriddenBy(Method method) {
    return method
        .definer()
        .methodTable()
        .findNext(method.name(), method.definer(), lookupFor(method));
  }

  private static Lookup lookupFor(Method method) {
    return method.access() == Access.FROB ? Lookup.FROB : Lookup.PLAIN;
  }

  private static boolean stands(Method method) {
    return method.equals(method.definer().method(method.name()));
  }

  /** Each method that is now hidden, with the one that hides it. */
  Map<Method, Method> hidden() {
    Map<Method, Method> hidden = new LinkedHashMap<>();
    for (Call call : calls) {
      Method instead = reachedInstead(call.receiver(), call.reached());
      if (instead != null
          && stands(call.reached())
          && call.receiver().hasAncestor(call.reached().definer().id())) {
        hidden.putIfAbsent(call.reached(), instead);
      }
    }
    return hidden;
  }

  /** Each method that overrode nothing, with the one that it overrides now. */
  Map<Method, Method> newOverrides() {
    Map<Method, Method> overrides = new LinkedHashMap<>();
    for (Method method : overridingNothing) {
      Method overridden = stands(method) ? overriddenBy(method) : null;
      if (overridden != null) {
        overrides.put(method, overridden);
      }
    }
    return overrides;
  }
}
