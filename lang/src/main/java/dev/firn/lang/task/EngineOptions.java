package dev.firn.lang.task;

import dev.firn.db.value.Limits;
import dev.firn.lang.run.Tiering;
import java.time.Duration;

/**
 * How an engine runs its tasks.
 *
 * @param isScript whether every task is atomic, as under Genesis's {@code coldcc}
 * @param sliceTime how long a task may run before it lets others, or zero for ever
 * @param maxTasks how many tasks may be waiting at once
 */
public record EngineOptions(
    boolean isScript, Limits limits, Duration sliceTime, int maxTasks, Tiering tiering) {
  public static final EngineOptions SERVING =
      new EngineOptions(false, Limits.DEFAULT, Duration.ofSeconds(5), 250_000, Tiering.DEFAULT);

  public static final EngineOptions SCRIPT =
      new EngineOptions(true, Limits.DEFAULT, Duration.ZERO, SERVING.maxTasks, Tiering.DEFAULT);

  public EngineOptions withLimits(Limits newLimits) {
    return new EngineOptions(isScript, newLimits, sliceTime, maxTasks, tiering);
  }

  public EngineOptions withSliceTime(Duration newSliceTime) {
    return new EngineOptions(isScript, limits, newSliceTime, maxTasks, tiering);
  }

  public EngineOptions withMaxTasks(int newMaxTasks) {
    return new EngineOptions(isScript, limits, sliceTime, newMaxTasks, tiering);
  }

  public EngineOptions withTiering(Tiering newTiering) {
    return new EngineOptions(isScript, limits, sliceTime, maxTasks, newTiering);
  }
}
