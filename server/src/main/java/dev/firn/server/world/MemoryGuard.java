package dev.firn.server.world;

import dev.firn.lang.task.Task;
import dev.firn.server.loop.Loop;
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

  /** Ending a task that holds less than this would gain nothing. */
  private static final long LIGHT_TASK_BYTES = 2048;

  /** The guard's own collections may take about one part in this many of the time. */
  private static final int PATIENCE = 20;

  private final Loop loop;
  private final MemoryPoolMXBean survivors;
  private final long capacity;
  private final long limit;
  private long quietUntil = System.nanoTime();
  private long usedAfterCollection;
  private volatile boolean shedding;

  private MemoryGuard(Loop loop, MemoryPoolMXBean survivors, int percent) {
    this.loop = loop;
    this.survivors = survivors;
    long max = survivors.getUsage().getMax();
    this.capacity = max > 0 ? max : Runtime.getRuntime().maxMemory();
    this.limit = capacity / 100 * percent;
  }

  /** Watches the part of the heap where lasting data ends up, from the timer's thread. */
  @SuppressWarnings("FutureReturnValueIgnored") // it runs until the timer is shut down
  static void watch(Loop loop, ScheduledExecutorService timer, int percent) {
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

  private void shed(long excess) {
    try {
      List<Holder> heaviestFirst =
          loop.engine().tasks().stream()
              .map(task -> new Holder(task, task.weight()))
              .filter(holder -> holder.bytes() >= LIGHT_TASK_BYTES)
              .sorted(Comparator.comparingLong(Holder::bytes).reversed())
              .toList();
      int ended = 0;
      for (long freed = 0; freed < excess && ended < heaviestFirst.size(); ended++) {
        loop.engine().cancel(heaviestFirst.get(ended).task());
        freed += heaviestFirst.get(ended).bytes();
      }
      LOG.warn(
          "The heap went past limits.heap_percent; cancelled {} waiting tasks to make room", ended);
    } finally {
      shedding = false;
    }
  }

  private record Holder(Task task, long bytes) {}
}
