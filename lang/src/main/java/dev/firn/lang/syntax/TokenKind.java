package dev.firn.lang.syntax;

/** The kinds of token. Reserved words and punctuation carry their spelling. */
public enum TokenKind {
  NAME(""),
  INTEGER(""),
  FLOAT(""),
  STRING(""),
  SYMBOL(""),
  ERROR_CODE(""),
  OBJECT_NAME(""),
  OBJECT_NUMBER(""),
  COMMENT(""),
  /** A character that starts no token. */
  STRAY(""),
  END(""),

  ANY("any"),
  ARG("arg"),
  BREAK("break"),
  CASE("case"),
  CATCH("catch"),
  CONTINUE("continue"),
  DEFAULT("default"),
  DISALLOW_OVERRIDES("disallow_overrides"),
  ELSE("else"),
  FILTER("filter"),
  FIND("find"),
  FOR("for"),
  FORK("fork"),
  HANDLER("handler"),
  HASH("hash"),
  IF("if"),
  IN("in"),
  MAP("map"),
  PASS("pass"),
  RETURN("return"),
  SWITCH("switch"),
  TO("to"),
  VAR("var"),
  WHERE("where"),
  WHILE("while"),
  WITH("with"),

  // Longer spellings come first, because the lexer takes the first that fits.
  OPEN_CRITICAL("(|"),
  CLOSE_CRITICAL("|)"),
  OPEN_PROPAGATE("(>"),
  CLOSE_PROPAGATE("<)"),
  OPEN_DICT("#["),
  OPEN_BUFFER("`["),
  UP_TO(".."),
  OR("||"),
  AND("&&"),
  EQUAL("=="),
  NOT_EQUAL("!="),
  LESS_OR_EQUAL("<="),
  GREATER_OR_EQUAL(">="),
  INCREMENT("++"),
  DECREMENT("--"),
  PLUS_ASSIGN("+="),
  MINUS_ASSIGN("-="),
  STAR_ASSIGN("*="),
  SLASH_ASSIGN("/="),
  OPTIONAL_ASSIGN("?="),
  OPEN_PAREN("("),
  CLOSE_PAREN(")"),
  OPEN_BRACKET("["),
  CLOSE_BRACKET("]"),
  OPEN_BRACE("{"),
  CLOSE_BRACE("}"),
  COMMA(","),
  SEMICOLON(";"),
  COLON(":"),
  DOT("."),
  AT("@"),
  ASSIGN("="),
  QUESTION("?"),
  BAR("|"),
  NOT("!"),
  LESS("<"),
  GREATER(">"),
  PLUS("+"),
  MINUS("-"),
  STAR("*"),
  SLASH("/"),
  PERCENT("%");

  private final String spelling;

  TokenKind(String spelling) {
    this.spelling = spelling;
  }

  String spelling() {
    return spelling;
  }

  boolean isReservedWord() {
    return !spelling.isEmpty() && Character.isLetter(spelling.charAt(0));
  }

  boolean isPunctuation() {
    return !spelling.isEmpty() && !isReservedWord();
  }

  /** 1 if this opens a bracket of any kind, -1 if it closes one, else 0. */
  public int bracketing() {
    return switch (this) {
      case OPEN_PAREN, OPEN_BRACKET, OPEN_BRACE -> 1;
      case OPEN_DICT, OPEN_BUFFER, OPEN_CRITICAL, OPEN_PROPAGATE -> 1;
      case CLOSE_PAREN, CLOSE_BRACKET, CLOSE_BRACE, CLOSE_CRITICAL, CLOSE_PROPAGATE -> -1;
      default -> 0;
    };
  }
}
