package dev.firn.server.loop;

import java.util.Arrays;
import java.util.List;

/** A histogram of how long something took. Safe on any thread. */
public final class Timings {
  /** The buckets' upper bounds, in seconds. */
  public static final List<Double> BOUNDS =
      List.of(0.001, 0.002, 0.005, 0.01, 0.02, 0.05, 0.1, 0.5, 1.0, 5.0);

  private final long[] within = new long[BOUNDS.size()];
  private long count;
  private double total;
  private double longest;

  public synchronized void record(long nanos) {
    double seconds = nanos / 1e9;
    count++;
    total += seconds;
    longest = Math.max(longest, seconds);
    for (int i = within.length - 1; i >= 0 && seconds <= BOUNDS.get(i); i--) {
      within[i]++;
    }
  }

  public synchronized Summary summary() {
    return new Summary(count, total, longest, Arrays.stream(within).boxed().toList());
  }

  /** Times are in seconds; {@code within} counts the events that took no longer than each bound. */
  public record Summary(long count, double total, double longest, List<Long> within) {
    public double mean() {
      return count == 0 ? 0 : total / count;
    }
  }
}
