package dev.firn.db.store.postgres;

import dev.firn.db.store.rows.SqlReader;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;

/** Reads a world's tables. */
abstract class PostgresReader implements SqlReader {
  final PostgresAddress address;

  private PostgresReader(PostgresAddress address) {
    this.address = address;
  }

  /** For the holder: each query sees the last commit, and waits through an outage. */
  static SqlReader of(PostgresLease lease) {
    return new Live(lease);
  }

  /** Sees the world as it is now, whatever is written afterwards. It fails with its connection. */
  static SqlReader snapshot(PostgresAddress address) {
    Connection connection = null;
    try {
      connection = address.connect();
      Queries.limitSilence(connection, Snapshot.LONGEST_SILENCE);
      Queries.execute(connection, "SET default_transaction_isolation = 'repeatable read'");
      connection.setReadOnly(true);
      connection.setAutoCommit(false);
      PostgresSchema.recognise(connection, address, false);
      SqlReader snapshot = new Snapshot(address, connection);
      connection = null;
      return snapshot;
    } catch (SQLException e) {
      throw PostgresErrors.of("read", address, e);
    } finally {
      RenewedConnection.drop(connection);
    }
  }

  private static void run(
      Connection connection, String sql, int rowsAtOnce, RowHandler handler, Object[] parameters)
      throws SQLException {
    try (PreparedStatement statement = Queries.prepare(connection, sql, parameters)) {
      statement.setFetchSize(rowsAtOnce);
      try (ResultSet rows = statement.executeQuery()) {
        while (rows.next()) {
          handler.accept(rows);
        }
      }
    }
  }

  @Override
  public String among() {
    return "= ANY (?)";
  }

  @Override
  public String place() {
    return address.toString();
  }

  private static final class Live extends PostgresReader {
    private static final Duration LONGEST_SILENCE = Duration.ofSeconds(30);

    private final PostgresLease lease;
    private final RenewedConnection connection;

    Live(PostgresLease lease) {
      super(lease.address());
      this.lease = lease;
      this.connection =
          lease.connection(
              "read",
              fresh -> {
                lease.verify(fresh, "SELECT " + Holder.COLUMNS + " FROM holder");
                Queries.limitSilence(fresh, LONGEST_SILENCE);
              });
    }

    /** The whole answer arrives before the handler sees a row, so a second try repeats none. */
    @Override
    public void query(String sql, RowHandler handler, Object... parameters) {
      long start = System.nanoTime();
      if (connection.run(open -> run(open, sql, 0, handler, parameters))) {
        lease.noteStall(System.nanoTime() - start);
      }
    }

    @Override
    public void close() {
      connection.closeAfter(open -> {});
    }
  }

  private static final class Snapshot extends PostgresReader {
    private static final Duration LONGEST_SILENCE = Duration.ofMinutes(5);
    private static final int ROWS_AT_ONCE = 2000;

    private final Connection connection;

    Snapshot(PostgresAddress address, Connection connection) {
      super(address);
      this.connection = connection;
    }

    @Override
    public void query(String sql, RowHandler handler, Object... parameters) {
      try {
        run(connection, sql, ROWS_AT_ONCE, handler, parameters);
      } catch (SQLException e) {
        throw PostgresErrors.of("read", address, e);
      }
    }

    @Override
    public void close() {
      try {
        connection.close();
      } catch (SQLException e) {
        throw PostgresErrors.of("close", address, e);
      }
    }
  }
}
