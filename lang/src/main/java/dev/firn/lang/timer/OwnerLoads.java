package dev.firn.lang.timer;

import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/**
 * Tells whose timers must give up their place in the order of firing: an owner's who has lately
 * taken more than half of the world's time, and then all of theirs until none is left waiting.
 */
final class OwnerLoads {
  private static final long TOLERATED_NANOS = TimeUnit.MILLISECONDS.toNanos(100);
  private static final int FEWEST_BEFORE_SWEEP = 1000;

  /** By {@link System#nanoTime}, since this is about the processor and not the world's time. */
  private final Map<Long, Long> paidOffAt = new HashMap<>();

  private final Map<Long, Integer> waiting = new HashMap<>();
  private int sweepAt = FEWEST_BEFORE_SWEEP;

  void charge(long owner, long startNanos) {
    long now = System.nanoTime();
    long debt = Math.max(0, paidOffAt.getOrDefault(owner, startNanos) - startNanos);
    // The cap lets an owner who has stopped have their place back soon.
    paidOffAt.put(owner, now + Math.min(debt + now - startNanos, 10 * TOLERATED_NANOS));
    if (paidOffAt.size() > sweepAt) {
      paidOffAt.values().removeIf(at -> at - now < 0);
      sweepAt = FEWEST_BEFORE_SWEEP + 2 * paidOffAt.size();
    }
  }

  boolean mustWait(long owner) {
    Long at = paidOffAt.get(owner);
    return waiting.containsKey(owner) || (at != null && at - System.nanoTime() > TOLERATED_NANOS);
  }

  void beginWait(long owner) {
    waiting.merge(owner, 1, Integer::sum);
  }

  void endWait(long owner) {
    waiting.computeIfPresent(owner, (same, count) -> count == 1 ? null : count - 1);
  }

  boolean isAnyWaiting() {
    return !waiting.isEmpty();
  }
}
