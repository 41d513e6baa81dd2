package dev.firn.db.store;

import dev.firn.db.object.Dialect;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;

/** The tables of the store, and the marks by which a file is known to be one. */
final class Schema {
  static final int FORMAT_VERSION = 1;

  /** "Firn" in ASCII. */
  private static final int APPLICATION_ID = 0x4669726E;

  // Tables with large rows keep their rowid: SQLite reads all of a row to compare it as a key.
  private static final List<String> TABLES =
      List.of(
          """
          CREATE TABLE world (
            dialect TEXT NOT NULL, objects INTEGER NOT NULL,
            next_id INTEGER NOT NULL, next_rank INTEGER NOT NULL)\
          """,
          """
          CREATE TABLE objects (
            id INTEGER PRIMARY KEY, name TEXT, parents TEXT NOT NULL, rank INTEGER NOT NULL,
            checksum INTEGER NOT NULL)\
          """,
          "CREATE INDEX objects_by_name ON objects (name) WHERE name IS NOT NULL",
          """
          CREATE TABLE children (
            parent INTEGER NOT NULL, child INTEGER NOT NULL, rank INTEGER NOT NULL,
            PRIMARY KEY (parent, child)) WITHOUT ROWID\
          """,
          """
          CREATE TABLE variables (
            object INTEGER NOT NULL, position INTEGER NOT NULL, part INTEGER NOT NULL,
            definer INTEGER NOT NULL, name TEXT NOT NULL, checksum INTEGER NOT NULL,
            content BLOB NOT NULL, UNIQUE (object, position, part))\
          """,
          """
          CREATE TABLE methods (
            object INTEGER NOT NULL, name TEXT NOT NULL, position INTEGER NOT NULL,
            access TEXT NOT NULL, flags INTEGER NOT NULL, native TEXT, checksum INTEGER NOT NULL,
            source TEXT NOT NULL, UNIQUE (object, name))\
          """);

  private Schema() {}

  static void create(Connection connection, Dialect dialect) throws SQLException {
    try (Statement statement = connection.createStatement()) {
      statement.execute("PRAGMA application_id = " + APPLICATION_ID);
      statement.execute("PRAGMA user_version = " + FORMAT_VERSION);
      for (String table : TABLES) {
        statement.execute(table);
      }
      statement.execute("INSERT INTO world VALUES ('" + dialect.label() + "', 0, 0, 0)");
    }
  }

  /** Refuses a file that is no world, or that this release cannot read. */
  static void recognise(Connection connection, Path file) throws SQLException {
    long version = Sqlite.number(connection, "PRAGMA user_version");
    if (Sqlite.number(connection, "PRAGMA application_id") != APPLICATION_ID || version < 1) {
      throw StoreException.damaged(file, file.getFileName() + " holds no Firn world");
    }
    if (version > FORMAT_VERSION) {
      throw new StoreException(
          "the world in "
              + file.getParent()
              + " was stored by a newer Firn (format version "
              + version
              + "; this one reads up to "
              + FORMAT_VERSION
              + "). Nothing was changed. Run the newer Firn, or restore a backup from before"
              + " the upgrade");
    }
  }
}
