package dev.firn.lang.syntax;

/**
 * One token.
 *
 * @param text a name or string without its sigil, quotes and escapes; else the token as written
 * @param start the index in its line of its first character
 * @param end the index just after its last
 * @param unclosed whether this is quoted text that ran to the end of its line
 */
public record Token(TokenKind kind, String text, int line, int start, int end, boolean unclosed) {
  private static final int LONGEST_SHOWN = 30;

  public SourceRange range() {
    return SourceRange.on(line, start, end);
  }

  /** The token as an error message names it. */
  String describe() {
    String shown = text;
    if (text.codePointCount(0, text.length()) > LONGEST_SHOWN) {
      shown = text.substring(0, text.offsetByCodePoints(0, LONGEST_SHOWN)) + "...";
    }
    return switch (kind) {
      case END -> "the end of the code";
      case COMMENT -> "a comment, which may stand only where a statement can";
      case STRING -> "the string \"" + shown + "\"";
      case SYMBOL -> "the symbol '" + shown;
      case ERROR_CODE -> "the error code ~" + shown;
      case OBJECT_NAME -> "$" + shown;
      case STRAY -> Characters.describe(text.codePointAt(0));
      default -> (kind.isReservedWord() ? "the reserved word \"" : "\"") + shown + "\"";
    };
  }
}
