package dev.firn.lang.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** A call of a function, with what string literals show of its first two arguments. */
public record LiteralCall(int line, Argument first, Argument second) {
  /**
   * The strings that stand in an argument outside any brackets, joined.
   *
   * @param isLiteral whether the argument is one string and nothing else
   */
  public record Argument(String text, boolean isLiteral) {}

  /**
   * Finds the calls of these functions that have two arguments or more. The code need not parse.
   */
  public static List<LiteralCall> find(List<String> source, Set<String> functions) {
    List<Token> tokens = Lexer.scan(source);
    List<LiteralCall> calls = new ArrayList<>();
    for (int at = 0; at < tokens.size(); at++) {
      Token name = tokens.get(at);
      if (name.kind() == TokenKind.NAME
          && functions.contains(name.text())
          && tokens.get(at + 1).kind() == TokenKind.OPEN_PAREN
          && (at == 0 || tokens.get(at - 1).kind() != TokenKind.DOT)) {
        int comma = endOfArgument(tokens, at + 2);
        if (tokens.get(comma).kind() == TokenKind.COMMA) {
          calls.add(
              new LiteralCall(name.line(), argument(tokens, at + 2), argument(tokens, comma + 1)));
        }
      }
    }
    return calls;
  }

  private static int endOfArgument(List<Token> tokens, int start) {
    int open = 0;
    for (int at = start; ; at++) {
      TokenKind kind = tokens.get(at).kind();
      open += kind.bracketing();
      if (kind == TokenKind.END
          || open < 0
          || open > Nesting.MAX_DEPTH
          || (open == 0 && kind == TokenKind.COMMA)) {
        return at;
      }
    }
  }

  private static Argument argument(List<Token> tokens, int start) {
    List<Token> argument = tokens.subList(start, endOfArgument(tokens, start));
    StringBuilder text = new StringBuilder();
    // A decompiler writes a + b + c as (a + b) + c, so parentheses at the start hide nothing.
    int open = -(int) argument.stream().takeWhile(t -> t.kind() == TokenKind.OPEN_PAREN).count();
    for (Token token : argument) {
      open += token.kind().bracketing();
      if (open <= 0 && token.kind() == TokenKind.STRING) {
        text.append(token.text());
      }
    }
    return new Argument(
        text.toString(), argument.size() == 1 && argument.get(0).kind() == TokenKind.STRING);
  }
}
