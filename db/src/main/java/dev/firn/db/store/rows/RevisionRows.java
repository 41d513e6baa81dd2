package dev.firn.db.store.rows;

import static java.util.Objects.requireNonNull;

import dev.firn.db.object.Access;
import dev.firn.db.object.Authorship;
import dev.firn.db.object.Revision;
import dev.firn.db.object.StoredHistory;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads and writes the table {@code revisions}. Its two halves are read and checksummed apart. */
final class RevisionRows implements StoredHistory {
  private static final Revision.Earlier NONE = new Revision.Earlier(Access.PUBLIC, 0, List.of());
  private static final String EARLIER =
      "SELECT id, object, access, flags, source_checksum, source FROM revisions";

  private final RowReader reader;

  RevisionRows(RowReader reader) {
    this.reader = reader;
  }

  static void put(RowSink sink, Revision revision, Revision.@Nullable Earlier before)
      throws SQLException {
    Revision.Earlier earlier = before == null ? NONE : before;
    Authorship authorship = revision.authorship();
    byte[] source = Columns.ofLines(earlier.source());
    sink.put(
        Table.REVISIONS,
        revision.id(),
        revision.object(),
        revision.method(),
        authorship.millis(),
        authorship.author(),
        authorship.authorName(),
        authorship.route(),
        revision.existed() ? 1 : 0,
        revision.bytes(),
        checksum(revision),
        earlier.access().label(),
        earlier.flagBits(),
        checksum(revision.id(), earlier.access().label(), earlier.flagBits(), source),
        source);
  }

  private static int checksum(Revision revision) {
    Authorship authorship = revision.authorship();
    long[] numbers = {
      revision.id(),
      revision.object(),
      authorship.millis(),
      authorship.author(),
      revision.existed() ? 1 : 0,
      revision.bytes()
    };
    return Columns.checksum(
        numbers,
        Columns.utf8(revision.method()),
        Columns.utf8(authorship.authorName()),
        Columns.utf8(authorship.route()));
  }

  private static int checksum(long id, String access, int flags, byte[] source) {
    return Columns.checksum(new long[] {id, flags}, Columns.utf8(access), source);
  }

  @Override
  public List<Revision> revisions() {
    List<Revision> revisions = new ArrayList<>();
    reader.query(
        """
        SELECT id, object, method, millis, author, author_name, route, existed, bytes, checksum
        FROM revisions ORDER BY id\
        """,
        row -> revisions.add(revision(row)));
    return revisions;
  }

  private Revision revision(ResultSet row) throws SQLException {
    Revision revision =
        new Revision(
            row.getLong(1),
            row.getLong(2),
            RowReader.text(row, 3),
            new Authorship(
                row.getLong(4), row.getLong(5), RowReader.text(row, 6), RowReader.text(row, 7)),
            row.getInt(8) != 0,
            row.getLong(9));
    reader.verify(checksum(revision) == row.getInt(10), "the history", revision.object());
    return revision;
  }

  @Override
  public Revision.Earlier earlier(Revision revision) {
    List<Revision.Earlier> found = new ArrayList<>(1);
    reader.query(EARLIER + " WHERE id = ?", row -> found.add(earlier(row)), revision.id());
    reader.verify(!found.isEmpty(), "the history", revision.object());
    return found.get(0);
  }

  private Revision.Earlier earlier(ResultSet row) throws SQLException {
    String access = RowReader.text(row, 3);
    int flags = row.getInt(4);
    byte[] source = RowReader.bytes(row, 6);
    boolean isSound = checksum(row.getLong(1), access, flags, source) == row.getInt(5);
    reader.verify(isSound, "the history", row.getLong(2));
    return new Revision.Earlier(
        requireNonNull(Access.ofLabel(access)), flags, Columns.toLines(source));
  }

  void verifyChecksums() {
    revisions();
    reader.query(EARLIER, this::earlier);
  }
}
