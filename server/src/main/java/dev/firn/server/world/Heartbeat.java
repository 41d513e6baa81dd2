package dev.firn.server.world;

import dev.firn.lang.clock.WorldClock;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Beats as Genesis does: first at once, then whenever the clock's seconds are a multiple of the
 * period. Beats that a busy world misses are not made up. However the wall time is set, the next
 * beat is at most one period away. World thread only.
 */
final class Heartbeat {
  private final WorldClock clock;
  private final Runnable beat;
  private long periodMillis;
  private long lastMillis = Long.MIN_VALUE / 2;
  private WorldClock.@Nullable Wakeup next;

  Heartbeat(WorldClock clock, Runnable beat) {
    this.clock = clock;
    this.beat = beat;
  }

  /** Zero stops the beat. */
  void setPeriod(long seconds) {
    periodMillis = Math.min(seconds, Integer.MAX_VALUE) * 1000;
    awaitNext();
  }

  private void awaitNext() {
    if (next != null) {
      next.cancel();
    }
    if (periodMillis > 0) {
      long now = clock.millis();
      long last = Math.min(lastMillis, now);
      long wait = Math.max(0, last - Math.floorMod(last, periodMillis) + periodMillis - now);
      next = clock.after(TimeUnit.MILLISECONDS.toNanos(wait), this::ring);
    }
  }

  private void ring() {
    lastMillis = clock.millis();
    awaitNext();
    beat.run();
  }
}
