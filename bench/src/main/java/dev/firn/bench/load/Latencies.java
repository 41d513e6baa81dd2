package dev.firn.bench.load;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CompletableFuture;

/** How long commands waited for their answers. Every one must be answered. */
final class Latencies {
  private final List<CompletableFuture<Long>> waits = new ArrayList<>();

  /** Both are times by {@code System.nanoTime}. */
  void add(long due, CompletableFuture<Long> answered) {
    waits.add(answered.thenApply(time -> time - due));
  }

  /** Waits for the last answers. */
  String summary() {
    long[] sorted = waits.stream().mapToLong(Client::await).sorted().toArray();
    return String.format(
        Locale.ROOT,
        "%,d commands: p50 %.1f ms, p90 %.1f ms, p99 %.1f ms, p99.9 %.1f ms, worst %.1f ms",
        sorted.length,
        millis(sorted, 0.5),
        millis(sorted, 0.9),
        millis(sorted, 0.99),
        millis(sorted, 0.999),
        millis(sorted, 1));
  }

  private static double millis(long[] sorted, double share) {
    return sorted[(int) Math.ceil(share * sorted.length) - 1] / 1e6;
  }
}
