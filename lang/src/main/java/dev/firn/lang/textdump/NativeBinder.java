package dev.firn.lang.textdump;

import dev.firn.db.object.Access;
import dev.firn.db.object.ColdObject;
import dev.firn.db.object.Database;
import dev.firn.db.object.Lookup;
import dev.firn.db.object.Method;
import dev.firn.db.object.MethodFlag;
import dev.firn.db.value.Symbol;
import dev.firn.lang.function.Builtin;
import dev.firn.lang.function.Builtins;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** Gives a dump's methods their native bodies, and its objects the natives that it left out. */
final class NativeBinder {
  private final Database database;
  private final Builtins builtins;

  /** Natives that the dump has placed itself or turned down. */
  private final Set<String> settled = new HashSet<>();

  /** Methods that are flagged native and have no native body so far. */
  private final Map<Method, Location> unbound = new LinkedHashMap<>();

  NativeBinder(Database database, Builtins builtins) {
    this.database = database;
    this.builtins = builtins;
  }

  /** Binds a new method that is flagged native to the native of its own name, if there is one. */
  void declared(Method method, Location where) {
    String name = nativeName(method.definer().name(), method.name());
    if (name == null) {
      unbound.put(method, where);
    } else {
      bind(method, name);
    }
  }

  void bind(ColdObject object, Directive.NativeLine line) {
    Method method = object.method(line.method());
    if (method == null || !method.has(MethodFlag.NATIVE)) {
      throw new DumpException(
          line.where(), object + " has no method ." + line.method().name() + "() flagged native");
    }
    String name = nativeName(line.home() == null ? object.name() : line.home(), line.nativeName());
    if (name != null) {
      settled.add(name);
      bind(method, name);
    }
  }

  /** Notes that the dump removed a method, so that no native of that name is added for it. */
  void removed(ColdObject object, Symbol method) {
    String name = nativeName(object.name(), method);
    if (name != null) {
      settled.add(name);
    }
  }

  void finish(BiConsumer<Location, String> warnings) {
    for (Builtin builtin : builtins.natives()) {
      NativeName name = NativeName.of(builtin.name());
      ColdObject home = database.find(name.home());
      if (home != null && !settled.contains(builtin.name())) {
        Method method = home.method(name.method());
        if (method != null && method.has(MethodFlag.NATIVE) && method.nativeName() == null) {
          bind(method, builtin.name());
        } else if (isMissing(home, name.method())) {
          home.putMethod(
              name.method(), List.of(), Access.PUBLIC, Set.of(MethodFlag.NATIVE), builtin.name());
        }
      }
    }
    unbound.forEach(
        (method, where) -> {
          if (method.equals(method.definer().method(method.name()))) {
            warnings.accept(where, "Firn has no native " + method + consequence(method));
          }
        });
  }

  private static String consequence(Method method) {
    return method.source().stream().allMatch(Dump::isCommentOrBlank)
        ? ", and the dump gives it no ColdC body; a call does nothing and returns this()"
        : "; its ColdC body will run";
  }

  /** Whether an object lacks a method of this name, own or inherited, and so gets the native. */
  static boolean isMissing(ColdObject home, Symbol method) {
    return home.methodTable().find(method, Lookup.ANY) == null;
  }

  private @Nullable String nativeName(@Nullable Symbol home, Symbol method) {
    String name = home == null ? null : new NativeName(home, method).toString();
    return name != null && builtins.nativeMethod(name) != null ? name : null;
  }

  private static void bind(Method method, String name) {
    method
        .definer()
        .putMethod(method.name(), method.source(), method.access(), method.flags(), name);
  }
}
