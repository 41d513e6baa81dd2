package dev.firn.db.store.rows;

import dev.firn.db.object.Store;
import java.sql.SQLException;
import org.jspecify.annotations.Nullable;

/** The writes of one transaction, which a database carries out in its own dialect. */
public interface RowSink {
  String SET_TOTALS = "UPDATE world SET objects = ?, next_id = ?, next_rank = ?";

  /** Something to write. It may be asked to do so again, after a transaction that was lost. */
  interface Writes {
    void to(RowSink sink) throws SQLException;
  }

  /** Adds a row, or changes the one that has its key. */
  void put(Table table, @Nullable Object... row) throws SQLException;

  void delete(Deletion deletion, Object... values) throws SQLException;

  /** Changes the one row of {@link Table#WORLD}. */
  void setTotals(Store.Totals totals) throws SQLException;
}
