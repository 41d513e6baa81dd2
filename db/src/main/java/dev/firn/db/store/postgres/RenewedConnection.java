package dev.firn.db.store.postgres;

import dev.firn.db.object.StoreException;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A holder's connection, which is made again whenever it is lost. One thread at a time uses it. */
final class RenewedConnection {
  /** Something to do on a connection, again from its start if that is lost meanwhile. */
  interface Work {
    void on(Connection connection) throws SQLException;
  }

  private static final Logger LOG = LoggerFactory.getLogger(RenewedConnection.class);
  private static final Duration RETRY = Duration.ofMillis(100);

  private final PostgresLease lease;
  private final String action;
  private final Work setUp;
  private volatile @Nullable Connection connection;

  /**
   * Connects when it is first used.
   *
   * @param action what the connection is for, such as "read"
   * @param setUp is done first on each new connection
   */
  RenewedConnection(PostgresLease lease, String action, Work setUp) {
    this.lease = lease;
    this.action = action;
    this.setUp = setUp;
  }

  /** Starts with a connection that is set up already. */
  void adopt(Connection ready) {
    connection = ready;
  }

  /** Tries until the work is done, or gives the lease up and throws. Says if it tried again. */
  boolean run(Work work) {
    long firstFailure = 0;
    for (int attempt = 0; ; attempt++) {
      lease.requireKept();
      try {
        work.on(connected());
        return attempt > 0;
      } catch (SQLException e) {
        close();
        if (!PostgresErrors.mayPass(e)) {
          throw lease.lose(PostgresErrors.of(action, lease.address(), e));
        }
        firstFailure = attempt == 0 ? System.nanoTime() : firstFailure;
        if (System.nanoTime() - firstFailure > lease.patience().toNanos()) {
          throw lease.lose(outOfReach(e));
        }
        lease.noteOutage(e);
        Takeover.pause(attempt == 0 ? Duration.ZERO : RETRY);
      } catch (StoreException e) {
        throw lease.lose(e);
      }
    }
  }

  private Connection connected() throws SQLException {
    Connection current = connection;
    if (current == null) {
      current = lease.address().connectToWrite();
      connection = current;
      setUp.on(current);
    }
    return current;
  }

  private StoreException outOfReach(SQLException last) {
    return new StoreException(
        "cannot %s %s: gave up after %d s (store.reconnect_seconds): %s"
            .formatted(
                action, lease.address(), lease.patience().toSeconds(), PostgresErrors.reason(last)),
        last);
  }

  /** From any thread: makes whatever waits on the present connection fail, and so try another. */
  void interrupt() {
    drop(connection);
  }

  /** The next work gets a new connection. */
  void close() {
    Connection old = connection;
    connection = null;
    drop(old);
  }

  /** Closes the connection, if there is one, with some last work that need not succeed. */
  void closeAfter(Work last) {
    try (Connection old = connection) {
      connection = null;
      if (old != null) {
        last.on(old);
      }
    } catch (SQLException e) {
      LOG.debug("The last work on a connection failed", e);
    }
  }

  /** Closes a connection without waiting for a database that may not answer. */
  static void drop(@Nullable Connection connection) {
    try {
      if (connection != null) {
        connection.abort(Runnable::run);
      }
    } catch (SQLException e) {
      LOG.debug("Could not drop a connection", e);
    }
  }
}
