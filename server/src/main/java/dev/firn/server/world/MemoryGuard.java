package dev.firn.server.world;

import static java.util.stream.Collectors.groupingBy;

import dev.firn.lang.task.Engine;
import dev.firn.lang.task.Task;
import dev.firn.server.loop.WorldThread;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryPoolMXBean;
import java.lang.management.MemoryType;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Keeps tasks from filling the heap with many values that are each within the limits. Waiting for
 * an OutOfMemoryError would not do: it strikes whichever thread asks next, the store's or a
 * socket's as likely as the culprit.
 */
final class MemoryGuard {
  private static final Logger LOG = LoggerFactory.getLogger(MemoryGuard.class);
  private static final long LOOK_EVERY_MILLIS = 20;

  /** Tasks that hold less than one part in this many of the heap are not worth ending. */
  private static final int LIGHT_SHARE = 1000;

  /** The guard's own collections may take about one part in this many of the time. */
  private static final int PATIENCE = 20;

  private final WorldThread loop;
  private final MemoryPoolMXBean survivors;
  private final long capacity;
  private final long limit;
  private long quietUntil = System.nanoTime();
  private long usedAfterCollection;
  private volatile boolean shedding;

  private MemoryGuard(WorldThread loop, MemoryPoolMXBean survivors, int percent) {
    this.loop = loop;
    this.survivors = survivors;
    long max = survivors.getUsage().getMax();
    this.capacity = max > 0 ? max : Runtime.getRuntime().maxMemory();
    this.limit = capacity / 100 * percent;
  }

  /** Watches the part of the heap where lasting data ends up, from the timer's thread. */
  @SuppressWarnings("FutureReturnValueIgnored") // it runs until the timer is shut down
  static void watch(WorldThread loop, ScheduledExecutorService timer, int percent) {
    timer.execute(
        () -> {
          for (MemoryPoolMXBean pool : ManagementFactory.getMemoryPoolMXBeans()) {
            if (pool.getType() == MemoryType.HEAP && pool.isUsageThresholdSupported()) {
              MemoryGuard guard = new MemoryGuard(loop, pool, percent);
              timer.scheduleWithFixedDelay(
                  guard::look, 0, LOOK_EVERY_MILLIS, TimeUnit.MILLISECONDS);
            }
          }
        });
  }

  private void look() {
    try {
      if (shedding) {
        // The world thread has not come to a boundary, so the running slice is the suspect.
        if (used() > usedAfterCollection + capacity / 100) {
          loop.engine().abortSlice("The server is short of memory.");
        }
      } else if (looksFull() && collect() > limit) {
        long excess = usedAfterCollection - limit + capacity / 10;
        shedding = true;
        loop.execute(() -> shed(excess));
      }
    } catch (OutOfMemoryError e) {
      shedding = false;
      loop.engine().abortSlice("The server is short of memory.");
    }
  }

  /** A heap that is merely near the limit is not collected over and over; a growing one is. */
  private boolean looksFull() {
    long used = used();
    return used > limit && (System.nanoTime() - quietUntil > 0 || used > (limit + capacity) / 2);
  }

  private long collect() {
    long start = System.nanoTime();
    System.gc();
    long end = System.nanoTime();
    quietUntil = end + (end - start) * PATIENCE;
    usedAfterCollection = used();
    return usedAfterCollection;
  }

  private long used() {
    return survivors.getUsage().getUsed();
  }

  /** Tasks that began with one method go together: any left alive could fork the rest again. */
  private void shed(long excess) {
    try {
      Engine engine = loop.engine();
      List<Family> heaviestFirst =
          engine.tasks().stream().collect(groupingBy(Task::entry)).values().stream()
              .map(tasks -> new Family(tasks, tasks.stream().mapToLong(Task::weight).sum()))
              .filter(family -> family.bytes() >= capacity / LIGHT_SHARE)
              .sorted(Comparator.comparingLong(Family::bytes).reversed())
              .toList();
      if (heaviestFirst.isEmpty()) {
        LOG.warn("The heap went past limits.heap_percent, and no waiting task holds much of it");
      }
      long freed = 0;
      for (Family family : heaviestFirst) {
        if (freed < excess) {
          family.tasks().forEach(engine::cancel);
          freed += family.bytes();
          LOG.warn(
              "The heap went past limits.heap_percent; cancelled {} tasks of {}",
              family.tasks().size(),
              family.tasks().get(0).entry());
        }
      }
    } finally {
      shedding = false;
    }
  }

  private record Family(List<Task> tasks, long bytes) {}
}
