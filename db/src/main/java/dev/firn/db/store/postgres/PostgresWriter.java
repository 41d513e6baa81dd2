package dev.firn.db.store.postgres;

import dev.firn.db.store.rows.RowSink;
import dev.firn.db.store.rows.SqlWriter;
import java.sql.Connection;
import java.sql.SQLException;

/** Commits exactly once, and only while its server holds the world. */
final class PostgresWriter implements SqlWriter {
  /**
   * Begins each commit. Unless the token and the count are as expected it sets a null, which fails
   * the transaction with no further round trip. It also locks the row against a takeover.
   */
  private static final String FENCE =
      "UPDATE holder SET commits = CASE WHEN token = ? AND commits = ? THEN commits + 1 END";

  /** A write, so that it waits for a commit under way and for a synchronous replica to have it. */
  private static final String SETTLE =
      "UPDATE holder SET commits = commits RETURNING " + Holder.COLUMNS;

  private final PostgresLease lease;
  private final RenewedConnection connection;

  /** The count of commits that the present connection found, or has brought about. */
  private long stored;

  PostgresWriter(PostgresLease lease) {
    this.lease = lease;
    this.connection = lease.connection("write", this::setUp);
    connection.run(ready -> {});
  }

  private void setUp(Connection fresh) throws SQLException {
    // The database may not know yet that the last session is lost, and keep its commit open.
    Holder.endSessions(fresh, lease.token() + 1);
    Holder.mark(fresh, lease.token() + 1);
    stored = lease.verify(fresh, SETTLE).commits();
  }

  @Override
  public void commit(RowSink.Writes writes) {
    transact(
        batch -> {
          writes.to(batch);
          batch.commit();
        });
  }

  /** Fills a batch that has been begun, and commits it. */
  interface Transaction {
    void in(PostgresBatch batch) throws SQLException;
  }

  void transact(Transaction transaction) {
    long number = lease.commits() + 1;
    connection.run(
        open -> {
          if (stored < number) {
            attempt(open, transaction, number);
          }
        });
    lease.noteCommit(number);
  }

  private void attempt(Connection open, Transaction transaction, long number) throws SQLException {
    PostgresBatch batch = new PostgresBatch(open);
    batch.add(FENCE, lease.token(), number - 1);
    try {
      transaction.in(batch);
      stored = number;
    } catch (SQLException e) {
      if (PostgresErrors.stateOf(e).equals(PostgresErrors.NULL_REFUSED)) {
        // Setting up the next connection finds out why.
        throw new SQLException("the commit was fenced off", PostgresErrors.CLASHED, e);
      }
      throw e;
    }
  }

  @Override
  public void close() {
    connection.closeAfter(open -> {});
  }
}
