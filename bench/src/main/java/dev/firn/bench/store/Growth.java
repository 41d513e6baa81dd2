package dev.firn.bench.store;

import dev.firn.db.object.Dialect;
import dev.firn.db.store.WorldFolder;
import dev.firn.db.value.Int;
import dev.firn.lang.textdump.Dump;
import dev.firn.lang.textdump.DumpExport;
import dev.firn.lang.textdump.DumpLoader;
import dev.firn.lang.textdump.DumpWriter;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/**
 * What ten times the data costs in time and in memory allocated, on a stored world with durable
 * commits. An argument chooses the workloads whose names hold it.
 */
public final class Growth {
  private static final int RUNS = 3;

  private static final String CREATE =
      """
      for i in [1 .. n] { create([$root]).keep("thing " + i); refresh(); }\
      """;

  /** Each has the size as {@code n}, locals, and the object variable {@code kept}. */
  private static final List<Workload> WORKLOADS =
      List.of(
          code(
              "text: append to an object variable",
              200_000,
              "kept = \"\"; for i in [1 .. n] { kept += \"word \"; refresh(); }"),
          code(
              "text: read each character, beyond ASCII",
              200_000,
              "x = \"a😀\" * (n / 2); for i in [1 .. n] { y = x[i]; refresh(); }"),
          code(
              "text: take words off the front",
              20_000,
              """
              x = "word " * n;
              while (x) { i = stridx(x, " "); y = substr(x, 1, i); x = substr(x, i + 1); refresh(); }\
              """),
          code(
              "text: explode, join and strsub",
              100_000,
              "kept = strsub(join(explode(\"some words \" * n), \",\"), \"WORDS\", \"text\");"),
          code(
              "list: append to an object variable",
              200_000,
              "kept = []; for i in [1 .. n] { kept += [i]; refresh(); }"),
          code(
              "list: replace each element",
              200_000,
              """
              kept = map i in [1 .. n] to (refresh());
              for i in [1 .. n] { kept = replace(kept, i, -i); refresh(); }\
              """),
          code(
              "list: drain as a queue",
              200_000,
              """
              kept = map i in [1 .. n] to (refresh() && i);
              while (kept) { kept = sublist(kept, 2); refresh(); }\
              """),
          code(
              "dictionary: add to an object variable",
              100_000,
              "kept = #[]; for i in [1 .. n] { kept = dict_add(kept, \"key\" + i, i); refresh(); }"),
          code(
              "dictionary: delete each key",
              100_000,
              """
              kept = hash i in [1 .. n] to (refresh() && [i, i]);
              for i in [1 .. n] { kept = dict_del(kept, i * 7 % n + 1); refresh(); }\
              """),
          code(
              "dictionary: keys built to collide",
              100_000,
              "x = #[]; for i in [1 .. n] { x = dict_add(x, [0, i * 4294967297], i); refresh(); }"),
          code("objects: create", 20_000, CREATE),
          code(
              "objects: create and destroy",
              10_000,
              CREATE + "for x in (children()) { x != $sys && x.vanish(); refresh(); }"),
          new Workload("dump: export", 10_000, (folder, n) -> dump(folder, n, false)),
          new Workload("dump: import", 10_000, (folder, n) -> dump(folder, n, true)));

  private record Cost(double millis, long bytes) {}

  private interface Trial {
    Cost run(Path folder, int size) throws IOException;
  }

  private record Workload(String name, int size, Trial trial) {
    Cost best(int n) throws IOException {
      Cost best = new Cost(Double.MAX_VALUE, 0);
      for (int run = 0; run < RUNS; run++) {
        Cost cost = Measures.inScratchFolder(folder -> trial.run(folder, n));
        best = cost.millis() < best.millis() ? cost : best;
      }
      return best;
    }
  }

  private Growth() {}

  public static void main(String[] arguments) {
    Measures.launch(() -> compare(arguments.length == 0 ? "" : arguments[0]));
  }

  private static void compare(String chosen) throws IOException {
    Measures.print("| workload | n | ms at n | ms at 10n | time | memory allocated |");
    Measures.print("|---|--:|--:|--:|--:|--:|");
    for (Workload workload : WORKLOADS) {
      if (workload.name().contains(chosen)) {
        // The large size goes first, so that a cold JVM cannot flatter the ratio.
        Cost large = workload.best(10 * workload.size());
        Cost small = workload.best(workload.size());
        Measures.print(
            "| %s | %,d | %.1f | %.1f | %.1f× | %.1f× |",
            workload.name(),
            workload.size(),
            small.millis(),
            large.millis(),
            large.millis() / small.millis(),
            (double) large.bytes() / small.bytes());
      }
    }
  }

  private static Workload code(String name, int size, String body) {
    return new Workload(
        name,
        size,
        (folder, n) -> {
          try (StoredWorld world = worldThatRuns(folder, body)) {
            return costOf(() -> world.call("run", Int.of(n)));
          }
        });
  }

  private static StoredWorld worldThatRuns(Path folder, String body) {
    return new StoredWorld(folder.resolve("world"))
        .declare("kept")
        .define("keep", "arg value; kept = value;")
        .define("vanish", "destroy();")
        .define("run", "arg n; var i, x, y;\n" + body);
  }

  private static Cost dump(Path folder, int objects, boolean timesImport) {
    Path file = folder.resolve("textdump");
    Cost export;
    try (StoredWorld world = worldThatRuns(folder, CREATE)) {
      world.call("run", Int.of(objects));
      DumpWriter writer = new DumpWriter(world.database(), world.engine().builtins());
      export = costOf(() -> DumpExport.toFile(writer, file));
    }
    return timesImport ? costOf(() -> load(file, folder.resolve("imported"))) : export;
  }

  private static void load(Path file, Path folder) {
    WorldFolder.create(
        folder,
        Dialect.CLASSIC,
        database ->
            DumpLoader.load(
                Dump.open(file),
                StoredWorld.engineFor(database),
                (where, failure) -> {
                  throw new IllegalStateException(where + ": " + failure);
                }));
  }

  private static Cost costOf(Measures.Job job) {
    System.gc();
    long before = Measures.allocatedBytes();
    double millis = Measures.millis(job);
    return new Cost(millis, Measures.allocatedBytes() - before);
  }
}
