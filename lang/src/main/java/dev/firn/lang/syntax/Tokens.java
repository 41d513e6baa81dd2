package dev.firn.lang.syntax;

import java.util.List;

/** The parser's place in a method's tokens. It never moves past the last, which is {@code END}. */
final class Tokens {
  private final List<Token> tokens;
  private int position;

  Tokens(List<String> lines) {
    tokens = Lexer.scan(lines);
  }

  Token peek() {
    return tokens.get(position);
  }

  Token peekSecond() {
    return tokens.get(Math.min(position + 1, tokens.size() - 1));
  }

  boolean at(TokenKind kind) {
    return peek().kind() == kind;
  }

  Token next() {
    Token token = peek();
    if (token.kind() != TokenKind.END) {
      position++;
    }
    return token;
  }

  /** Takes the next token if it is of this kind. */
  boolean accept(TokenKind kind) {
    boolean found = at(kind);
    if (found) {
      next();
    }
    return found;
  }

  /** Takes a reserved word or punctuation that must come next; {@code why} says what it is for. */
  void expect(TokenKind kind, String why) {
    if (!accept(kind)) {
      throw expected("\"" + kind.spelling() + "\" " + why);
    }
  }

  /** Takes the name that must come next; {@code what} says which one is wanted. */
  String expectName(String what) {
    if (!at(TokenKind.NAME)) {
      throw expected(what);
    }
    return next().text();
  }

  /** The error for a next token that is not what the grammar wants. */
  SyntaxError expected(String wanted) {
    // An unclosed string is legal, but when an error follows one it is nearly always the cause.
    if (position > 0 && tokens.get(position - 1).unclosed()) {
      return new SyntaxError(tokens.get(position - 1).line(), "string has no closing quote");
    }
    return new SyntaxError(peek().line(), "expected " + wanted + ", found " + peek().describe());
  }
}
