package dev.firn.db.store;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.firn.db.object.Access;
import dev.firn.db.object.Dialect;
import dev.firn.db.object.Store;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import org.sqlite.SQLiteErrorCode;

/** Reads objects from the tables, and refuses rows that fail their checksums. */
final class RowReader implements AutoCloseable {
  private static final byte[] NOTHING = new byte[0];

  interface RowHandler {
    void accept(ResultSet row) throws SQLException;
  }

  private final Path file;
  private final Connection connection;
  private final Map<String, PreparedStatement> statements = new HashMap<>();
  private final int formatVersion;
  private @Nullable StoreException failure;

  private RowReader(Path file, Connection connection, int formatVersion) {
    this.formatVersion = formatVersion;
    this.file = file;
    this.connection = connection;
  }

  Dialect dialect() {
    List<String> labels = new ArrayList<>();
    query("SELECT dialect FROM world", row -> labels.add(text(row, 1)));
    Dialect dialect = labels.size() == 1 ? Dialect.ofLabel(labels.get(0)) : null;
    if (dialect == null) {
      throw StoreException.damaged(file, "its dialect is lost");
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

  Store.@Nullable ObjectRow read(long id) {
    List<Store.ObjectRow> found = new ArrayList<>(1);
    // While this query is open the others share its locks, which cost more than the rows do.
    query("SELECT * FROM objects WHERE id = ?", row -> found.add(filled(id, object(row))), id);
    return found.isEmpty() ? null : found.get(0);
  }

  private Store.ObjectRow filled(long id, Store.ObjectRow object) {
    query(
        "SELECT * FROM variables WHERE object = ? ORDER BY position, part",
        row -> addPart(row, object.variables()),
        id);
    query("SELECT * FROM methods WHERE object = ?", row -> object.methods().add(method(row)), id);
    return object;
  }

  /** Tests every checksum, in the order that is quickest to read. */
  void verifyChecksums() {
    query("SELECT * FROM objects", this::object);
    query("SELECT * FROM variables", this::part);
    query("SELECT * FROM methods", this::source);
    new TimerRows(this).verifyChecksums();
    new RevisionRows(this).verifyChecksums();
    new AnnotationRows(this).verifyChecksums();
  }

  private Store.ObjectRow object(ResultSet row) throws SQLException {
    long id = row.getLong(1);
    long rank = row.getLong(4);
    byte[] parents = bytes(row, 3);
    int checksum = Columns.checksum(new long[] {id, rank}, bytes(row, 2), parents);
    verify(checksum == row.getInt(5), "the name or the parents", id);
    return new Store.ObjectRow(
        optionalText(row, 2), Columns.toIds(parents), rank, new ArrayList<>(), new ArrayList<>());
  }

  private byte[] part(ResultSet row) throws SQLException {
    long[] numbers = {row.getLong(1), row.getLong(2), row.getLong(3), row.getLong(4)};
    byte[] content = bytes(row, 7);
    int checksum = Columns.checksum(numbers, bytes(row, 5), content);
    verify(checksum == row.getInt(6), "a variable", numbers[0]);
    return content;
  }

  private void addPart(ResultSet row, List<Store.VariableRow> variables) throws SQLException {
    byte[] content = part(row);
    int position = row.getInt(2);
    int part = row.getInt(3);
    if (part == 0) {
      variables.add(
          new Store.VariableRow(position, row.getLong(4), text(row, 5), new ArrayList<>(1)));
    }
    Store.VariableRow last = variables.isEmpty() ? null : variables.get(variables.size() - 1);
    boolean follows = last != null && last.position() == position && last.parts().size() == part;
    verify(follows, "a variable", row.getLong(1));
    requireNonNull(last).parts().add(content);
  }

  private byte[] source(ResultSet row) throws SQLException {
    long[] numbers = {row.getLong(1), row.getLong(3), row.getLong(5)};
    byte[] source = bytes(row, 8);
    int checksum = Columns.checksum(numbers, bytes(row, 2), bytes(row, 4), bytes(row, 6), source);
    verify(checksum == row.getInt(7), "a method", numbers[0]);
    return source;
  }

  private Store.MethodRow method(ResultSet row) throws SQLException {
    List<String> source = Columns.toLines(source(row));
    Access access = requireNonNull(Access.ofLabel(text(row, 4)));
    return new Store.MethodRow(
        text(row, 2), row.getInt(3), access, row.getInt(5), optionalText(row, 6), source);
  }

  void verify(boolean isSound, String what, long id) {
    if (!isSound) {
      verify(false, what + " of #" + id);
    }
  }

  void verify(boolean isSound, String what) {
    if (!isSound) {
      failure = StoreException.damaged(file, "what is stored for " + what + " is wrong");
      throw failure;
    }
  }

  /** The last read that failed. */
  @Nullable StoreException failure() {
    return failure;
  }

  int formatVersion() {
    return formatVersion;
  }

  long idOf(String name) {
    long[] id = {-1};
    query(
        "SELECT id FROM objects WHERE name = CAST(? AS TEXT)",
        row -> id[0] = row.getLong(1),
        Columns.utf8(name));
    return id[0];
  }

  List<Store.Child> childrenOf(long id) {
    List<Store.Child> children = new ArrayList<>();
    query(
        "SELECT child, rank FROM children WHERE parent = ?",
        row -> children.add(new Store.Child(row.getLong(1), row.getLong(2))),
        id);
    return children;
  }

  long[] ids() {
    LongStream.Builder ids = LongStream.builder();
    query("SELECT id FROM objects", row -> ids.add(row.getLong(1)));
    return ids.build().toArray();
  }

  /** The first column of each row of an answer. */
  List<String> texts(String sql) {
    List<String> texts = new ArrayList<>();
    query(sql, row -> texts.add(text(row, 1)));
    return texts;
  }

  static byte[] bytes(ResultSet row, int column) throws SQLException {
    return Objects.requireNonNullElse(row.getBytes(column), NOTHING);
  }

  static String text(ResultSet row, int column) throws SQLException {
    return new String(bytes(row, column), UTF_8);
  }

  private static @Nullable String optionalText(ResultSet row, int column) throws SQLException {
    String text = text(row, column);
    return row.wasNull() ? null : text;
  }

  void query(String sql, RowHandler handler, Object... parameters) {
    try {
      PreparedStatement statement = statements.get(sql);
      if (statement == null) {
        statement = connection.prepareStatement(sql);
        statements.put(sql, statement);
      }
      for (int i = 0; i < parameters.length; i++) {
        statement.setObject(i + 1, parameters[i]);
      }
      try (ResultSet rows = statement.executeQuery()) {
        while (rows.next()) {
          handler.accept(rows);
        }
      }
    } catch (SQLException e) {
      // The driver may have finalised a statement that failed.
      statements.remove(sql);
      failure =
          e.getErrorCode() == SQLiteErrorCode.SQLITE_ERROR.code
              ? StoreException.damaged(file, "its tables are not as they should be")
              : StoreException.of("read", file, e);
      throw failure;
    }
  }

  @Override
  public void close() {
    try {
      connection.close();
    } catch (SQLException e) {
      throw StoreException.of("close", file, e);
    }
  }

  /** Opens a world's file. A snapshot sees it as it is now, whatever is written afterwards. */
  static RowReader open(Path file, boolean isSnapshot) {
    try {
      Connection connection = Sqlite.forReading(file);
      try {
        if (isSnapshot) {
          Sqlite.execute(connection, "BEGIN");
        }
        int version = Schema.recognise(connection, file);
        Schema.standInForLaterTables(connection, version);
        return new RowReader(file, connection, version);
      } catch (SQLException | StoreException e) {
        connection.close();
        throw e;
      }
    } catch (SQLException e) {
      throw StoreException.of("read", file, e);
    }
  }
}
