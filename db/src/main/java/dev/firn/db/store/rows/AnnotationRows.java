package dev.firn.db.store.rows;

import dev.firn.db.object.Change;
import dev.firn.db.object.StoredAnnotations;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;

/** Reads and writes the table {@code annotations}. */
final class AnnotationRows implements StoredAnnotations {
  private final RowReader reader;

  AnnotationRows(RowReader reader) {
    this.reader = reader;
  }

  static void put(RowSink sink, Change.PutAnnotation put) throws SQLException {
    sink.put(
        Table.ANNOTATIONS,
        put.object(),
        put.key(),
        Columns.checksum(new long[] {put.object()}, Columns.utf8(put.key()), put.value()),
        put.value());
  }

  @Override
  public Map<Long, Map<String, byte[]>> between(long from, long to) {
    Map<Long, Map<String, byte[]>> found = new HashMap<>();
    reader.query(
        "SELECT * FROM annotations WHERE object >= ? AND object < ?",
        row ->
            found
                .computeIfAbsent(row.getLong(1), absent -> new TreeMap<>())
                .put(RowReader.text(row, 2), content(row)),
        from,
        to);
    return found;
  }

  private byte[] content(ResultSet row) throws SQLException {
    long object = row.getLong(1);
    byte[] content = RowReader.bytes(row, 4);
    int checksum = Columns.checksum(new long[] {object}, RowReader.bytes(row, 2), content);
    reader.verify(checksum == row.getInt(3), "the last push", object);
    return content;
  }

  void verifyChecksums() {
    reader.query("SELECT * FROM annotations", this::content);
  }
}
