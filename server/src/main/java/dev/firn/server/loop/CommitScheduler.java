package dev.firn.server.loop;

import dev.firn.db.object.Lease;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Decides when a world's changes go to disk, and holds output until they are there. Changes gather
 * while a commit is being written, so a busy world pays for one flush of the disk, not one a
 * command. World thread only.
 */
final class CommitScheduler {
  /** How long changes may gather when no output waits for them. */
  static final long UNWATCHED_NANOS = TimeUnit.MILLISECONDS.toNanos(100);

  private static final Logger LOG = LoggerFactory.getLogger(CommitScheduler.class);

  private final BooleanSupplier hasChanges;
  private final Supplier<CompletableFuture<Void>> commit;
  private final Lease lease;
  private final Runnable onWritten;
  private final Consumer<Throwable> onFailure;
  private final Timings latency = new Timings();
  private List<Runnable> held = new ArrayList<>();
  private long lastStart = System.nanoTime();
  private CompletableFuture<Void> writing = CompletableFuture.completedFuture(null);

  /** The end of a chain of every release so far. One failed write fails all that follows it. */
  private CompletableFuture<Void> released = writing;

  /** {@code onWritten} and {@code onFailure} are called on any thread. */
  CommitScheduler(
      BooleanSupplier hasChanges,
      Supplier<CompletableFuture<Void>> commit,
      Lease lease,
      Runnable onWritten,
      Consumer<Throwable> onFailure) {
    this.hasChanges = hasChanges;
    this.commit = commit;
    this.lease = lease;
    this.onWritten = onWritten;
    this.onFailure = onFailure;
  }

  Timings latency() {
    return latency;
  }

  void hold(Runnable release) {
    held.add(release);
  }

  /** Called between slices: commits, or releases output, if the time is right. */
  void atBoundary() {
    if (!hasChanges.getAsBoolean()) {
      releaseHeld();
    } else if (writing.isDone()
        && (!held.isEmpty() || System.nanoTime() - lastStart >= UNWATCHED_NANOS)) {
      startCommit();
    }
  }

  /** Commits for any held output at once, even behind a commit that is still being written. */
  void hurry() {
    if (!held.isEmpty() && hasChanges.getAsBoolean()) {
      startCommit();
    }
  }

  /** Commits what is left and waits until everything is stored and released, or has failed. */
  void finish() {
    if (hasChanges.getAsBoolean()) {
      startCommit();
    }
    releaseHeld();
    released.exceptionally(this::report).join();
  }

  @SuppressWarnings("FutureReturnValueIgnored") // report() has had the failure
  private void startCommit() {
    long start = System.nanoTime();
    lastStart = start;
    try {
      // Nothing may be stored on top of a write that failed.
      writing = writing.isCompletedExceptionally() ? writing : commit.get();
    } catch (RuntimeException | Error e) {
      writing = CompletableFuture.failedFuture(e);
    }
    released = released.runAfterBoth(writing, () -> latency.record(System.nanoTime() - start));
    released.exceptionally(this::report).thenRun(onWritten);
    releaseHeld();
  }

  private void releaseHeld() {
    if (!held.isEmpty()) {
      List<Runnable> batch = held;
      held = new ArrayList<>();
      // Even what needs no commit must not come from a server that may have been replaced.
      released =
          released
              .thenCompose(stored -> lease.whenCertain())
              .thenRun(() -> batch.forEach(CommitScheduler::release));
    }
  }

  private static void release(Runnable release) {
    try {
      release.run();
    } catch (RuntimeException | OutOfMemoryError e) {
      LOG.error("Could not release output", e);
    }
  }

  @SuppressWarnings("NullAway") // null is the only Void
  private Void report(Throwable failure) {
    Throwable cause = failure.getCause();
    onFailure.accept(failure instanceof CompletionException && cause != null ? cause : failure);
    return null;
  }
}
