package dev.firn.db.store;

import dev.firn.db.object.Change;
import dev.firn.db.object.Dialect;
import dev.firn.db.object.Store;
import dev.firn.db.object.StoredAnnotations;
import dev.firn.db.object.StoredHistory;
import dev.firn.db.timer.StoredTimers;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** The store in one SQLite file. The world's thread reads it while another thread writes. */
final class SqliteStore implements Store {
  private final Path file;
  private final RowReader reader;
  private final @Nullable WriterThread committer;
  private final Runnable afterClosing;

  private SqliteStore(
      Path file, RowReader reader, @Nullable WriterThread committer, Runnable afterClosing) {
    this.file = file;
    this.reader = reader;
    this.committer = committer;
    this.afterClosing = afterClosing;
  }

  static SqliteStore snapshot(Path file, RowReader reader) {
    return new SqliteStore(file, reader, null, () -> {});
  }

  /** A store that writes through a connection, which it takes over. */
  static SqliteStore writable(Path file, Connection connection, Runnable afterClosing)
      throws SQLException {
    try {
      RowReader reader = RowReader.open(file, false);
      return new SqliteStore(
          file, reader, new WriterThread(file, new RowWriter(connection)), afterClosing);
    } catch (StoreException e) {
      connection.close();
      throw e;
    }
  }

  @Override
  public Dialect dialect() {
    return reader.dialect();
  }

  @Override
  public Totals totals() {
    return reader.totals();
  }

  @Override
  public @Nullable ObjectRow read(long id) {
    return reader.read(id);
  }

  @Override
  public long idOf(String name) {
    return reader.idOf(name);
  }

  @Override
  public List<Child> childrenOf(long id) {
    return reader.childrenOf(id);
  }

  @Override
  public long[] ids() {
    return reader.ids();
  }

  @Override
  public StoredTimers timers() {
    return new TimerRows(reader);
  }

  @Override
  public StoredHistory history() {
    return new RevisionRows(reader);
  }

  @Override
  public StoredAnnotations annotations() {
    return new AnnotationRows(reader);
  }

  @Override
  public CompletableFuture<Void> write(List<Change> changes) {
    // It cut some task's slice short, and the file may be damaged: nothing more is written.
    StoreException failedRead = reader.failure();
    if (failedRead != null) {
      return CompletableFuture.failedFuture(failedRead);
    }
    return committer == null
        ? CompletableFuture.failedFuture(new StoreException(file + " is open only for reading"))
        : committer.submit(changes);
  }

  @Override
  public void close() {
    // The writer closes last, and so folds the log into the file.
    try (committer) {
      reader.close();
    } catch (SQLException e) {
      throw StoreException.of("close", file, e);
    } finally {
      afterClosing.run();
    }
  }
}
