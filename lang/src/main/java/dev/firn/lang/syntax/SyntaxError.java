package dev.firn.lang.syntax;

/** Unwinds the parser to the statement at which it can take up again. */
final class SyntaxError extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final int line;

  SyntaxError(int line, String message) {
    super(message, null, false, false);
    this.line = line;
  }

  CompileError toCompileError() {
    return new CompileError(line, String.valueOf(getMessage()));
  }
}
