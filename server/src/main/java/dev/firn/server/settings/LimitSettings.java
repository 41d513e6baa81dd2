package dev.firn.server.settings;

import dev.firn.builtins.file.Programs;
import dev.firn.builtins.file.WorldFiles;
import dev.firn.db.value.Limits;
import dev.firn.lang.task.EngineOptions;
import dev.firn.server.toml.Section;
import java.time.Duration;

/**
 * The {@code [limits]} table: what ColdC code may use.
 *
 * @param heapPercent how full the heap may stay before tasks are ended to make room
 */
public record LimitSettings(EngineOptions engine, int openFiles, int programs, int heapPercent) {
  private static final int MAX_SIZE = 1 << 30;

  /** Printing and comparing recurse on a value, so the world thread's stack bounds this. */
  private static final int MAX_NESTING = 5000;

  static LimitSettings read(Section limits) {
    EngineOptions engine = EngineOptions.SERVING;
    Duration slice = limits.seconds("slice_seconds", engine.sliceTime());
    if (slice.toMillis() < 10) {
      throw limits.error("slice_seconds", "must be 0.01 or more");
    }
    return new LimitSettings(
        engine
            .withLimits(sizes(limits))
            .withSliceTime(slice)
            .withMaxTasks(limits.integer("tasks", engine.maxTasks(), 1, MAX_SIZE)),
        limits.integer("open_files", WorldFiles.DEFAULT_MAX_OPEN, 0, MAX_SIZE),
        limits.integer("running_programs", Programs.DEFAULT_MAX_RUNNING, 0, MAX_SIZE),
        limits.integer("heap_percent", 70, 10, 90));
  }

  private static Limits sizes(Section limits) {
    Limits usual = Limits.DEFAULT;
    return new Limits(
        limits.integer("string_characters", usual.maxText(), 1, MAX_SIZE),
        limits.integer("buffer_bytes", usual.maxBuffer(), 1, MAX_SIZE),
        limits.integer("list_elements", usual.maxList(), 1, MAX_SIZE),
        limits.integer("dictionary_entries", usual.maxDict(), 1, MAX_SIZE),
        limits.integer("value_bytes", usual.maxWeight(), 1, MAX_SIZE),
        limits.integer("value_nesting", usual.maxDepth(), 1, MAX_NESTING));
  }
}
