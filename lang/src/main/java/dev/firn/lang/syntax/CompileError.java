package dev.firn.lang.syntax;

/** One fault in a method's source, with its line counted from 1. */
public record CompileError(int line, String message) {
  /** The form that worlds parse out of a refused {@code add_method()}. */
  @Override
  public String toString() {
    return "Line " + line + ": " + message;
  }
}
