package dev.firn.bench.store;

import dev.firn.lang.task.Engine;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Locale;
import java.util.stream.Stream;

/** Clocks, scales and a folder to work in. */
final class Measures {
  interface Job {
    void run() throws IOException;
  }

  interface FolderJob<T> {
    T runIn(Path folder) throws IOException;
  }

  private Measures() {}

  /** Runs a benchmark on a thread with the stack that ColdC needs. */
  static void launch(Job benchmark) {
    Thread thread = Engine.newThread("benchmark", () -> millis(benchmark));
    thread.setUncaughtExceptionHandler(
        (ended, failure) -> {
          ended.getThreadGroup().uncaughtException(ended, failure);
          System.exit(1);
        });
    thread.start();
  }

  static double millis(Job job) {
    long start = System.nanoTime();
    try {
      job.run();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return (System.nanoTime() - start) / 1e6;
  }

  /** The bytes in use after a full collection. */
  static long liveBytes() {
    System.gc();
    return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
  }

  /** The bytes that this thread has ever allocated. */
  static long allocatedBytes() {
    return ((com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean())
        .getCurrentThreadAllocatedBytes();
  }

  static double percentile(double[] samples, int percent) {
    double[] sorted = samples.clone();
    Arrays.sort(sorted);
    return sorted[(sorted.length - 1) * percent / 100];
  }

  /** Works in a new folder under the current one: the temporary folder may be no disk at all. */
  static <T> T inScratchFolder(FolderJob<T> job) throws IOException {
    Path folder = Files.createTempDirectory(Path.of(""), "firn-bench-");
    try {
      return job.runIn(folder);
    } finally {
      try (Stream<Path> tree = Files.walk(folder)) {
        for (Path path : tree.sorted(Comparator.reverseOrder()).toList()) {
          Files.delete(path);
        }
      }
    }
  }

  @SuppressWarnings("AnnotateFormatMethod") // The annotation is not on the class path.
  static void print(String format, Object... figures) {
    System.out.println(String.format(Locale.ROOT, format, figures));
  }
}
