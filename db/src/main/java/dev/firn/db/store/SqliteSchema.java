package dev.firn.db.store;

import dev.firn.db.store.rows.SqlStore;
import dev.firn.db.store.rows.Table;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;

/** The tables of the store, and the marks by which a file is known to be one. */
final class SqliteSchema {
  /** "Firn" in ASCII. */
  private static final int APPLICATION_ID = 0x4669726E;

  // Tables with large rows keep their rowid: SQLite reads all of a row to compare it as a key.
  private static final List<String> FORMAT_1 =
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

  private static final List<String> ADDED_IN_FORMAT_2 =
      List.of(
          """
          CREATE TABLE timers (
            id INTEGER PRIMARY KEY, object INTEGER NOT NULL, owner INTEGER NOT NULL,
            due INTEGER NOT NULL, period INTEGER NOT NULL, failures INTEGER NOT NULL,
            checksum INTEGER NOT NULL, method TEXT NOT NULL, arguments BLOB NOT NULL)\
          """,
          "CREATE INDEX timers_by_due ON timers (due, id)",
          "CREATE INDEX timers_by_object ON timers (object)",
          "CREATE INDEX timers_by_owner ON timers (owner)",
          """
          CREATE TABLE timer_totals (
            id INTEGER PRIMARY KEY, timers INTEGER NOT NULL, next_id INTEGER NOT NULL,
            wall_offset INTEGER NOT NULL, reached INTEGER NOT NULL, checksum INTEGER NOT NULL)\
          """,
          """
          CREATE TABLE revisions (
            id INTEGER PRIMARY KEY, object INTEGER NOT NULL, method TEXT NOT NULL,
            millis INTEGER NOT NULL, author INTEGER NOT NULL, author_name TEXT NOT NULL,
            route TEXT NOT NULL, existed INTEGER NOT NULL, bytes INTEGER NOT NULL,
            checksum INTEGER NOT NULL, access TEXT NOT NULL, flags INTEGER NOT NULL,
            source_checksum INTEGER NOT NULL, source BLOB NOT NULL)\
          """,
          "CREATE INDEX revisions_by_object ON revisions (object)",
          """
          CREATE TABLE annotations (
            object INTEGER NOT NULL, name TEXT NOT NULL, checksum INTEGER NOT NULL,
            content BLOB NOT NULL, UNIQUE (object, name))\
          """);

  private SqliteSchema() {}

  /** Makes the tables, all empty. */
  static void create(Connection connection) throws SQLException {
    try (Statement statement = connection.createStatement()) {
      statement.execute("PRAGMA application_id = " + APPLICATION_ID);
      for (String table : FORMAT_1) {
        statement.execute(table);
      }
    }
    migrate(connection);
  }

  /** Takes a store from format 1 to this one, in one transaction. */
  static void migrate(Connection connection) throws SQLException {
    try (Statement statement = connection.createStatement()) {
      statement.execute("BEGIN IMMEDIATE");
      for (String table : ADDED_IN_FORMAT_2) {
        statement.execute(table);
      }
      statement.execute("PRAGMA user_version = " + Table.FORMAT_VERSION);
      statement.execute("COMMIT");
    }
  }

  /** Lets one connection see the tables that an earlier format lacks, empty. No file changes. */
  static void standInForLaterTables(Connection connection, int version) throws SQLException {
    if (version < Table.FORMAT_VERSION) {
      for (String table : ADDED_IN_FORMAT_2) {
        Sqlite.execute(connection, table.replace("CREATE TABLE", "CREATE TEMP TABLE"));
      }
    }
  }

  /** Refuses a file that is no world, or that this release cannot read. Gives its version. */
  static int recognise(Connection connection, Path file) throws SQLException {
    long version = Sqlite.number(connection, "PRAGMA user_version");
    if (Sqlite.number(connection, "PRAGMA application_id") != APPLICATION_ID || version < 1) {
      throw SqliteErrors.damaged(file, file.getFileName() + " holds no Firn world");
    }
    SqlStore.requireKnownFormat(String.valueOf(file.getParent()), version);
    return (int) version;
  }
}
