package dev.firn.db.store.rows;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Copies a world from one kind of database to another, row for row and checksums included. */
public final class TableCopy {
  private TableCopy() {}

  /** Carries a failure to write out through a reader, which would take it for its own. */
  private static final class WriteFailure extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final SQLException failure;

    WriteFailure(SQLException failure) {
      this.failure = failure;
    }
  }

  /** Fills empty tables from a snapshot. */
  public static void copy(SqlReader snapshot, RowSink sink) throws SQLException {
    try {
      for (Table table : Table.values()) {
        snapshot.query(
            "SELECT * FROM " + table.sqlName(), row -> put(sink, table, fields(table, row)));
      }
    } catch (WriteFailure e) {
      throw e.failure;
    }
  }

  private static @Nullable Object[] fields(Table table, ResultSet row) throws SQLException {
    List<Table.Column> columns = table.columns();
    @Nullable Object[] fields = new Object[columns.size()];
    for (int i = 0; i < fields.length; i++) {
      boolean isNumber = columns.get(i).content() == Table.Content.NUMBER;
      Object field = isNumber ? row.getLong(i + 1) : RowReader.bytes(row, i + 1);
      fields[i] = row.wasNull() ? null : field;
    }
    return fields;
  }

  private static void put(RowSink sink, Table table, @Nullable Object[] fields) {
    try {
      sink.put(table, fields);
    } catch (SQLException e) {
      throw new WriteFailure(e);
    }
  }
}
