package dev.firn.regex.syntax;

/** What lies on one side of a position, as far as an {@link Anchor} cares. */
public enum Neighbour {
  /** The edge of the text, which is also the edge of a line. */
  EDGE,
  /** The edge of the text, where the caller says that the line goes on. */
  CUT,
  NEWLINE,
  WORD,
  OTHER;

  public static Neighbour of(int codePoint) {
    return codePoint == '\n' ? NEWLINE : NamedClasses.WORD.contains(codePoint) ? WORD : OTHER;
  }
}
