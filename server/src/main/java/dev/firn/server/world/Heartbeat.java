package dev.firn.server.world;

import java.time.Instant;
import java.util.concurrent.Executor;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Beats as Genesis does: first at once, then whenever the clock's seconds are a multiple of the
 * period. Beats that a busy world misses are not made up. World thread only.
 */
final class Heartbeat {
  private final ScheduledExecutorService timer;
  private final Executor world;
  private final Runnable beat;
  private long period;
  private long lastSecond;
  private @Nullable Future<?> alarm;

  Heartbeat(ScheduledExecutorService timer, Executor world, Runnable beat) {
    this.timer = timer;
    this.world = world;
    this.beat = beat;
  }

  /** Zero stops the beat. */
  void setPeriod(long seconds) {
    period = Math.min(seconds, Integer.MAX_VALUE);
    setAlarm();
  }

  private long dueSecond() {
    // A clock that was set back must not silence the world until it has caught up.
    long last = Math.min(lastSecond, Instant.now().getEpochSecond());
    return last - last % period + period;
  }

  private void setAlarm() {
    if (alarm != null) {
      alarm.cancel(false);
    }
    if (period > 0) {
      long wait = dueSecond() * 1000 - System.currentTimeMillis();
      alarm = timer.schedule(() -> world.execute(this::ring), wait, TimeUnit.MILLISECONDS);
    }
  }

  private void ring() {
    long now = Instant.now().getEpochSecond();
    boolean due = period > 0 && now >= dueSecond();
    if (due) {
      lastSecond = now;
    }
    setAlarm();
    if (due) {
      beat.run();
    }
  }
}
