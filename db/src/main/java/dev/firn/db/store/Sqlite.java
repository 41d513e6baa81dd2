package dev.firn.db.store;

import dev.firn.db.object.StoreException;
import java.io.IOException;
import java.nio.file.FileSystemException;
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
  static final int BUSY_MILLIS = 10_000;
  private static final int CACHE_KIB = 64 << 10;

  private static final String LOG_INDEX = "-shm";

  private static final String NO_LOCKS = "?vfs=unix-none";

  private Sqlite() {}

  /** A connection that changes nothing, not even to finish what a crash left in the log. */
  static Connection forReading(Path file) throws SQLException {
    boolean hasLog = Files.exists(log(file));
    if (canLock(file)) {
      // With no log there is nothing to finish, and only a writable connection clears away the
      // empty one that opening makes.
      return connect(file, hasLog, "");
    }
    return connect(file, true, hasLog ? NO_LOCKS : "?immutable=1");
  }

  /** Whether a reader finds the files that hold SQLite's locks, or can make and clear them away. */
  static boolean canLock(Path file) {
    return (Files.isWritable(file) && Files.isWritable(log(file).resolveSibling(".")))
        || (Files.exists(log(file)) && Files.exists(beside(file, LOG_INDEX)));
  }

  /** Throws unless the file can be written, and mends the logs made while it could not be. */
  static void requireWritable(Path file) throws IOException {
    if (!Files.isWritable(file) || !Files.isWritable(log(file).resolveSibling("."))) {
      throw new FileSystemException(
          file.toString(), null, "it or its folder is read-only, or another user's");
    }
    for (Path log : List.of(log(file), beside(file, LOG_INDEX))) {
      if (Files.exists(log) && !Files.isWritable(log) && !log.toFile().setWritable(true)) {
        if (log(file).toFile().length() > 0) {
          throw new FileSystemException(
              log.toString(), null, "it is another user's; change its owner, and do not delete it");
        }
        Files.delete(log);
      }
    }
  }

  static Connection forWriting(Path file, boolean isDurable) throws SQLException {
    Connection connection = connect(file, false, "");
    try (Statement statement = connection.createStatement()) {
      if (file.toFile().length() == 0) {
        statement.execute("PRAGMA auto_vacuum = INCREMENTAL");
      }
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

  private static Connection connect(Path file, boolean isReadOnly, String options)
      throws SQLException {
    NativeLibrary.load();
    SQLiteConfig config = new SQLiteConfig();
    config.setReadOnly(isReadOnly);
    config.resetOpenMode(SQLiteOpenMode.CREATE);
    // The driver lets one thread at a time into a connection, so SQLite need not.
    config.setOpenMode(SQLiteOpenMode.NOMUTEX);
    config.setBusyTimeout(BUSY_MILLIS);
    config.setGetGeneratedKeys(false);
    // As a URI, so that a folder may have ? or % in its name.
    Connection connection =
        config.createConnection("jdbc:sqlite:" + file.toUri().toASCIIString() + options);
    try {
      if (options.equals(NO_LOCKS)) {
        // Before anything is read: this keeps the log's index in memory.
        execute(connection, "PRAGMA locking_mode = EXCLUSIVE");
      }
      execute(connection, "PRAGMA cache_size = " + -CACHE_KIB);
      return connection;
    } catch (SQLException e) {
      connection.close();
      throw e;
    }
  }

  static Path log(Path file) {
    return beside(file, "-wal");
  }

  /** If the file is a link, SQLite keeps its other files beside what that leads to. */
  private static Path beside(Path file, String suffix) {
    Path real = realFile(file);
    return real.resolveSibling(real.getFileName() + suffix);
  }

  static Path realFile(Path file) {
    try {
      return Files.isSymbolicLink(file) ? file.toRealPath() : file;
    } catch (IOException dangling) {
      return file;
    }
  }

  /** Deletes a store's file and whatever SQLite keeps beside it. */
  static void delete(Path file) throws IOException {
    deleteLogs(file);
    Files.deleteIfExists(file);
  }

  static void deleteLogs(Path file) throws IOException {
    for (String suffix : List.of("-wal", LOG_INDEX, "-journal")) {
      Files.deleteIfExists(beside(file, suffix));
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
