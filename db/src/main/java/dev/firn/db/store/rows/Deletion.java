package dev.firn.db.store.rows;

import java.util.List;

/** The ways in which rows are deleted: by some neighbouring columns, which are mostly the first. */
public enum Deletion {
  OBJECT(Table.OBJECTS, 0, 1),
  CHILD(Table.CHILDREN, 0, 2),
  VARIABLES_OF_OBJECT(Table.VARIABLES, 0, 1),
  /** A variable's parts from a number on. */
  PARTS(Table.VARIABLES, 0, 3),
  METHODS_OF_OBJECT(Table.METHODS, 0, 1),
  METHOD(Table.METHODS, 0, 2),
  TIMER(Table.TIMERS, 0, 1),
  REVISIONS_OF_OBJECT(Table.REVISIONS, 1, 1),
  REVISION(Table.REVISIONS, 0, 1),
  ANNOTATIONS_OF_OBJECT(Table.ANNOTATIONS, 0, 1),
  ANNOTATION(Table.ANNOTATIONS, 0, 2);

  private final Table table;
  private final int firstColumn;
  private final int count;

  Deletion(Table table, int firstColumn, int count) {
    this.table = table;
    this.firstColumn = firstColumn;
    this.count = count;
  }

  public Table table() {
    return table;
  }

  /** The index in the table of the first of {@link #columns}. */
  public int firstColumn() {
    return firstColumn;
  }

  public List<Table.Column> columns() {
    return table.columns().subList(firstColumn, firstColumn + count);
  }

  /** Whether the value for one of {@link #columns} is the least to delete, and not the only one. */
  public boolean isLowerBound(int index) {
    return this == PARTS && index == count - 1;
  }
}
