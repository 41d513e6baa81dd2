package dev.firn.lang.syntax;

/** Unwinds the parser to the statement at which it can take up again. */
final class SyntaxError extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final transient Token token;

  SyntaxError(Token token, String message) {
    super(message, null, false, false);
    this.token = token;
  }

  Token token() {
    return token;
  }

  CompileError toCompileError() {
    return new CompileError(token.line(), String.valueOf(getMessage()));
  }
}
