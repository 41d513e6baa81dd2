package dev.firn.lang.syntax;

/**
 * A stretch of source, up to but not including its end. Lines count from 1; columns are indexes
 * into the line's {@code String}.
 */
public record SourceRange(int line, int column, int endLine, int endColumn) {
  /** A stretch of one line. */
  public static SourceRange on(int line, int column, int endColumn) {
    return new SourceRange(line, column, line, endColumn);
  }

  /** The same columns, so many lines further down. */
  public SourceRange down(int lines) {
    return new SourceRange(line + lines, column, endLine + lines, endColumn);
  }

  /** From the start of this one to the end of a later one. */
  public SourceRange through(SourceRange last) {
    return new SourceRange(line, column, last.endLine, last.endColumn);
  }
}
