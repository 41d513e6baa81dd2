package dev.firn.db.store.rows;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.firn.db.object.Access;
import dev.firn.db.object.Store;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.ObjLongConsumer;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * Reads whole objects, and refuses rows that fail their checksums. The rows of the three tables are
 * given one shape, so that one query, and one round trip, fetches all of an object or of many.
 */
final class ObjectRows {
  private static final int KIND = 1;
  private static final int OBJECT = 2;
  private static final int POSITION = 3;
  private static final int DETAIL = 4;
  private static final int DEFINER = 5;
  private static final int CHECKSUM = 6;
  private static final int NAME = 7;
  private static final int CONTENT = 8;
  private static final int ACCESS = 9;
  private static final int NATIVE = 10;

  private static final int HEADER_KIND = 0;
  private static final int PART_KIND = 1;
  private static final int METHOD_KIND = 2;

  private static final String PARTS =
      "SELECT %s, object, position, part, definer, checksum, name, %s, NULL, NULL FROM variables";
  private static final String METHODS =
      "SELECT %s, object, position, flags, 0, checksum, name, %s, access, native FROM methods";

  private static final String ALL_HEADERS =
      "SELECT 0, id, rank, 0, 0, checksum, name, parents, NULL, NULL FROM objects";
  private static final String ALL_PARTS = PARTS.formatted(PART_KIND, "content");
  private static final String ALL_METHODS = METHODS.formatted(METHOD_KIND, "source");
  private static final String BY_ID = whole(ALL_PARTS, ALL_METHODS, "= ?");
  private static final String BY_NAME =
      whole(ALL_PARTS, ALL_METHODS, "= (SELECT id FROM objects WHERE name = ?)");

  /** These two bound the memory that reading many objects at once can take. */
  private static final int MOST_ROWS = 8192;

  private static final int MOST_ROW_BYTES = 8192;

  /** One row of {@code variables}: a value, or an edit of it. */
  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  private record Part(
      long object, int position, int number, long definer, byte[] name, byte[] content) {}

  private static final Comparator<Part> IN_ORDER =
      Comparator.comparingInt(Part::position).thenComparingInt(Part::number);

  private final RowReader reader;
  private final String byIds;

  ObjectRows(RowReader reader) {
    this.reader = reader;
    String ifSmall = "CASE WHEN octet_length(%s) <= " + MOST_ROW_BYTES + " THEN %s ELSE %s END";
    byIds =
        whole(
                PARTS.formatted(
                    ifSmall.formatted("content", PART_KIND, -1),
                    ifSmall.formatted("content", "content", "NULL")),
                METHODS.formatted(
                    ifSmall.formatted("source", METHOD_KIND, -1),
                    ifSmall.formatted("source", "source", "NULL")),
                reader.among())
            + " LIMIT "
            + MOST_ROWS;
  }

  /** Methods come first, as PostgreSQL takes the types of a union's nulls from what went before. */
  private static String whole(String parts, String methods, String test) {
    return String.join(
        " UNION ALL ",
        methods + " WHERE object " + test,
        parts + " WHERE object " + test,
        ALL_HEADERS + " WHERE id " + test);
  }

  Store.@Nullable ObjectRow read(long id) {
    return readOne(BY_ID, id);
  }

  Store.@Nullable ObjectRow read(String name) {
    return readOne(BY_NAME, name);
  }

  private Store.@Nullable ObjectRow readOne(String query, Object key) {
    Assembly object = new Assembly();
    reader.query(query, object::add, key, key, key);
    return object.finish();
  }

  List<Store.ObjectRow> readSmall(long[] ids) {
    Map<Long, Assembly> objects = new HashMap<>(ids.length * 2);
    int[] rows = {0};
    reader.query(
        byIds,
        row -> {
          rows[0]++;
          objects.computeIfAbsent(row.getLong(OBJECT), id -> new Assembly()).add(row);
        },
        ids,
        ids,
        ids);
    List<Store.ObjectRow> found = new ArrayList<>(objects.size());
    for (int i = 0; i < ids.length && rows[0] < MOST_ROWS; i++) {
      Assembly object = objects.remove(ids[i]);
      Store.ObjectRow row = object == null ? null : object.finish();
      if (row != null) {
        found.add(row);
      }
    }
    return found;
  }

  /** The rows of one object, which may come in any order. */
  private final class Assembly {
    private final List<Part> parts = new ArrayList<>(4);
    private final List<Store.MethodRow> methods = new ArrayList<>();
    private Store.@Nullable ObjectRow header;
    private boolean isWhole = true;

    void add(ResultSet row) throws SQLException {
      switch (row.getInt(KIND)) {
        case HEADER_KIND -> header = header(row, methods);
        case PART_KIND -> parts.add(part(row));
        case METHOD_KIND -> methods.add(method(row));
        default -> isWhole = false;
      }
    }

    Store.@Nullable ObjectRow finish() {
      if (header == null || !isWhole) {
        return null;
      }
      parts.sort(IN_ORDER);
      Store.VariableRow variable = null;
      for (Part part : parts) {
        variable = joined(variable, part);
        if (part.number() == 0) {
          header.variables().add(variable);
        }
      }
      return header;
    }
  }

