package dev.firn.db.store.rows;

import dev.firn.db.object.Change;
import dev.firn.db.object.Dialect;
import dev.firn.db.object.Lease;
import dev.firn.db.object.Store;
import dev.firn.db.object.StoreException;
import dev.firn.db.object.StoredAnnotations;
import dev.firn.db.object.StoredHistory;
import dev.firn.db.timer.StoredTimers;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** The store in a SQL database. The world's thread reads it while another thread writes. */
public final class SqlStore implements Store {
  private final SqlReader sql;
  private final RowReader reader;
  private final ObjectRows objects;
  private final @Nullable WriterThread writer;
  private final Lease lease;
  private final Runnable release;

  private SqlStore(SqlReader sql, @Nullable WriterThread writer, Lease lease, Runnable release) {
    this.sql = sql;
    this.reader = new RowReader(sql);
    this.objects = new ObjectRows(reader);
    this.writer = writer;
    this.lease = lease;
    this.release = release;
  }

  public static SqlStore snapshot(SqlReader reader) {
    return new SqlStore(reader, null, Lease.PERMANENT, () -> {});
  }

  /** Takes over both connections, and runs {@code release} once they are closed. */
  public static SqlStore writable(
      SqlReader reader, SqlWriter writer, Lease lease, Runnable release) {
    return new SqlStore(reader, new WriterThread(reader.place(), writer), lease, release);
  }

  /** Refuses a store that a later release has written. */
  public static void requireKnownFormat(String place, long version) {
    if (version > Table.FORMAT_VERSION) {
      throw new StoreException(
          "the world in "
              + place
              + " was stored by a newer Firn (format version "
              + version
              + "; this one reads up to "
              + Table.FORMAT_VERSION
              + "). Nothing was changed. Run the newer Firn, or restore a backup from before"
              + " the upgrade");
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
    return objects.read(id);
  }

  @Override
  public @Nullable ObjectRow read(String name) {
    return objects.read(name);
  }

  @Override
  public List<ObjectRow> readSmall(long[] ids) {
    return objects.readSmall(ids);
  }

  @Override
  public List<Child> childrenOf(long id) {
    return objects.childrenOf(id);
  }

  @Override
  public long[] parents(int most) {
    return objects.parents(most);
  }

  @Override
  public long[] ids() {
    return objects.ids();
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
  public Lease lease() {
    return lease;
  }

  @Override
  public CompletableFuture<Void> write(List<Change> changes) {
    // It cut some task's slice short, and the store may be damaged: nothing more is written.
    StoreException failedRead = reader.failure();
    if (failedRead != null) {
      return CompletableFuture.failedFuture(failedRead);
    }
    return writer == null
        ? CompletableFuture.failedFuture(
            new StoreException("the world in " + sql.place() + " is open only for reading"))
        : writer.submit(changes);
  }

  @Override
  public void close() {
    // The writer closes last, and so folds SQLite's log into the file.
    try (writer) {
      sql.close();
    } finally {
      release.run();
    }
  }
}
