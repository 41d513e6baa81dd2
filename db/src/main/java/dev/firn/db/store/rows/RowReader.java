package dev.firn.db.store.rows;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.firn.db.object.Dialect;
import dev.firn.db.object.Store;
import dev.firn.db.object.StoreException;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Runs queries for the readers of each table, and remembers whether any found damage or failed. */
final class RowReader {
  private final SqlReader sql;
  private @Nullable StoreException failure;

  RowReader(SqlReader sql) {
    this.sql = sql;
  }

  Dialect dialect() {
    List<String> labels = new ArrayList<>();
    query("SELECT dialect FROM world", row -> labels.add(text(row, 1)));
    Dialect dialect = labels.size() == 1 ? Dialect.ofLabel(labels.get(0)) : null;
    if (dialect == null) {
      throw damaged("its dialect is lost");
    }
    return dialect;
  }

  Store.Totals totals() {
    List<Store.Totals> found = new ArrayList<>();
    query(
        "SELECT objects, next_id, next_rank FROM world",
        row -> found.add(new Store.Totals(row.getLong(1), row.getLong(2), row.getLong(3))));
    return found.get(0);
  }

  void query(String query, SqlReader.RowHandler handler, Object... parameters) {
    try {
      sql.query(query, handler, parameters);
    } catch (StoreException e) {
      failure = e;
      throw e;
    }
  }

  String among() {
    return sql.among();
  }

  void verify(boolean isSound, String what, long id) {
    if (!isSound) {
      verify(false, what + " of #" + id);
    }
  }

  void verify(boolean isSound, String what) {
    if (!isSound) {
      throw damaged("what is stored for " + what + " is wrong");
    }
  }

  StoreException damaged(String how) {
    failure = StoreException.damaged(sql.place(), how);
    return failure;
  }

  /** The last read that failed. */
  @Nullable StoreException failure() {
    return failure;
  }

  static byte[] bytes(ResultSet row, int column) throws SQLException {
    return Columns.orNothing(row.getBytes(column));
  }

  static String text(ResultSet row, int column) throws SQLException {
    return new String(bytes(row, column), UTF_8);
  }
}
