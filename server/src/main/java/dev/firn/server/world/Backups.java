package dev.firn.server.world;

import dev.firn.builtins.file.FileErrors;
import dev.firn.server.settings.BackupSettings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A running world's backups, made one at a time on a thread of their own. Scheduled ones and those
 * that the world asks for are counted apart, so that a world cannot push the scheduled ones out.
 */
final class Backups implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Backups.class);
  private static final String SCHEDULED = "scheduled-";
  private static final String REQUESTED = "requested-";
  private static final DateTimeFormatter STAMP =
      DateTimeFormatter.ofPattern("uuuuMMdd'T'HHmmss.SSS'Z'", Locale.ROOT).withZone(ZoneOffset.UTC);
  private static final String STAMP_SHAPE = "\\d{8}T\\d{6}\\.\\d{3}Z";

  private final Path world;
  private final Path folder;
  private final BackupSettings settings;
  private final ScheduledThreadPoolExecutor thread = HelperThreads.named("firn-backup");

  Backups(Path world, BackupSettings settings) {
    this.world = world;
    this.folder = Objects.requireNonNullElse(settings.folder(), world.resolve("backups"));
    this.settings = settings;
  }

  /** Counts from the last scheduled backup, so that restarts do not put the next one off. */
  @SuppressWarnings("FutureReturnValueIgnored") // make() logs its own failures
  void startSchedule() {
    long interval = settings.interval().toMillis();
    if (interval > 0) {
      long wait = Math.min(interval, interval - sinceLastScheduled().toMillis());
      thread.scheduleWithFixedDelay(() -> make(SCHEDULED), wait, interval, TimeUnit.MILLISECONDS);
    }
  }

  /** Makes a backup of what has been committed, then runs {@code then}, however it went. */
  void request(Runnable then) {
    thread.execute(
        () -> {
          make(REQUESTED);
          then.run();
        });
  }

  private void make(String kind) {
    Path target = folder.resolve(kind + STAMP.format(Instant.now()));
    try {
      WorldCopy.copy(world, target);
      LOG.info("Backed the world up to {}", target);
      List<Path> all = named(kind + STAMP_SHAPE);
      for (Path old : all.subList(0, Math.max(0, all.size() - settings.keep()))) {
        // Renamed first, so that a crash leaves nothing that looks like a whole backup.
        Files.move(old, folder.resolve(WorldCopy.PARTIAL_PREFIX + old.getFileName()));
      }
      for (Path partial : named(Pattern.quote(WorldCopy.PARTIAL_PREFIX) + ".*")) {
        FileTrees.delete(partial);
      }
    } catch (IOException e) {
      LOG.error("The backup to {} failed: {}", target, FileErrors.reason(e));
    } catch (RuntimeException | OutOfMemoryError e) {
      LOG.error("The backup to {} failed: {}", target, e.getMessage());
    }
  }

  /** With none yet, the time since the backups folder was made by the first start. */
  private Duration sinceLastScheduled() {
    try {
      List<Path> all = named(SCHEDULED + STAMP_SHAPE);
      Path last = all.isEmpty() ? folder : all.get(all.size() - 1);
      return Duration.between(Files.getLastModifiedTime(last).toInstant(), Instant.now());
    } catch (IOException e) {
      throw new ServerException("cannot keep backups in " + folder + ": " + FileErrors.reason(e));
    }
  }

  private List<Path> named(String pattern) throws IOException {
    return FileTrees.entries(Files.createDirectories(folder)).stream()
        .filter(entry -> entry.getFileName().toString().matches(pattern))
        .toList();
  }

  /** Lets a backup that is under way finish. */
  @Override
  public void close() {
    thread.shutdown();
    try {
      if (!thread.awaitTermination(1, TimeUnit.MINUTES)) {
        LOG.warn("Gave up waiting for a backup to finish");
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
