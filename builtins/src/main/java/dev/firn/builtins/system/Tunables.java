package dev.firn.builtins.system;

import dev.firn.db.value.ColdError;
import dev.firn.db.value.ErrorCode;
import dev.firn.db.value.Int;
import dev.firn.db.value.Ref;
import dev.firn.db.value.Symbol;
import dev.firn.db.value.Value;
import dev.firn.lang.function.Function;
import dev.firn.lang.task.Task;
import java.util.HashMap;
import java.util.Map;
import java.util.WeakHashMap;
import org.jspecify.annotations.Nullable;

/**
 * The engine service behind {@code config()}. Only the call depth has an effect: Genesis enforces
 * none of its other limits, and the rest steer its debugging output. They are kept so that a world
 * reads back what it set.
 */
public final class Tunables {
  private static final Map<String, Value> TASK_DEFAULTS =
      Map.of(
          "datasize",
          Int.ZERO,
          "forkdepth",
          Int.ZERO,
          "recursion",
          Int.of(128),
          "objswap",
          Int.ZERO);

  private final Map<Task, Map<String, Value>> ofTasks = new WeakHashMap<>();
  private final Map<String, Value> ofWorld =
      new HashMap<>(
          Map.of(
              "cachelog", Int.ZERO,
              "cachewatch", Ref.NONE,
              "cachewatchcount", Int.of(100),
              "log_malloc_size", Int.ZERO,
              "log_method_cache", Int.ZERO));

  /** Starts with Genesis's values. */
  public Tunables() {}

  @Function(
      name = "config",
      help =
          "Reads or sets one of Genesis's driver options. 'calldepth limits this task's calls; the"
              + " others are only remembered.")
  static Value config(Task task, Tunables tunables, Symbol option, @Nullable Value value) {
    String name = option.name();
    if (name.equals("calldepth")) {
      if (value != null) {
        task.maxCallDepth(((Int) sameType(name, Int.ZERO, value)).value());
      }
      return Int.of(task.maxCallDepth());
    }
    Map<String, Value> options =
        TASK_DEFAULTS.containsKey(name)
            ? tunables.ofTasks.computeIfAbsent(task, first -> new HashMap<>(TASK_DEFAULTS))
            : tunables.ofWorld;
    Value current = options.get(name);
    if (current == null) {
      throw new ColdError(ErrorCode.TYPE, "the driver has no option '" + name);
    }
    if (value == null) {
      return current;
    }
    options.put(name, sameType(name, current, value));
    return value;
  }

  private static Value sameType(String name, Value current, Value value) {
    if (value.type() != current.type()) {
      throw new ColdError(
          ErrorCode.TYPE,
          "'" + name + " takes " + (current instanceof Ref ? "an object" : "an integer"));
    }
    return value;
  }
}
