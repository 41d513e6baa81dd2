package dev.firn.db.store;

import dev.firn.db.object.StoreException;
import dev.firn.db.store.rows.SqlReader;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.sqlite.SQLiteErrorCode;

/** Reads a store's file. */
final class SqliteReader implements SqlReader {
  private final Path file;
  private final Connection connection;
  private final Map<String, PreparedStatement> statements = new HashMap<>();
  private final int formatVersion;

  /** How a file that is read without locks was at first; a writer would not know to spare it. */
  private final @Nullable String unlockedState;

  private SqliteReader(
      Path file, Connection connection, int formatVersion, @Nullable String unlockedState) {
    this.file = file;
    this.connection = connection;
    this.formatVersion = formatVersion;
    this.unlockedState = unlockedState;
  }

  /** Each query sees the last commit. */
  static SqliteReader open(Path file) {
    return open(file, false);
  }

  /** Sees the file as it is now, whatever is written afterwards. */
  static SqliteReader snapshot(Path file) {
    return open(file, true);
  }

  private static SqliteReader open(Path file, boolean isSnapshot) {
    try {
      String unlockedState = Sqlite.canLock(file) ? null : stateOf(file);
      Connection connection = Sqlite.forReading(file);
      try {
        if (isSnapshot) {
          Sqlite.execute(connection, "BEGIN");
        }
        int version = SqliteSchema.recognise(connection, file);
        SqliteSchema.standInForLaterTables(connection, version);
        return new SqliteReader(file, connection, version, unlockedState);
      } catch (SQLException | StoreException e) {
        connection.close();
        throw e;
      }
    } catch (SQLException e) {
      throw SqliteErrors.of("read", file, e);
    }
  }

  private static String stateOf(Path file) {
    return file.toFile().lastModified() + " " + Sqlite.log(file).toFile().lastModified();
  }

  int formatVersion() {
    return formatVersion;
  }

  void checkPages() {
    requireOk("PRAGMA quick_check(1)");
  }

  void checkPagesAndIndexes() {
    requireOk("PRAGMA integrity_check(1)");
  }

  private void requireOk(String pragma) {
    List<String> answer = new ArrayList<>();
    query(pragma, row -> answer.add(row.getString(1)));
    if (!answer.equals(List.of("ok"))) {
      throw SqliteErrors.unsound(file);
    }
  }

  /** Writes a compact copy as of one commit. A snapshot cannot. */
  void copyTo(Path emptyFile) throws SQLException {
    try (PreparedStatement copy = connection.prepareStatement("VACUUM INTO ?")) {
      copy.setString(1, emptyFile.toUri().toASCIIString());
      copy.execute();
    }
  }

  @Override
  public void query(String sql, RowHandler handler, Object... parameters) {
    try {
      PreparedStatement statement = statements.get(sql);
      if (statement == null) {
        statement = connection.prepareStatement(sql);
        statements.put(sql, statement);
      }
      for (int i = 0; i < parameters.length; i++) {
        Object value = parameters[i];
        statement.setObject(i + 1, value instanceof long[] ids ? Arrays.toString(ids) : value);
      }
      try (ResultSet rows = statement.executeQuery()) {
        while (rows.next()) {
          handler.accept(rows);
        }
      }
    } catch (SQLException e) {
      // The driver may have finalised a statement that failed.
      statements.remove(sql);
      throw e.getErrorCode() == SQLiteErrorCode.SQLITE_ERROR.code
          ? SqliteErrors.damaged(file, "its tables are not as they should be")
          : SqliteErrors.of("read", file, e);
    }
  }

  @Override
  public String among() {
    return "IN (SELECT value FROM json_each(?))";
  }

  @Override
  public String place() {
    return String.valueOf(file.getParent());
  }

  @Override
  public void close() {
    try {
      connection.close();
    } catch (SQLException e) {
      throw SqliteErrors.of("close", file, e);
    }
    if (unlockedState != null && !unlockedState.equals(stateOf(file))) {
      throw new StoreException(
          "the world in " + place() + " was opened for writing while it was read; try again");
    }
  }
}
