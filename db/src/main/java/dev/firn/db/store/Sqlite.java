package dev.firn.db.store;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import org.sqlite.SQLiteConfig;
import org.sqlite.SQLiteOpenMode;

/** Opens the store's file, in the few ways that it is used. */
final class Sqlite {
  private static final int BUSY_MILLIS = 10_000;
  private static final int CACHE_KIB = 16 << 10;

  private Sqlite() {}

  /** A connection that changes nothing, not even to finish what a crash left in the log. */
  static Connection forReading(Path file) throws SQLException {
    // With no log there is nothing to finish, and only a writable connection clears away the empty
    // one that opening makes.
    return connect(file, Files.exists(log(file)));
  }

  static Connection forWriting(Path file, boolean isDurable) throws SQLException {
    Connection connection = connect(file, false);
    try (Statement statement = connection.createStatement()) {
      statement.execute("PRAGMA synchronous = " + (isDurable ? "FULL" : "OFF"));
      statement.execute("PRAGMA journal_mode = WAL");
      statement.execute("PRAGMA fullfsync = ON");
      statement.execute("PRAGMA journal_size_limit = " + (16 << 20));
      return connection;
    } catch (SQLException e) {
      connection.close();
      throw e;
    }
  }

  static void preload() {
    NativeLibrary.load();
    try (Connection connection = new SQLiteConfig().createConnection("jdbc:sqlite::memory:")) {
      number(connection, "SELECT 1");
    } catch (SQLException e) {
      throw new StoreException("cannot start SQLite: " + e.getMessage());
    }
  }

  private static Connection connect(Path file, boolean isReadOnly) throws SQLException {
    NativeLibrary.load();
    SQLiteConfig config = new SQLiteConfig();
    config.setReadOnly(isReadOnly);
    config.resetOpenMode(SQLiteOpenMode.CREATE);
    // The driver lets one thread at a time into a connection, so SQLite need not.
    config.setOpenMode(SQLiteOpenMode.NOMUTEX);
    config.setCacheSize(-CACHE_KIB);
    config.setBusyTimeout(BUSY_MILLIS);
    config.setGetGeneratedKeys(false);
    // As a URI, so that a folder may have ? or % in its name.
    return config.createConnection("jdbc:sqlite:" + file.toUri().toASCIIString());
  }

  static Path log(Path file) {
    return file.resolveSibling(file.getFileName() + "-wal");
  }

  /** Deletes a store's file and whatever SQLite keeps beside it. */
  static void delete(Path file) throws IOException {
    for (String suffix : List.of("", "-wal", "-shm", "-journal")) {
      Files.deleteIfExists(file.resolveSibling(file.getFileName() + suffix));
    }
  }

  static long number(Connection connection, String query) throws SQLException {
    try (Statement statement = connection.createStatement();
        ResultSet row = statement.executeQuery(query)) {
      return row.next() ? row.getLong(1) : 0;
    }
  }

  static void execute(Connection connection, String sql) throws SQLException {
    try (Statement statement = connection.createStatement()) {
      statement.execute(sql);
    }
  }
}
