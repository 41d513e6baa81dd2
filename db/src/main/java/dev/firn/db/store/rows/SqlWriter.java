package dev.firn.db.store.rows;

/** A database's connection for writing. One thread at a time uses it. */
public interface SqlWriter extends AutoCloseable {
  /** Stores all of the writes durably, or throws a StoreException. */
  void commit(RowSink.Writes writes);

  /** Gives a little unused space back to the disk, and says whether there is more to give. */
  default boolean shrink() {
    return false;
  }

  @Override
  void close();
}
