package dev.firn.bench.store;

import dev.firn.db.object.Access;
import dev.firn.db.object.MethodFlag;
import dev.firn.db.value.Int;
import dev.firn.db.value.Symbol;
import dev.firn.db.value.Value;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Set;

/**
 * Suspends many tasks, each three calls deep, and then resumes them. Run it with {@code -Xmx1g}.
 */
public final class SuspendedTasks {
  private static final int TASKS = 100_000;
  private static final int PROBES = 20_000;

  private SuspendedTasks() {}

  public static void main(String[] arguments) {
    Measures.launch(() -> Measures.inScratchFolder(SuspendedTasks::measure));
  }

  private static Path measure(Path folder) {
    try (StoredWorld world = new StoredWorld(folder)) {
      define(world);
      probe(world);
      double idle = probe(world);
      long before = Measures.liveBytes();
      double suspending = Measures.millis(() -> world.call("start", Int.of(TASKS)));
      long held = Measures.liveBytes() - before;
      int waiting = world.engine().taskCount();
      Measures.print("fork and suspend %,d tasks: %.0f ms", waiting, suspending);
      Measures.print("memory: %,d MB, %,d bytes a task", held >> 20, held / waiting);
      Measures.print("another task: %.1f µs among them, %.1f µs alone", probe(world), idle);
      Measures.print("tasks(): %.1f ms", Measures.millis(() -> world.call("list")));
      Measures.print("resume them all: %.0f ms", Measures.millis(() -> wake(world)));
    }
    return folder;
  }

  private static void define(StoredWorld world) {
    List<String> sleeper =
        List.of("arg i;", "var got;", "got = .read(\"task \" + i);", "woken += got;");
    world
        .root()
        .putMethod(Symbol.of("sleeper"), sleeper, Access.PUBLIC, Set.of(MethodFlag.FORKED), null);
    world
        .declare("woken")
        .define("read", "arg prompt; return .wait([prompt, time()]);")
        .define("wait", "arg reason; return suspend();")
        .define("start", "arg n; var i; for i in [1 .. n] { .sleeper(i); refresh(); }")
        .define("list", "return tasks();")
        .define("wake", "var id; for id in (tasks()) { resume(id, 1); refresh(); } return woken;")
        .define("probe", "return pause();");
  }

  /** The median microseconds for a task that pauses once. */
  private static double probe(StoredWorld world) {
    double[] millis = new double[PROBES];
    Arrays.setAll(millis, i -> Measures.millis(() -> world.call("probe")));
    return Measures.percentile(millis, 50) * 1000;
  }

  private static void wake(StoredWorld world) {
    Value woken = world.call("wake");
    if (!woken.equals(Int.of(TASKS))) {
      throw new IllegalStateException("Only " + woken + " tasks woke");
    }
  }
}
