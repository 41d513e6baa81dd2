package dev.firn.db.store.rows;

import dev.firn.db.object.Change;
import dev.firn.db.object.StoreException;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Semaphore;
import org.jspecify.annotations.Nullable;

/**
 * The thread that writes. Commits that arrive while it waits for the disk go together into the next
 * transaction, so a busy world pays for one flush and not for one a command.
 */
final class WriterThread implements AutoCloseable {
  /** Roughly how many bytes may wait for the disk before the world has to. */
  private static final int BACKLOG_BYTES = 32 << 20;

  private static final int CHANGE_BYTES = 100;

  private record Commit(List<Change> changes, int bytes, CompletableFuture<Void> done) {}

  private final String place;
  private final SqlWriter writer;
  private final Queue<Commit> queue = new ConcurrentLinkedQueue<>();
  private final Semaphore backlog = new Semaphore(BACKLOG_BYTES);
  private final ExecutorService thread =
      Executors.newSingleThreadExecutor(
          work -> {
            Thread made = new Thread(work, "firn-store");
            made.setDaemon(true);
            return made;
          });

  private CompletableFuture<Void> last = CompletableFuture.completedFuture(null);

  /** Later commits build on one that failed, so none may be stored after it. */
  private @Nullable StoreException failure;

  private boolean isShrinking;
  private volatile boolean isClosing;

  WriterThread(String place, SqlWriter writer) {
    this.place = place;
    this.writer = writer;
    thread.execute(this::shrink);
  }

  CompletableFuture<Void> submit(List<Change> changes) {
    if (changes.isEmpty() && last.isDone() && !last.isCompletedExceptionally()) {
      return last;
    }
    Commit commit = new Commit(changes, sizeOf(changes), new CompletableFuture<>());
    backlog.acquireUninterruptibly(commit.bytes());
    queue.add(commit);
    thread.execute(this::writeWaiting);
    last = commit.done();
    return last;
  }

  private static int sizeOf(List<Change> changes) {
    long bytes = (1L + changes.size()) * CHANGE_BYTES;
    for (Change change : changes) {
      if (change instanceof Change.PutVariable put) {
        bytes += put.value().length;
      } else if (change instanceof Change.EditVariable edit) {
        bytes += edit.edit().length;
      } else if (change instanceof Change.PutTimer put) {
        bytes += put.timer().encodedArguments().length;
      } else if (change instanceof Change.PutRevision put) {
        bytes += put.revision().bytes();
      } else if (change instanceof Change.PutAnnotation put) {
        bytes += put.value().length;
      }
    }
    return (int) Math.min(bytes, BACKLOG_BYTES);
  }

  private void writeWaiting() {
    List<Commit> group = new ArrayList<>();
    List<List<Change>> changes = new ArrayList<>();
    for (Commit commit = queue.poll(); commit != null; commit = queue.poll()) {
      group.add(commit);
      if (!commit.changes().isEmpty()) {
        changes.add(commit.changes());
      }
    }
    if (failure == null && !changes.isEmpty()) {
      try {
        writer.commit(sink -> write(changes, new RowWriter(sink)));
      } catch (StoreException e) {
        failure = e;
      } catch (RuntimeException | OutOfMemoryError e) {
        failure = new StoreException("cannot write the world in " + place + ": " + e, e);
      }
    }
    for (Commit commit : group) {
      backlog.release(commit.bytes());
      if (failure == null) {
        commit.done().complete(null);
      } else {
        commit.done().completeExceptionally(failure);
      }
    }
    if (!changes.isEmpty() && !isShrinking) {
      shrink();
    }
  }

  private static void write(List<List<Change>> commits, RowWriter rows) throws SQLException {
    for (List<Change> changes : commits) {
      for (Change change : changes) {
        rows.apply(change);
      }
    }
  }

  /** Each further step queues behind the commits that have arrived meanwhile. */
  private void shrink() {
    isShrinking = failure == null && !isClosing && writer.shrink();
    if (isShrinking) {
      thread.execute(this::shrink);
    }
  }

  @Override
  public void close() {
    isClosing = true;
    CompletableFuture.runAsync(this::writeWaiting, thread).join();
    thread.shutdown();
    writer.close();
  }
}
