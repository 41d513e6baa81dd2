package dev.firn.lang.syntax;

import dev.firn.lang.syntax.ParsedSource.Extent;
import java.util.IdentityHashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The parser's place in a method's tokens. It never moves past the last, which is {@code END}. */
final class Tokens {
  private final List<Token> tokens;
  private final @Nullable IdentityHashMap<Construct, Extent> extents;
  private int position;

  /** With a map of extents, it notes there where each construct stands. */
  Tokens(List<Token> tokens, @Nullable IdentityHashMap<Construct, Extent> extents) {
    this.tokens = tokens;
    this.extents = extents;
  }

  int position() {
    return position;
  }

  /** Notes that a construct runs from {@code first} to here. It keeps the key it first had. */
  <T extends Construct> T note(int first, int key, T construct) {
    if (extents != null) {
      Extent inner = extents.get(construct);
      extents.put(construct, new Extent(first, inner == null ? key : inner.key(), position - 1));
    }
    return construct;
  }

  <T extends Construct> T note(int first, T construct) {
    return note(first, first, construct);
  }

  /** The token last taken, or the first. */
  Token previous() {
    return tokens.get(Math.max(0, position - 1));
  }

  /** Whether the next token is the first of its line, or the end. */
  boolean atStartOfLine() {
    return at(TokenKind.END) || peek().line() != previous().line();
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
    if (position > 0 && previous().unclosed()) {
      return new SyntaxError(previous(), "string has no closing quote");
    }
    return new SyntaxError(peek(), "expected " + wanted + ", found " + peek().describe());
  }
}
