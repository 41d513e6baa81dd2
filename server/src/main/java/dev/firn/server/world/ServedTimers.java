package dev.firn.server.world;

import dev.firn.lang.task.Task;
import dev.firn.lang.timer.TimerScheduler;
import dev.firn.server.loop.WorldThread;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Sets a served world's timers going. */
final class ServedTimers {
  /** A startup() may end in a loop of its own, and never return. */
  private static final long MOST_STARTUP_NANOS = TimeUnit.SECONDS.toNanos(10);

  private final WorldThread world;
  private final TimerScheduler scheduler;

  @SuppressWarnings("FutureReturnValueIgnored") // It only queues work, and ends with the executor.
  ServedTimers(WorldThread world, ScheduledExecutorService helper, FailureLog log) {
    this.world = world;
    this.scheduler = TimerScheduler.of(world.engine());
    scheduler.onTrouble(log::record);
    helper.scheduleWithFixedDelay(
        () -> world.execute(scheduler::watchClock), 1, 1, TimeUnit.SECONDS);
  }

  /** Timers wait for {@code $sys.startup()}, which binds functions and mends what a crash left. */
  void startAfter(@Nullable Task startup) {
    if (startup == null) {
      scheduler.start();
    } else {
      startup.whenDone(scheduler::start);
      world.engine().clock().after(MOST_STARTUP_NANOS, scheduler::start);
    }
  }

  /** From any thread, just before the world stops. */
  void recordTime() {
    world.execute(scheduler::recordTime);
  }
}
