package dev.firn.server.world;

import dev.firn.builtins.file.FileErrors;
import dev.firn.db.store.WorldStore;
import dev.firn.server.metrics.BackupFigures;
import dev.firn.server.settings.BackupSettings;
import dev.firn.server.world.BackupFolder.Kind;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A running world's backups, made one at a time on a thread of their own. One that fails is tried
 * again until it succeeds: a world such as ColdCore asks for no other until it is told of that.
 */
@SuppressWarnings("FutureReturnValueIgnored") // each attempt reports its own failure
final class Backups implements AutoCloseable {
  /** Told on the backups' thread how a backup went. */
  interface Listener {
    /** The first attempt failed. {@link #made} may still follow. */
    void failed(String reason);

    void made();
  }

  private static final Logger LOG = LoggerFactory.getLogger(Backups.class);

  /** Looking at the folder costs nothing, so a disk is used as soon as it is mounted. */
  private static final Duration FOLDER_RETRY = Duration.ofMillis(100);

  private static final Duration FIRST_COPY_RETRY = Duration.ofSeconds(1);
  private static final Duration LONGEST_COPY_RETRY = Duration.ofMinutes(10);

  private final Path world;
  private final WorldStore store;
  private final BackupFolder folder;
  private final BackupSettings settings;
  private final ScheduledThreadPoolExecutor thread = HelperThreads.named("firn-backup");

  /** The backup of each kind that is still to be made. A newer one takes an older one's place. */
  private final Map<Kind, Job> wanted = new EnumMap<>(Kind.class);

  private volatile BackupFigures figures = BackupFigures.NONE;

  Backups(Path world, WorldStore store, BackupSettings settings) {
    this.world = world;
    this.store = store;
    this.folder =
        new BackupFolder(Objects.requireNonNullElse(settings.folder(), world.resolve("backups")));
    this.settings = settings;
    thread.setExecuteExistingDelayedTasksAfterShutdownPolicy(false);
  }

  BackupFigures figures() {
    return figures;
  }

  /** Counts from the last scheduled backup, so that restarts do not put the next one off. */
  void startSchedule() {
    long interval = settings.interval().toMillis();
    if (interval > 0) {
      long wait = Math.min(interval, interval - sinceLastScheduled().toMillis());
      thread.scheduleWithFixedDelay(
          () -> start(new Job(Kind.SCHEDULED, null)), wait, interval, TimeUnit.MILLISECONDS);
    }
  }

  /** With none yet, the time since the folder was made by the first start. */
  private Duration sinceLastScheduled() {
    try {
      folder.prepare();
      Instant scheduled = folder.lastMade(Kind.SCHEDULED);
      Instant newest =
          Stream.of(scheduled, folder.lastMade(Kind.REQUESTED))
              .filter(Objects::nonNull)
              .max(Comparator.naturalOrder())
              .orElse(null);
      figures = new BackupFigures(0, 0, newest, null);
      Instant last =
          scheduled != null ? scheduled : Files.getLastModifiedTime(folder.path()).toInstant();
      // A time to come means that the clock was set back, and says nothing of the backup's age.
      Duration age = Duration.between(last, Instant.now());
      return age.toMinutes() < 0 ? settings.interval() : age;
    } catch (IOException e) {
      // A backup is due for all we know, and its failure says what is wrong.
      return settings.interval();
    }
  }

  /** Makes a backup of what has been committed. */
  void request(Listener listener) {
    thread.execute(() -> start(new Job(Kind.REQUESTED, listener)));
  }

  private void start(Job job) {
    wanted.put(job.kind, job);
    job.run();
  }

  private final class Job implements Runnable {
    private final Kind kind;
    private final @Nullable Listener listener;
    private Duration copyRetry = FIRST_COPY_RETRY;
    private @Nullable String lastReason;

    Job(Kind kind, @Nullable Listener listener) {
      this.kind = kind;
      this.listener = listener;
    }

    @Override
    public void run() {
      if (wanted.get(kind) != this) {
        return;
      }
      Path target;
      try {
        folder.prepare();
        target = folder.next(kind, Instant.now());
      } catch (IOException e) {
        if (!reasonOf(e).equals(lastReason)) {
          report(reasonOf(e));
        }
        retryAfter(FOLDER_RETRY);
        return;
      }
      try {
        WorldCopy.copy(world, store, target);
      } catch (IOException | RuntimeException | OutOfMemoryError e) {
        report(reasonOf(e));
        retryAfter(copyRetry);
        copyRetry = copyRetry.multipliedBy(2);
        copyRetry = copyRetry.compareTo(LONGEST_COPY_RETRY) < 0 ? copyRetry : LONGEST_COPY_RETRY;
        return;
      }
      finish(target);
    }

    private void report(String reason) {
      LOG.error("The backup to {} failed, and will be tried again: {}", folder.path(), reason);
      figures = figures.afterFailure(reason);
      if (listener != null && lastReason == null) {
        listener.failed(reason);
      }
      lastReason = reason;
    }

    private void retryAfter(Duration wait) {
      if (!thread.isShutdown()) {
        thread.schedule(this, wait.toMillis(), TimeUnit.MILLISECONDS);
      }
    }

    private void finish(Path target) {
      wanted.remove(kind);
      figures = figures.afterSuccess(Instant.now());
      LOG.info("Backed the world up to {}", target);
      try {
        if (target.startsWith(world)) {
          FileTrees.handToOwner(target);
        }
        folder.prune(kind, settings.keep());
      } catch (IOException e) {
        LOG.warn("Could not remove the old backups: {}", reasonOf(e));
      }
      if (listener != null) {
        listener.made();
      }
    }
  }

  private static String reasonOf(Throwable failure) {
    if (failure instanceof FileSystemException e && e.getFile() != null) {
      return e.getFile() + ": " + FileErrors.reason(e);
    }
    return failure instanceof IOException e
        ? FileErrors.reason(e)
        : Objects.requireNonNullElse(failure.getMessage(), failure.toString());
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
