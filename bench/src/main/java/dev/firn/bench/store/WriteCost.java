package dev.firn.bench.store;

import dev.firn.db.value.Int;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;

/**
 * What one small change to a large object variable costs, committed by itself: the time until it is
 * durable, and the bytes handed to the system, as Linux counts them.
 */
public final class WriteCost {
  private static final int COMMITS = 1000;

  private record Change(String name, String fill, String step) {}

  private static final String LIST = "kept = map i in [1 .. n] to (refresh() && i);";
  private static final String DICTIONARY = "kept = hash i in [1 .. n] to (refresh() && [i, i]);";

  private static final List<Change> CHANGES =
      List.of(
          new Change("append to a list", LIST, "kept += [i];"),
          new Change("replace in a list", LIST, "kept = replace(kept, i, -i);"),
          new Change("add to a dictionary", DICTIONARY, "kept = dict_add(kept, -i, i);"),
          new Change("append to a string", "kept = \"x\" * n;", "kept += \"y\";"),
          new Change(
              "append to a list in a dictionary",
              LIST + "kept = #[['log, kept]];",
              "kept = dict_add(kept, 'log, kept['log] + [i]);"));

  private WriteCost() {}

  public static void main(String[] arguments) {
    Measures.launch(
        () -> {
          Measures.print("| change | elements | mean ms | p99 ms | bytes written a commit |");
          Measures.print("|---|--:|--:|--:|--:|");
          for (Change change : CHANGES) {
            for (int size : new int[] {1000, 1_000_000}) {
              Measures.inScratchFolder(folder -> measure(folder, change, size));
            }
          }
        });
  }

  private static double[] measure(Path folder, Change change, int size) throws IOException {
    try (StoredWorld world = new StoredWorld(folder)) {
      world.declare("kept").define("fill", "arg n; var i;" + change.fill());
      world.define("step", "arg i;" + change.step()).call("fill", Int.of(size));
    }
    try (StoredWorld world = new StoredWorld(folder)) {
      world.root();
      long before = bytesWritten();
      double[] millis = new double[COMMITS];
      Arrays.setAll(millis, i -> Measures.millis(() -> world.call("step", Int.of(i + 1L))));
      Measures.print(
          "| %s | %,d | %.2f | %.2f | %,d |",
          change.name(),
          size,
          Arrays.stream(millis).sum() / COMMITS,
          Measures.percentile(millis, 99),
          (bytesWritten() - before) / COMMITS);
      return millis;
    }
  }

  private static long bytesWritten() throws IOException {
    for (String line : Files.readAllLines(Path.of("/proc/self/io"))) {
      if (line.startsWith("wchar: ")) {
        return Long.parseLong(line.substring("wchar: ".length()));
      }
    }
    throw new IOException("/proc/self/io does not count the bytes written");
  }
}
