package dev.firn.db.store.rows;

import dev.firn.db.object.Change;
import dev.firn.db.object.Store;
import java.sql.SQLException;

/** Turns changes into rows with their checksums. */
final class RowWriter {
  private final RowSink sink;

  RowWriter(RowSink sink) {
    this.sink = sink;
  }

  void apply(Change change) throws SQLException {
    if (change instanceof Change.PutVariable put) {
      if (put.hadEdits()) {
        sink.delete(Deletion.PARTS, put.object(), put.position(), 1);
      }
      putPart(put.object(), put.position(), 0, put.definer(), put.name(), put.value());
    } else if (change instanceof Change.EditVariable edit) {
      putPart(edit.object(), edit.position(), edit.number(), 0, "", edit.edit());
    } else if (change instanceof Change.DeleteVariable delete) {
      sink.delete(Deletion.PARTS, delete.object(), delete.position(), 0);
    } else if (change instanceof Change.PutObject put) {
      putObject(put);
    } else if (change instanceof Change.DeleteObject delete) {
      deleteObject(delete);
    } else if (change instanceof Change.PutMethod put) {
      putMethod(put.object(), put.method());
    } else if (change instanceof Change.DeleteMethod delete) {
      sink.delete(Deletion.METHOD, delete.object(), delete.name());
    } else if (change instanceof Change.PutTimer put) {
      TimerRows.put(sink, put.timer());
    } else if (change instanceof Change.DeleteTimer delete) {
      sink.delete(Deletion.TIMER, delete.id());
    } else if (change instanceof Change.PutTimerTotals put) {
      TimerRows.put(sink, put.totals());
    } else if (change instanceof Change.PutRevision put) {
      RevisionRows.put(sink, put.revision(), put.earlier());
    } else if (change instanceof Change.DeleteRevision delete) {
      sink.delete(Deletion.REVISION, delete.id());
    } else if (change instanceof Change.PutAnnotation put) {
      AnnotationRows.put(sink, put);
    } else if (change instanceof Change.DeleteAnnotation delete) {
      sink.delete(Deletion.ANNOTATION, delete.object(), delete.key());
    } else {
      sink.setTotals(((Change.PutTotals) change).totals());
    }
  }

  private void putPart(long object, int position, int part, long definer, String name, byte[] bytes)
      throws SQLException {
    byte[] spelt = Columns.utf8(name);
    int checksum = Columns.checksum(new long[] {object, position, part, definer}, spelt, bytes);
    sink.put(Table.VARIABLES, object, position, part, definer, spelt, checksum, bytes);
  }

  private void putObject(Change.PutObject put) throws SQLException {
    byte[] name = put.name() == null ? null : Columns.utf8(put.name());
    byte[] parents = Columns.ofIds(put.parents());
    int checksum =
        Columns.checksum(new long[] {put.id(), put.rank()}, Columns.orNothing(name), parents);
    sink.put(Table.OBJECTS, put.id(), name, parents, put.rank(), checksum);
    unlink(put.id(), put.formerParents());
    for (long parent : put.parents()) {
      sink.put(Table.CHILDREN, parent, put.id(), put.rank());
    }
  }

  private void deleteObject(Change.DeleteObject delete) throws SQLException {
    unlink(delete.id(), delete.formerParents());
    sink.delete(Deletion.OBJECT, delete.id());
    sink.delete(Deletion.VARIABLES_OF_OBJECT, delete.id());
    sink.delete(Deletion.METHODS_OF_OBJECT, delete.id());
    sink.delete(Deletion.REVISIONS_OF_OBJECT, delete.id());
    sink.delete(Deletion.ANNOTATIONS_OF_OBJECT, delete.id());
  }

  private void unlink(long child, long[] parents) throws SQLException {
    for (long parent : parents) {
      sink.delete(Deletion.CHILD, parent, child);
    }
  }

  private void putMethod(long object, Store.MethodRow method) throws SQLException {
    byte[] name = Columns.utf8(method.name());
    byte[] access = Columns.utf8(method.access().label());
    byte[] nativeName = method.nativeName() == null ? null : Columns.utf8(method.nativeName());
    byte[] source = Columns.ofLines(method.source());
    long[] numbers = {object, method.position(), method.flags()};
    sink.put(
        Table.METHODS,
        object,
        name,
        method.position(),
        access,
        method.flags(),
        nativeName,
        Columns.checksum(numbers, name, access, Columns.orNothing(nativeName), source),
        source);
  }
}
