package dev.firn.server.loop;

import dev.firn.lang.task.Engine;
import java.time.Duration;

/** Moves a world through time without waiting for it, as tests do. */
public final class TimePassing {
  /** A task may pause for ever, and must not hold the clock back. */
  private static final int MOST_SLICES_A_STEP = 10_000;

  private TimePassing() {}

  /**
   * Runs every timer, sleeper and heartbeat that falls due within a time, each at its own moment,
   * with the tasks that they leave paused. Call it on the world's thread, between slices.
   */
  public static void pass(Engine engine, Duration time) {
    runPaused(engine);
    engine.clock().advance(time, () -> runPaused(engine));
  }

  private static void runPaused(Engine engine) {
    for (int i = 0; i < MOST_SLICES_A_STEP && engine.hasPaused(); i++) {
      engine.runNextPaused();
    }
  }
}
