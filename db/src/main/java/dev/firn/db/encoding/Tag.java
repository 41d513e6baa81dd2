package dev.firn.db.encoding;

/** The byte that begins each encoded value or edit. */
final class Tag {
  static final int INTEGER = 1;
  static final int FLOAT = 2;
  static final int STRING = 3;
  static final int OBJECT = 4;
  static final int SYMBOL = 5;
  static final int ERROR = 6;
  static final int LIST = 7;
  static final int DICTIONARY = 8;
  static final int BUFFER = 9;
  static final int FROB = 10;
  static final int HANDLED_FROB = 11;

  /** Comes before a value that {@link #AGAIN} may name: the first to end is number 0. */
  static final int KEEP = 16;

  static final int AGAIN = 17;

  static final int SPLICE = 32;
  static final int AT = 33;
  static final int REMOVE = 34;
  static final int STEPS = 35;

  private Tag() {}
}
