package dev.firn.db.store;

import dev.firn.db.object.Store;
import dev.firn.db.store.rows.Deletion;
import dev.firn.db.store.rows.RowSink;
import dev.firn.db.store.rows.SqlWriter;
import dev.firn.db.store.rows.Table;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Writes a store's file, a statement a row. */
final class SqliteWriter implements SqlWriter, RowSink {
  private final Path file;
  private final Connection connection;
  private final FreePages freePages;
  private final Map<Object, PreparedStatement> statements = new HashMap<>();

  /** Takes the connection over. */
  SqliteWriter(Path file, Connection connection) {
    this.file = file;
    this.connection = connection;
    this.freePages = new FreePages(file, connection);
  }

  @Override
  public void commit(Writes writes) {
    try {
      run("BEGIN IMMEDIATE", Function.identity());
      writes.to(this);
      run("COMMIT", Function.identity());
    } catch (SQLException e) {
      throw SqliteErrors.of("write", file, e);
    }
  }

  @Override
  public void put(Table table, @Nullable Object... row) throws SQLException {
    run(table, SqliteWriter::insertion, row);
  }

  @Override
  public void delete(Deletion deletion, Object... values) throws SQLException {
    run(deletion, SqliteWriter::deletion, values);
  }

  @Override
  public void setTotals(Store.Totals totals) throws SQLException {
    run(SET_TOTALS, Function.identity(), totals.objects(), totals.nextId(), totals.nextRank());
  }

  private static String insertion(Table table) {
    String values =
        table.columns().stream().map(SqliteWriter::parameter).collect(Collectors.joining(", "));
    String key = table.key().stream().map(Table.Column::name).collect(Collectors.joining(", "));
    return "INSERT INTO " + table.sqlName() + " VALUES (" + values + ")" + table.onConflict(key);
  }

  private static String deletion(Deletion deletion) {
    List<Table.Column> columns = deletion.columns();
    return IntStream.range(0, columns.size())
        .mapToObj(
            i ->
                columns.get(i).name()
                    + (deletion.isLowerBound(i) ? " >= " : " = ")
                    + parameter(columns.get(i)))
        .collect(
            Collectors.joining(
                " AND ", "DELETE FROM " + deletion.table().sqlName() + " WHERE ", ""));
  }

  private static String parameter(Table.Column column) {
    return column.content() == Table.Content.TEXT ? "CAST(? AS TEXT)" : "?";
  }

  private <K> void run(K key, Function<K, String> sql, @Nullable Object... parameters)
      throws SQLException {
    PreparedStatement statement = statements.get(key);
    if (statement == null) {
      statement = connection.prepareStatement(sql.apply(key));
      statements.put(key, statement);
    }
    for (int i = 0; i < parameters.length; i++) {
      statement.setObject(i + 1, parameters[i]);
    }
    statement.executeUpdate();
    statement.clearParameters();
  }

  @Override
  public boolean shrink() {
    return freePages.giveBackSome();
  }

  /** Also rolls back a transaction that failed. */
  @Override
  public void close() {
    try {
      connection.close();
    } catch (SQLException e) {
      throw SqliteErrors.of("close", file, e);
    }
  }
}
