package dev.firn.db.store.postgres;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.firn.db.object.Store;
import dev.firn.db.store.rows.Deletion;
import dev.firn.db.store.rows.RowSink;
import dev.firn.db.store.rows.Table;
import java.nio.ByteBuffer;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One transaction, sent in one round trip unless it is very large. Its rows are gathered into a
 * statement for each kind of deletion and then one for each table, with an array for each column.
 */
final class PostgresBatch implements RowSink {
  private static final long MOST_BYTES = 8 << 20;
  private static final int FIELD_BYTES = 24;

  /** Time enough for a busy database to take {@link #MOST_BYTES}; more gets more. */
  private static final Duration LONGEST_SILENCE = Duration.ofSeconds(15);

  private final Connection connection;
  private final StringBuilder sql = new StringBuilder("BEGIN");
  private final List<Object> parameters = new ArrayList<>();
  private final Map<Deletion, List<@Nullable Object[]>> deletions = new EnumMap<>(Deletion.class);

  /** By the first column, which is what deletions go by, and then by the rest of the key. */
  private final Map<Table, Map<Object, Map<List<Object>, @Nullable Object[]>>> puts =
      new EnumMap<>(Table.class);

  private Store.@Nullable Totals totals;
  private boolean areTablesNew;
  private long bytes;

  PostgresBatch(Connection connection) {
    this.connection = connection;
  }

  /** Adds a statement, which runs before the rows that have not been sent yet. */
  void add(String statement, Object... values) {
    sql.append(sql.isEmpty() ? "" : "; ").append(statement);
    parameters.addAll(Arrays.asList(values));
  }

  /** From now on no row can have the key of another, and there is no index to say so. */
  void expectNewTables() {
    areTablesNew = true;
  }

  @Override
  public void put(Table table, @Nullable Object... row) throws SQLException {
    @Nullable Object[] fields = normalised(row);
    List<Object> key = new ArrayList<>(2);
    for (int i = 1; i < table.key().size(); i++) {
      key.add(comparable(fields[i]));
    }
    puts.computeIfAbsent(table, absent -> new LinkedHashMap<>())
        .computeIfAbsent(comparable(fields[0]), absent -> new LinkedHashMap<>(4))
        .put(key, fields);
    sendIfLarge();
  }

  @Override
  public void delete(Deletion deletion, Object... values) throws SQLException {
    @Nullable Object[] fields = normalised(values);
    // Deletions are sent first, so the rows that this one follows have to go here.
    Map<Object, Map<List<Object>, @Nullable Object[]>> waiting =
        puts.getOrDefault(deletion.table(), Map.of());
    if (deletion.firstColumn() > 0) {
      waiting.values().forEach(rows -> remove(rows, deletion, fields));
    } else if (waiting.containsKey(comparable(fields[0]))) {
      remove(requireNonNull(waiting.get(comparable(fields[0]))), deletion, fields);
    }
    deletions.computeIfAbsent(deletion, absent -> new ArrayList<>()).add(fields);
    sendIfLarge();
  }

  private static void remove(
      Map<List<Object>, @Nullable Object[]> rows, Deletion deletion, @Nullable Object[] values) {
    rows.values().removeIf(row -> matches(row, deletion, values));
  }

  private static boolean matches(
      @Nullable Object[] row, Deletion deletion, @Nullable Object[] values) {
    for (int i = 0; i < values.length; i++) {
      Object field = comparable(row[deletion.firstColumn() + i]);
      Object value = comparable(values[i]);
      if (deletion.isLowerBound(i) ? (Long) field < (Long) value : !field.equals(value)) {
        return false;
      }
    }
    return true;
  }

  @Override
  public void setTotals(Store.Totals latest) {
    totals = latest;
  }

  /** Each field as a Long, bytes or null. */
  private @Nullable Object[] normalised(@Nullable Object[] row) {
    @Nullable Object[] fields = new Object[row.length];
    for (int i = 0; i < row.length; i++) {
      Object field = row[i] instanceof String text ? text.getBytes(UTF_8) : row[i];
      fields[i] = field instanceof Integer number ? Long.valueOf(number) : field;
      bytes += FIELD_BYTES + (field instanceof byte[] content ? content.length : 0);
    }
    return fields;
  }

  private static Object comparable(@Nullable Object field) {
    return field instanceof byte[] content ? ByteBuffer.wrap(content) : requireNonNull(field);
  }

  private void sendIfLarge() throws SQLException {
    if (bytes > MOST_BYTES) {
      send();
    }
  }

  /** Sends what has been gathered, and gives the connection, on which the transaction is open. */
  Connection send() throws SQLException {
    addRows();
    execute();
    return connection;
  }

  void commit() throws SQLException {
    addRows();
    add("COMMIT");
    execute();
  }

  private void execute() throws SQLException {
    Queries.limitSilence(connection, LONGEST_SILENCE.multipliedBy(1 + bytes / MOST_BYTES));
    Queries.execute(connection, sql.toString(), parameters.toArray());
    sql.setLength(0);
    parameters.clear();
    bytes = 0;
  }

  private void addRows() {
    deletions.forEach((deletion, rows) -> add(sqlOf(deletion), arrays(deletion.columns(), rows)));
    deletions.clear();
    puts.forEach(
        (table, groups) -> {
          List<@Nullable Object[]> rows = new ArrayList<>();
          groups.values().forEach(group -> rows.addAll(group.values()));
          add(sqlOf(table), arrays(table.columns(), rows));
        });
    puts.clear();
    if (totals != null) {
      add(SET_TOTALS, totals.objects(), totals.nextId(), totals.nextRank());
      totals = null;
    }
  }

  private static Object[] arrays(List<Table.Column> columns, List<@Nullable Object[]> rows) {
    Object[] arrays = new Object[columns.size()];
    for (int i = 0; i < arrays.length; i++) {
      int column = i;
      arrays[i] =
          columns.get(i).content() == Table.Content.NUMBER
              ? rows.stream().mapToLong(row -> (Long) requireNonNull(row[column])).toArray()
              : rows.stream().map(row -> (byte[]) row[column]).toArray(byte[][]::new);
    }
    return arrays;
  }

  private String sqlOf(Table table) {
    String insertion =
        "INSERT INTO " + table.sqlName() + " SELECT * FROM " + unnest(table.columns());
    return areTablesNew ? insertion : insertion + table.onConflict(PostgresSchema.keyOf(table));
  }

  private static String sqlOf(Deletion deletion) {
    List<Table.Column> columns = deletion.columns();
    String tests =
        joined(
            columns,
            " AND ",
            i ->
                PostgresSchema.indexed(columns.get(i), "t." + columns.get(i).name())
                    + (deletion.isLowerBound(i) ? " >= " : " = ")
                    + PostgresSchema.indexed(columns.get(i), "d.v" + i));
    return "DELETE FROM %s t USING %s AS d (%s) WHERE %s"
        .formatted(
            deletion.table().sqlName(),
            unnest(columns),
            joined(columns, ", ", i -> "v" + i),
            tests);
  }

  private static String unnest(List<Table.Column> columns) {
    return "unnest("
        + joined(columns, ", ", i -> "?::" + PostgresSchema.typeOf(columns.get(i)) + "[]")
        + ")";
  }

  private static String joined(
      List<Table.Column> columns, String separator, IntFunction<String> part) {
    return IntStream.range(0, columns.size()).mapToObj(part).collect(Collectors.joining(separator));
  }
}
