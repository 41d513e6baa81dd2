package dev.firn.lang.function;

import dev.firn.lang.syntax.NearestName;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The functions and native methods of one dialect. Immutable. */
public final class Builtins {
  private final List<Builtin> functions;
  private final List<Builtin> natives;
  private final Map<String, Builtin> functionsByName;
  private final Map<String, Builtin> nativesByName;

  public Builtins(List<Builtin> functions, List<Builtin> natives) {
    this.functions = List.copyOf(functions);
    this.natives = List.copyOf(natives);
    functionsByName = byName(functions);
    nativesByName = byName(natives);
  }

  private static Map<String, Builtin> byName(List<Builtin> builtins) {
    Map<String, Builtin> table = new HashMap<>(2 * builtins.size());
    for (Builtin builtin : builtins) {
      table.put(builtin.name(), builtin);
    }
    return table;
  }

  public @Nullable Builtin function(String name) {
    return functionsByName.get(name);
  }

  /** The name of the function that a misspelt name most likely meant. */
  public @Nullable String nearestFunction(String name) {
    return NearestName.among(name, functions.stream().map(Builtin::name).toList());
  }

  /** The native method with a name such as {@code string.length}. */
  public @Nullable Builtin nativeMethod(String name) {
    return nativesByName.get(name);
  }

  public List<Builtin> functions() {
    return functions;
  }

  public List<Builtin> natives() {
    return natives;
  }

  /** How many there are of both kinds, for tables that go by {@link Builtin#index()}. */
  public int size() {
    return functions.size() + natives.size();
  }
}
