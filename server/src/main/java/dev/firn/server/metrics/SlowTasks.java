package dev.firn.server.metrics;

import java.time.Duration;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The slices that kept everyone else waiting, by method. Safe on any thread. */
final class SlowTasks {
  /** A slice this long is one that players can feel. */
  static final Duration THRESHOLD = Duration.ofMillis(50);

  /** A world can make up names without end, and each is a time series to Prometheus. */
  private static final int MOST_METHODS = 100;

  private static final Comparator<Entry> BY_TIME = Comparator.comparingDouble(Entry::seconds);

  private final Map<String, Entry> byMethod = new HashMap<>();

  synchronized void record(String method, long nanos) {
    if (byMethod.size() >= MOST_METHODS && !byMethod.containsKey(method)) {
      byMethod.values().stream().min(BY_TIME).ifPresent(least -> byMethod.remove(least.method()));
    }
    byMethod.merge(method, new Entry(method, 1, nanos / 1e9, nanos / 1e9), Entry::plus);
  }

  synchronized List<Entry> slowestFirst() {
    return byMethod.values().stream().sorted(BY_TIME.reversed()).toList();
  }

  record Entry(String method, long slices, double seconds, double longest) {
    Entry plus(Entry more) {
      return new Entry(
          method, slices + more.slices, seconds + more.seconds, Math.max(longest, more.longest));
    }
  }
}
