package dev.firn.db.store.rows;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/**
 * The tables of a world. A row's key is its first columns. A column holds a number, unless its name
 * is followed here by {@code :text} or {@code :bytes}.
 */
public enum Table {
  WORLD(0, "dialect:text objects next_id next_rank", ""),
  OBJECTS(1, "id name:text parents:text rank checksum", "name parents rank checksum"),
  CHILDREN(2, "parent child rank", "rank"),
  VARIABLES(3, "object position part definer name:text checksum content:bytes", "checksum content"),
  METHODS(
      2,
      "object name:text position access:text flags native:text checksum source:text",
      "position access flags native checksum source"),
  TIMERS(
      1,
      "id object owner due period failures checksum method:text arguments:bytes",
      "owner due failures checksum"),
  TIMER_TOTALS(
      1,
      "id timers next_id wall_offset reached checksum",
      "timers next_id wall_offset reached checksum"),
  REVISIONS(
      1,
      "id object method:text millis author author_name:text route:text existed bytes checksum"
          + " access:text flags source_checksum source:bytes",
      ""),
  ANNOTATIONS(2, "object name:text checksum content:bytes", "checksum content");

  /** Changing the tables or the encoding of values takes a new version, and a migration. */
  public static final int FORMAT_VERSION = 2;

  /** What a column holds. Text is a String or its UTF-8. */
  public enum Content {
    NUMBER,
    TEXT,
    BYTES
  }

  /** A column of a table. */
  public record Column(String name, Content content) {
    private static Column of(String declaration) {
      String[] parts = declaration.toUpperCase(Locale.ROOT).split(":", -1);
      Content content = parts.length == 1 ? Content.NUMBER : Content.valueOf(parts[1]);
      return new Column(parts[0].toLowerCase(Locale.ROOT), content);
    }
  }

  private final int keyLength;

  @SuppressWarnings("ImmutableEnumChecker") // the list is unmodifiable
  private final List<Column> columns;

  private final String changing;

  Table(int keyLength, String columns, String changing) {
    this.keyLength = keyLength;
    this.columns = Arrays.stream(columns.split(" ", -1)).map(Column::of).toList();
    this.changing = changing;
  }

  public String sqlName() {
    return name().toLowerCase(Locale.ROOT);
  }

  public List<Column> columns() {
    return columns;
  }

  public List<Column> key() {
    return columns.subList(0, keyLength);
  }

  /** What follows an INSERT so that it changes a row that is there, given the key in SQL. */
  public String onConflict(String key) {
    return changing.isEmpty()
        ? ""
        : Arrays.stream(changing.split(" ", -1))
            .map(name -> name + " = excluded." + name)
            .collect(Collectors.joining(", ", " ON CONFLICT (" + key + ") DO UPDATE SET ", ""));
  }
}
