package dev.firn.db.store.postgres;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** One statement at a time. The driver keeps each prepared for as long as its connection lasts. */
final class Queries {
  private Queries() {}

  /** Makes something of the first row of an answer. */
  interface FirstRow<T> {
    T read(ResultSet row) throws SQLException;
  }

  static PreparedStatement prepare(Connection connection, String sql, Object... parameters)
      throws SQLException {
    PreparedStatement statement = connection.prepareStatement(sql);
    for (int i = 0; i < parameters.length; i++) {
      // A world's text is kept as bytes.
      Object value = parameters[i] instanceof String text ? text.getBytes(UTF_8) : parameters[i];
      statement.setObject(i + 1, value);
    }
    return statement;
  }

  static void execute(Connection connection, String sql, Object... parameters) throws SQLException {
    try (PreparedStatement statement = prepare(connection, sql, parameters)) {
      statement.execute();
    }
  }

  /** Null if there is no row. */
  static <T> @Nullable T first(
      Connection connection, String sql, FirstRow<T> reader, Object... parameters)
      throws SQLException {
    try (PreparedStatement statement = prepare(connection, sql, parameters);
        ResultSet row = statement.executeQuery()) {
      return row.next() ? reader.read(row) : null;
    }
  }

  static @Nullable String text(Connection connection, String sql, Object... parameters)
      throws SQLException {
    return first(connection, sql, row -> row.getString(1), parameters);
  }

  /** How long the database may say nothing before the connection counts as lost; zero for ever. */
  static void limitSilence(Connection connection, Duration limit) throws SQLException {
    connection.setNetworkTimeout(
        Runnable::run, (int) Math.min(limit.toMillis(), Integer.MAX_VALUE));
  }
}
