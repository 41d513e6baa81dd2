package dev.firn.db.store.postgres;

import dev.firn.db.object.StoreException;
import dev.firn.db.store.rows.SqlStore;
import dev.firn.db.store.rows.Table;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;

/**
 * The tables in PostgreSQL. Text is kept as {@code bytea}, and keyed by its hash: PostgreSQL's own
 * text cannot hold every character, nor its indexes a long name, and no method may stop a commit.
 */
final class PostgresSchema {
  private static final String MARK = "firn_format";
  private static final String NAME_PARAMETER = "convert_from(?, 'UTF8')";

  private static final List<String> INDEXES =
      List.of(
          "CREATE INDEX objects_by_name ON objects USING hash (name) WHERE name IS NOT NULL",
          "CREATE INDEX timers_by_due ON timers (due, id)",
          "CREATE INDEX timers_by_object ON timers (object)",
          "CREATE INDEX timers_by_owner ON timers (owner)",
          "CREATE INDEX revisions_by_object ON revisions (object)");

  private PostgresSchema() {}

  static boolean exists(Connection connection, PostgresAddress address) throws SQLException {
    String sql =
        "SELECT relname FROM pg_class JOIN pg_namespace n ON n.oid = relnamespace WHERE relname = '%s' AND nspname = %s";
    return Queries.text(connection, sql.formatted(MARK, NAME_PARAMETER), address.schema()) != null;
  }

  /** Refuses a schema with no world, one that this release cannot read, or one short of rights. */
  static void recognise(Connection connection, PostgresAddress address, boolean toWrite)
      throws SQLException {
    if (!exists(connection, address)) {
      throw StoreException.noWorld(address);
    }
    String lacking =
        Queries.text(
            connection,
            """
            SELECT 'the role ' || current_user || ' lacks the right ' || lacks FROM (
              SELECT 'USAGE on the schema' AS lacks, nspname FROM pg_namespace
                WHERE NOT has_schema_privilege(oid, 'USAGE')
              UNION ALL
              SELECT wanted || ' on ' || relname, nspname
                FROM pg_class c JOIN pg_namespace n ON n.oid = relnamespace,
                  unnest(string_to_array(%1$s, ' ')) AS wanted
                WHERE relname = ANY (string_to_array(%1$s, ' '))
                  AND NOT has_table_privilege(c.oid, wanted)
            ) AS rights WHERE nspname = %1$s\
            """
                .formatted(NAME_PARAMETER),
            toWrite ? "SELECT INSERT UPDATE DELETE" : "SELECT",
            worldTables(" "),
            address.schema());
    if (lacking != null) {
      throw address.refusal(lacking);
    }
    Long version = Queries.first(connection, "SELECT version FROM " + MARK, row -> row.getLong(1));
    if (version == null) {
      throw StoreException.damaged(address, "its format version is lost");
    }
    SqlStore.requireKnownFormat(address.toString(), version);
  }

  /** Makes what outlasts a restore: the schema, its mark, and the tables of the lease. */
  static void createHome(Connection connection, PostgresAddress address) throws SQLException {
    // Even with IF NOT EXISTS, making a schema needs a right that its owner may lack.
    String find = "SELECT nspname FROM pg_namespace WHERE nspname = " + NAME_PARAMETER;
    if (Queries.text(connection, find, address.schema()) == null) {
      Queries.execute(connection, "CREATE SCHEMA " + address.quotedSchema());
    }
    // By its whole name, so that a missing right is reported as that.
    Queries.execute(
        connection,
        "CREATE TABLE " + address.quotedSchema() + "." + MARK + " (version bigint NOT NULL)");
    Holder.createTables(connection);
  }

  /** Makes the world's tables, empty. Indexes are quicker to build once they are full. */
  static void createTables(Connection connection) throws SQLException {
    Queries.execute(connection, "DELETE FROM " + MARK);
    Queries.execute(connection, "INSERT INTO " + MARK + " VALUES (?)", Table.FORMAT_VERSION);
    for (Table table : Table.values()) {
      String columns =
          table.columns().stream()
              .map(column -> column.name() + " " + typeOf(column))
              .collect(Collectors.joining(", "));
      // Room in each page lets a row change without touching the indexes.
      Queries.execute(
          connection,
          "CREATE TABLE " + table.sqlName() + " (" + columns + ") WITH (fillfactor = 90)");
    }
  }

  static void createIndexes(Connection connection) throws SQLException {
    for (Table table : Table.values()) {
      if (!table.key().isEmpty()) {
        String index = "CREATE UNIQUE INDEX %1$s_key ON %1$s (%2$s)";
        Queries.execute(connection, index.formatted(table.sqlName(), keyOf(table)));
      }
    }
    for (String index : INDEXES) {
      Queries.execute(connection, index);
    }
  }

  static void dropTables(Connection connection) throws SQLException {
    Queries.execute(connection, "DROP TABLE IF EXISTS " + worldTables(", "));
  }

  private static String worldTables(String separator) {
    return Arrays.stream(Table.values()).map(Table::sqlName).collect(Collectors.joining(separator));
  }

  static String typeOf(Table.Column column) {
    return column.content() == Table.Content.NUMBER ? "bigint" : "bytea";
  }

  static String keyOf(Table table) {
    return table.key().stream()
        .map(column -> indexed(column, column.name()))
        .collect(Collectors.joining(", "));
  }

  /** What an index holds for a value of a column. */
  static String indexed(Table.Column column, String value) {
    return column.content() == Table.Content.NUMBER ? value : "sha256(" + value + ")";
  }
}
