package dev.firn.lang.syntax;

import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;

/** As much of a method as could be parsed, with the place of each part and of each fault. */
public final class ParsedSource {
  /** A syntax error. */
  public record Mistake(SourceRange range, String message) {}

  /** A construct's tokens, by index. The key is its operator, or else its first token. */
  record Extent(int first, int key, int last) {}

  private final List<String> lines;
  private final List<Token> tokens;
  private final IdentityHashMap<Construct, Extent> extents;
  private final MethodSyntax syntax;
  private final List<Mistake> mistakes;

  ParsedSource(
      List<String> lines,
      List<Token> tokens,
      IdentityHashMap<Construct, Extent> extents,
      MethodSyntax syntax,
      List<Mistake> mistakes) {
    this.lines = lines;
    this.tokens = tokens;
    this.extents = extents;
    this.syntax = syntax;
    this.mistakes = mistakes;
  }

  public List<String> lines() {
    return lines;
  }

  /** Every token, whether or not the tree has it, closed by one {@code END}. */
  public List<Token> tokens() {
    return tokens;
  }

  /** The tree, without the statements that are beyond repair. */
  public MethodSyntax syntax() {
    return syntax;
  }

  public List<Mistake> mistakes() {
    return mistakes;
  }

  /** All of a construct, with any parentheses around it. */
  public SourceRange range(Construct construct) {
    Extent extent = extent(construct);
    return tokens.get(extent.first()).range().through(tokens.get(extent.last()).range());
  }

  /** The token that makes a construct what it is: its operator, literal or keyword. */
  public Token key(Construct construct) {
    return tokens.get(extent(construct).key());
  }

  /** The name in a call, a variable, a declaration or a loop; for others, the key. */
  public Token name(Construct construct) {
    int key = extent(construct).key();
    boolean isNext = tokens.get(key).kind() != TokenKind.NAME && key < extent(construct).last();
    return tokens.get(isNext && tokens.get(key + 1).kind() == TokenKind.NAME ? key + 1 : key);
  }

  /** Where the characters from {@code from} up to {@code to} of a string's value are written. */
  public SourceRange inside(Expr.StringLiteral literal, int from, int to) {
    Token token = key(literal);
    String line = lines.get(token.line() - 1);
    int start = Characters.advance(line, token.start() + 1, from);
    return SourceRange.on(token.line(), start, Characters.advance(line, start, to - from));
  }

  private Extent extent(Construct construct) {
    return Objects.requireNonNull(extents.get(construct), "a construct of another method");
  }
}
