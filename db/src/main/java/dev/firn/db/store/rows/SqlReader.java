package dev.firn.db.store.rows;

import java.sql.ResultSet;
import java.sql.SQLException;

/** A database's connection for reading. Every failure is a StoreException. */
public interface SqlReader extends AutoCloseable {
  /** Takes the rows of an answer one by one. */
  interface RowHandler {
    void accept(ResultSet row) throws SQLException;
  }

  /** Parameters are numbers, strings, or the {@code long[]} for {@link #among}. */
  void query(String sql, RowHandler handler, Object... parameters);

  /** What follows a column to test whether it is among the numbers of one parameter. */
  String among();

  /** Where the world is, for messages. */
  String place();

  @Override
  void close();
}
