package dev.firn.bench.store;

import dev.firn.db.object.Database;
import dev.firn.db.store.StoreOptions;
import dev.firn.db.store.WorldFolder;
import dev.firn.db.store.WorldStore;
import dev.firn.db.store.postgres.PostgresAddress;
import dev.firn.db.store.postgres.PostgresStore;
import dev.firn.db.value.Int;
import dev.firn.db.value.Value;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * Builds a world larger than the cache, opens it again and works all over it. Run it with {@code
 * -Xmx1g}. An argument names a folder to leave the world in, or to take it from, and {@code
 * -Dfirn.objects} another size. The world is then restored into each of the other {@link Stores}.
 */
public final class MillionObjects {
  private static final int OBJECTS = Integer.getInteger("firn.objects", 1_000_000);
  private static final int VISITS = 100_000;

  /** Each random read is a round trip. */
  private static final int DELAYED_VISITS = 2_000;

  private MillionObjects() {}

  public static void main(String[] arguments) {
    Measures.launch(
        arguments.length == 0
            ? () -> Measures.inScratchFolder(MillionObjects::measure)
            : () -> measure(Path.of(arguments[0])));
  }

  private static Path measure(Path folder) throws IOException {
    if (!WorldFolder.exists(folder)) {
      Measures.print("build: %.1f s", Measures.millis(() -> build(folder)) / 1000);
    }
    Measures.print("store: %,d MB", Files.size(folder.resolve(WorldFolder.STORE)) >> 20);
    try (Stores stores = new Stores()) {
      for (Stores.Kind kind : stores.chosen()) {
        Measures.print("%n%s", kind.label());
        WorldStore store = storeAt(stores.url(kind, "million"), folder);
        if (!store.exists()) {
          Measures.print(
              "restore: %.1f s", Measures.millis(() -> store.restore(folder, false)) / 1000);
        }
        measure(store, kind == Stores.Kind.DELAYED ? DELAYED_VISITS : VISITS);
      }
    }
    return folder;
  }

  private static WorldStore storeAt(@Nullable String url, Path folder) {
    return url == null
        ? WorldStore.inFolder(folder)
        : new PostgresStore(
            new PostgresAddress(url, null), folder, StoreOptions.DEFAULT, Duration.ofMinutes(1));
  }

  private static void measure(WorldStore store, int visits) {
    long start = System.nanoTime();
    try (StoredWorld world = new StoredWorld(store)) {
      world.call("visit", Int.ONE, Int.ZERO);
      Measures.print("open and run a first task: %.0f ms", (System.nanoTime() - start) / 1e6);
      visit(world, "read", Int.ZERO, visits);
      visit(world, "change", Int.ONE, visits);
      Measures.print("walk every object: %.1f s", Measures.millis(() -> walk(world)) / 1000);
      Database database = world.database();
      Measures.print(
          "in memory: %,d of %,d objects; %,d MB of a heap of %,d MB",
          database.cachedObjects(),
          database.objectCount(),
          Measures.liveBytes() >> 20,
          Runtime.getRuntime().maxMemory() >> 20);
    }
    Measures.print("check: %.1f s", Measures.millis(store::check) / 1000);
  }

  /** A thousand kinds of thing, and a thousand named things of each kind. */
  private static void build(Path folder) {
    try (StoredWorld world = new StoredWorld(folder)) {
      world.declare("description").declare("contents").declare("visits");
      world.define(
          "furnish",
          """
          set_objname(tosym("thing_" + objnum()));
          description = "Thing " + objnum() + " looks much like the others, only more so.";
          contents = [toobjnum(objnum() - 1), 'worn, 3.5];
          """);
      world.define("touch", "arg change; if (change) visits++; return objnum();");
      world.define(
          "build",
          """
          arg n;
          var i, kind;
          for i in [0 .. n - 1] {
              if (i % 1000)
                  create([kind]).furnish();
              else
                  (kind = create([$root])).furnish();
              refresh();
          }
          """);
      world.define(
          "visit",
          """
          arg n, change;
          var i;
          for i in [1 .. n] {
              lookup(tosym("thing_" + (random(%d) + 1))).touch(change);
              refresh();
          }
          """
              .formatted(OBJECTS));
      world.call("build", Int.of(OBJECTS));
    }
  }

  private static void visit(StoredWorld world, String verb, Int change, int visits) {
    double millis = Measures.millis(() -> world.call("visit", Int.of(visits), change));
    Measures.print("%s random objects by name: %,.0f a second", verb, visits / millis * 1000);
  }

  private static void walk(StoredWorld world) {
    world.define(
        "walk",
        """
          var child, sum;
          for child in (children()) {
              sum += child.walk();
              this() == $root ? pause() : refresh();
          }
          return sum + (description ? 1 : 0);
          """);
    Value found = world.call("walk");
    if (!found.equals(Int.of(OBJECTS))) {
      throw new IllegalStateException("The walk found " + found + " objects");
    }
  }
}