  /** The variable that a part begins, or the last one with this further edit. */
  private Store.VariableRow joined(Store.@Nullable VariableRow last, Part part) {
    Store.VariableRow variable =
        part.number() == 0
            ? new Store.VariableRow(
                part.position(), part.definer(), new String(part.name(), UTF_8), new ArrayList<>(1))
            : last;
    boolean follows =
        variable != null
            && variable.position() == part.position()
            && variable.parts().size() == part.number();
    reader.verify(follows, "a variable", part.object());
    requireNonNull(variable).parts().add(part.content());
    return variable;
  }

  /** Shows each object in order, without its variables and methods. */
  void forEachHeader(Consumer<Store.ObjectRow> action) {
    reader.query(ALL_HEADERS + " ORDER BY id", row -> action.accept(header(row, List.of())));
  }

  /** Shows each variable with the number of its object. */
  void forEachVariable(ObjLongConsumer<Store.VariableRow> action) {
    class Gathering implements SqlReader.RowHandler {
      private Store.@Nullable VariableRow variable;
      private long object;

      @Override
      public void accept(ResultSet row) throws SQLException {
        Part part = part(row);
        if (part.number() == 0 || part.object() != object) {
          finish();
        }
        variable = joined(variable, part);
        object = part.object();
      }

      void finish() {
        if (variable != null) {
          action.accept(variable, object);
          variable = null;
        }
      }
    }
    Gathering gathering = new Gathering();
    reader.query(ALL_PARTS + " ORDER BY object, position, part", gathering);
    gathering.finish();
  }

  void forEachMethod(ObjLongConsumer<Store.MethodRow> action) {
    reader.query(ALL_METHODS, row -> action.accept(method(row), row.getLong(OBJECT)));
  }

  /** Tests every checksum, in the order that is quickest to read. */
  void verifyChecksums() {
    reader.query(ALL_HEADERS, row -> header(row, List.of()));
    reader.query(ALL_PARTS, this::part);
    reader.query(ALL_METHODS, this::method);
  }

  private Store.ObjectRow header(ResultSet row, List<Store.MethodRow> methods) throws SQLException {
    long id = row.getLong(OBJECT);
    long rank = row.getLong(POSITION);
    byte[] name = optionalBytes(row, NAME);
    byte[] parents = RowReader.bytes(row, CONTENT);
    int checksum = Columns.checksum(new long[] {id, rank}, Columns.orNothing(name), parents);
    reader.verify(checksum == row.getInt(CHECKSUM), "the name or the parents", id);
    return new Store.ObjectRow(
        id,
        name == null ? null : new String(name, UTF_8),
        Columns.toIds(parents),
        rank,
        new ArrayList<>(),
        methods);
  }

  private Part part(ResultSet row) throws SQLException {
    long[] numbers = {
      row.getLong(OBJECT), row.getLong(POSITION), row.getLong(DETAIL), row.getLong(DEFINER)
    };
    byte[] name = RowReader.bytes(row, NAME);
    byte[] content = RowReader.bytes(row, CONTENT);
    int checksum = Columns.checksum(numbers, name, content);
    reader.verify(checksum == row.getInt(CHECKSUM), "a variable", numbers[0]);
    return new Part(numbers[0], (int) numbers[1], (int) numbers[2], numbers[3], name, content);
  }

  private Store.MethodRow method(ResultSet row) throws SQLException {
    long[] numbers = {row.getLong(OBJECT), row.getLong(POSITION), row.getLong(DETAIL)};
    byte[] name = RowReader.bytes(row, NAME);
    byte[] access = RowReader.bytes(row, ACCESS);
    byte[] nativeName = optionalBytes(row, NATIVE);
    byte[] source = RowReader.bytes(row, CONTENT);
    int checksum = Columns.checksum(numbers, name, access, Columns.orNothing(nativeName), source);
    reader.verify(checksum == row.getInt(CHECKSUM), "a method", numbers[0]);
    return new Store.MethodRow(
        new String(name, UTF_8),
        (int) numbers[1],
        requireNonNull(Access.ofLabel(new String(access, UTF_8))),
        (int) numbers[2],
        nativeName == null ? null : new String(nativeName, UTF_8),
        Columns.toLines(source));
  }

  private static byte @Nullable [] optionalBytes(ResultSet row, int column) throws SQLException {
    byte[] bytes = row.getBytes(column);
    return bytes == null && row.wasNull() ? null : Columns.orNothing(bytes);
  }

  List<Store.Child> childrenOf(long id) {
    List<Store.Child> children = new ArrayList<>();
    reader.query(
        "SELECT child, rank FROM children WHERE parent = ?",
        row -> children.add(new Store.Child(row.getLong(1), row.getLong(2))),
        id);
    return children;
  }

  /** Steps from each parent to the next in the index, past all of its children. */
  long[] parents(int most) {
    LongStream.Builder parents = LongStream.builder();
    reader.query(
        """
        WITH RECURSIVE found (id) AS (
          SELECT min(parent) FROM children
          UNION ALL
          SELECT (SELECT min(parent) FROM children WHERE parent > id) FROM found WHERE id IS NOT NULL)
        SELECT id FROM found WHERE id IS NOT NULL LIMIT ?\
        """,
        row -> parents.add(row.getLong(1)),
        most);
    return parents.build().toArray();
  }

  long[] ids() {
    LongStream.Builder ids = LongStream.builder();
    reader.query("SELECT id FROM objects", row -> ids.add(row.getLong(1)));
    return ids.build().toArray();
  }
}
