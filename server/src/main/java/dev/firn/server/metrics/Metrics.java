package dev.firn.server.metrics;

import static java.util.stream.Collectors.toMap;

import dev.firn.builtins.system.Release;
import dev.firn.db.object.CacheCounters;
import dev.firn.db.object.Database;
import dev.firn.lang.task.Engine;
import dev.firn.lang.timer.TimerScheduler;
import dev.firn.server.loop.Timings;
import dev.firn.server.net.Network;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;

/**
 * A running server's figures. They are read without the world thread's help, so a count may be a
 * moment old, and there is an answer even while a task holds the world up.
 */
public final class Metrics {
  private static final int SLOW_METHODS_SHOWN = 5;
  private static final double MEGABYTE = 1 << 20;

  private final Engine engine;
  private final Database database;
  private final Network network;
  private final Timings commits;
  private final Supplier<BackupFigures> backups;
  private final Timings timerLateness = new Timings();
  private final SlowTasks slowTasks = new SlowTasks();
  private final long startNanos = System.nanoTime();

  /** Starts to watch the engine's slices. */
  public Metrics(Engine engine, Network network, Timings commits, Supplier<BackupFigures> backups) {
    this.engine = engine;
    this.database = engine.database();
    this.network = network;
    this.commits = commits;
    this.backups = backups;
    TimerScheduler.of(engine).onFiring(timerLateness::record);
    long slow = SlowTasks.THRESHOLD.toNanos();
    engine.onSlice(
        (task, nanos) -> {
          if (nanos >= slow) {
            slowTasks.record(engine.slowMethod(task), nanos);
          }
        });
  }

  /** The lines of the console's {@code status}. */
  public List<String> status() {
    Duration up = uptime();
    Timings.Summary written = commits.summary();
    CacheCounters cache = database.counters();
    List<String> lines = new ArrayList<>();
    lines.add(
        format(
            "Firn %s, up %d d %02d:%02d:%02d",
            Release.version(),
            up.toDays(),
            up.toHoursPart(),
            up.toMinutesPart(),
            up.toSecondsPart()));
    network.boundAddresses().forEach(address -> lines.add("Listening    " + address));
    lines.add(format("Connections  %,d", network.connectionCount()));
    lines.add(format("Commands     %,d", network.commandCount()));
    lines.add(format("Tasks        %,d waiting", engine.taskCount()));
    Timings.Summary late = timerLateness.summary();
    lines.add(
        format(
            "Timers       %,d set; %,d fired, late by %.1f ms on average and %.1f ms at most",
            database.timers().totals().count(),
            late.count(),
            late.mean() * 1000,
            late.longest() * 1000));
    lines.add(
        format(
            "Commits      %,d; mean %.1f ms, longest %.1f ms",
            written.count(), written.mean() * 1000, written.longest() * 1000));
    lines.add(
        format(
            "Cache        %,d objects, %.1f of %.0f MB; %,d hits, %,d misses",
            database.cachedObjects(),
            database.cachedBytes() / MEGABYTE,
            database.cacheCapacity() / MEGABYTE,
            cache.objectHits(),
            cache.objectLoads()));
    lines.add(
        format(
            "Heap         %.0f of %.0f MB",
            heapBytes() / MEGABYTE, Runtime.getRuntime().maxMemory() / MEGABYTE));
    lines.add("Backups      " + backups.get().describe());
    slowTasks.slowestFirst().stream()
        .limit(SLOW_METHODS_SHOWN)
        .map(
            slow ->
                format(
                    "Slow         %s: %,d in %.2f s, longest %.2f s",
                    slow.method(), slow.slices(), slow.seconds(), slow.longest()))
        .forEach(lines::add);
    return lines;
  }

  /** The same figures for Prometheus. */
  Exposition exposition() {
    Exposition page = new Exposition();
    CacheCounters cache = database.counters();
    page.gauge("uptime_seconds", "Time since the server started.", uptime().toSeconds());
    page.gauge("connections", "Open connections.", network.connectionCount());
    page.counter("commands_total", "Calls of parse().", network.commandCount());
    page.gauge("tasks", "Paused and suspended tasks.", engine.taskCount());
    page.gauge("timers", "Timers that are set.", database.timers().totals().count());
    page.histogram(
        "timer_lateness_seconds",
        "Time from when a timer was due until it fired.",
        timerLateness.summary());
    page.histogram(
        "commit_seconds",
        "Time from the start of a commit until it is durable.",
        commits.summary());
    page.counter("cache_hits_total", "Objects found in memory.", cache.objectHits());
    page.counter("cache_misses_total", "Objects read from the store.", cache.objectLoads());
    page.gauge("cache_objects", "Objects in memory.", database.cachedObjects());
    page.gauge("cache_bytes", "Estimated size of the objects in memory.", database.cachedBytes());
    backups.get().addTo(page);
    page.gauge(
        "store_reachable",
        "1 unless the database is out of reach.",
        database.lease().isCertain() ? 1 : 0);
    page.gauge("heap_bytes", "Java heap in use, garbage included.", heapBytes());
    List<SlowTasks.Entry> slow = slowTasks.slowestFirst();
    page.counter(
        "slow_slices_total",
        "Slices of 50 ms or more.",
        "method",
        slow.stream().collect(toMap(SlowTasks.Entry::method, SlowTasks.Entry::slices)));
    page.counter(
        "slow_slice_seconds_total",
        "Time spent in slices of 50 ms or more.",
        "method",
        slow.stream().collect(toMap(SlowTasks.Entry::method, SlowTasks.Entry::seconds)));
    return page;
  }

  private Duration uptime() {
    return Duration.ofNanos(System.nanoTime() - startNanos);
  }

  private static long heapBytes() {
    return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
  }

  @SuppressWarnings("AnnotateFormatMethod") // the annotation would be one more library to ship
  private static String format(String format, Object... arguments) {
    return String.format(Locale.ROOT, format, arguments);
  }
}
