package dev.firn.db.store.postgres;

import dev.firn.db.object.StoreException;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;

/**
 * The one row that says who may write a world.
 *
 * @param token a random even number that the holder chose, or {@link #NOBODY}. Its heartbeat's
 *     session has the advisory lock of that number, and its writing session that of the next
 * @param name the holder's process and machine, for messages
 * @param commits counts the world's commits, so that a writer can learn whether its last was made
 */
record Holder(long token, String name, long commits) {
  static final long NOBODY = 0;
  static final String COLUMNS = "token, name, commits";

  /** The sessions that hold the advisory lock of the number that follows. */
  static final String SESSIONS =
      "FROM pg_locks WHERE locktype = 'advisory' AND objsubid = 1"
          + " AND (classid::bigint << 32 | objid::bigint) =";

  /** Beats are counted in a sequence, which no transaction can hold up and which leaves no rows. */
  static void createTables(Connection connection) throws SQLException {
    Queries.execute(
        connection,
        """
        CREATE TABLE holder (token bigint NOT NULL, name text NOT NULL, commits bigint NOT NULL);
        INSERT INTO holder VALUES (0, '', 0);
        CREATE SEQUENCE beats\
        """);
  }

  /** From a row that starts with {@link #COLUMNS}. */
  static Holder in(ResultSet row) throws SQLException {
    return new Holder(row.getLong(1), row.getString(2), row.getLong(3));
  }

  static StoreException missing(PostgresAddress address) {
    return StoreException.damaged(address, "the row of its holder is lost");
  }

  /** Marks a session with an advisory lock, by which another can see it and end it. */
  static void mark(Connection connection, long key) throws SQLException {
    Queries.execute(connection, "SELECT pg_advisory_lock_shared(?)", key);
  }

  /** Ends the sessions with a mark, and so any transaction that they have left open. */
  static void endSessions(Connection connection, long key) throws SQLException {
    Queries.execute(connection, "SELECT pg_terminate_backend(pid) " + SESSIONS + " ?", key);
  }
}
