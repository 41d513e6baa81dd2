package dev.firn.lang.syntax;

import org.jspecify.annotations.Nullable;

/**
 * One fault in a method's source, with its line counted from 1.
 *
 * @param construct what the compiler refused; null if the parser found the fault
 */
public record CompileError(int line, String message, @Nullable Construct construct) {
  /** A fault that the parser found. */
  public CompileError(int line, String message) {
    this(line, message, null);
  }

  /** The form that worlds parse out of a refused {@code add_method()}. */
  @Override
  public String toString() {
    return "Line " + line + ": " + message;
  }
}
