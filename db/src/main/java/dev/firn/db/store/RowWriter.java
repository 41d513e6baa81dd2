package dev.firn.db.store;

import dev.firn.db.object.Change;
import dev.firn.db.object.Store;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Carries out changes as SQL, in transactions. */
final class RowWriter implements AutoCloseable {
  private static final byte[] NOTHING = new byte[0];

  private final Connection connection;
  private final Map<String, PreparedStatement> statements = new HashMap<>();

  RowWriter(Connection connection) {
    this.connection = connection;
  }

  /** Stores all the changes durably, or throws having stored none. */
  void write(List<List<Change>> commits) throws SQLException {
    run("BEGIN IMMEDIATE");
    for (List<Change> changes : commits) {
      for (Change change : changes) {
        apply(change);
      }
    }
    run("COMMIT");
  }

  private void apply(Change change) throws SQLException {
    if (change instanceof Change.PutVariable put) {
      if (put.hadEdits()) {
        deleteParts(put.object(), put.position(), 1);
      }
      putPart(
          put.object(), put.position(), 0, put.definer(), Columns.utf8(put.name()), put.value());
    } else if (change instanceof Change.EditVariable edit) {
      putPart(edit.object(), edit.position(), edit.number(), 0, NOTHING, edit.edit());
    } else if (change instanceof Change.DeleteVariable delete) {
      deleteParts(delete.object(), delete.position(), 0);
    } else if (change instanceof Change.PutObject put) {
      putObject(put);
    } else if (change instanceof Change.DeleteObject delete) {
      unlink(delete.id(), delete.formerParents());
      run("DELETE FROM objects WHERE id = ?", delete.id());
      run("DELETE FROM variables WHERE object = ?", delete.id());
      run("DELETE FROM methods WHERE object = ?", delete.id());
      run("DELETE FROM revisions WHERE object = ?", delete.id());
      run("DELETE FROM annotations WHERE object = ?", delete.id());
    } else if (change instanceof Change.PutMethod put) {
      putMethod(put.object(), put.method());
    } else if (change instanceof Change.DeleteMethod delete) {
      run(
          "DELETE FROM methods WHERE object = ? AND name = CAST(? AS TEXT)",
          delete.object(),
          Columns.utf8(delete.name()));
    } else if (change instanceof Change.PutTimer put) {
      TimerRows.put(this, put.timer());
    } else if (change instanceof Change.DeleteTimer delete) {
      run("DELETE FROM timers WHERE id = ?", delete.id());
    } else if (change instanceof Change.PutTimerTotals put) {
      TimerRows.put(this, put.totals());
    } else if (change instanceof Change.PutRevision put) {
      RevisionRows.put(this, put.revision(), put.earlier());
    } else if (change instanceof Change.DeleteRevision delete) {
      run("DELETE FROM revisions WHERE id = ?", delete.id());
    } else if (change instanceof Change.PutAnnotation put) {
      AnnotationRows.put(this, put);
    } else if (change instanceof Change.DeleteAnnotation delete) {
      run("DELETE FROM annotations WHERE object = ? AND name = ?", delete.object(), delete.key());
    } else {
      Store.Totals totals = ((Change.PutTotals) change).totals();
      run(
          "UPDATE world SET objects = ?, next_id = ?, next_rank = ?",
          totals.objects(),
          totals.nextId(),
          totals.nextRank());
    }
  }

  private void putPart(long object, int position, int part, long definer, byte[] name, byte[] bytes)
      throws SQLException {
    run(
        """
        INSERT INTO variables VALUES (?, ?, ?, ?, CAST(? AS TEXT), ?, ?)
        ON CONFLICT DO UPDATE SET checksum = excluded.checksum, content = excluded.content\
        """,
        object,
        position,
        part,
        definer,
        name,
        Columns.checksum(new long[] {object, position, part, definer}, name, bytes),
        bytes);
  }

  private void deleteParts(long object, int position, int from) throws SQLException {
    run(
        "DELETE FROM variables WHERE object = ? AND position = ? AND part >= ?",
        object,
        position,
        from);
  }

  private void putObject(Change.PutObject put) throws SQLException {
    byte[] name = put.name() == null ? null : Columns.utf8(put.name());
    byte[] parents = Columns.ofIds(put.parents());
    run(
        "INSERT OR REPLACE INTO objects VALUES (?, CAST(? AS TEXT), CAST(? AS TEXT), ?, ?)",
        put.id(),
        name,
        parents,
        put.rank(),
        Columns.checksum(new long[] {put.id(), put.rank()}, orNothing(name), parents));
    unlink(put.id(), put.formerParents());
    for (long parent : put.parents()) {
      run("INSERT OR REPLACE INTO children VALUES (?, ?, ?)", parent, put.id(), put.rank());
    }
  }

  private void unlink(long child, long[] parents) throws SQLException {
    for (long parent : parents) {
      run("DELETE FROM children WHERE parent = ? AND child = ?", parent, child);
    }
  }

  private void putMethod(long object, Store.MethodRow method) throws SQLException {
    byte[] name = Columns.utf8(method.name());
    byte[] access = Columns.utf8(method.access().label());
    byte[] nativeName = method.nativeName() == null ? null : Columns.utf8(method.nativeName());
    byte[] source = Columns.ofLines(method.source());
    long[] numbers = {object, method.position(), method.flags()};
    run(
        """
        INSERT OR REPLACE INTO methods
        VALUES (?, CAST(? AS TEXT), ?, CAST(? AS TEXT), ?, CAST(? AS TEXT), ?, CAST(? AS TEXT))\
        """,
        object,
        name,
        method.position(),
        access,
        method.flags(),
        nativeName,
        Columns.checksum(numbers, name, access, orNothing(nativeName), source),
        source);
  }

  private static byte[] orNothing(byte @Nullable [] bytes) {
    return bytes == null ? NOTHING : bytes;
  }

  void run(String sql, @Nullable Object... parameters) throws SQLException {
    PreparedStatement statement = statements.get(sql);
    if (statement == null) {
      statement = connection.prepareStatement(sql);
      statements.put(sql, statement);
    }
    for (int i = 0; i < parameters.length; i++) {
      statement.setObject(i + 1, parameters[i]);
    }
    statement.executeUpdate();
    statement.clearParameters();
  }

  /** Also rolls back a transaction that failed. */
  @Override
  public void close() throws SQLException {
    connection.close();
  }
}
