package dev.firn.lang.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A call of a function, with those of its first two arguments that are string literals.
 *
 * @param first the first argument's content, or null if it is anything but a lone string
 * @param second the same for the second argument
 */
public record CallSite(int line, String function, @Nullable String first, @Nullable String second) {
  /**
   * Finds the calls of these functions that have two arguments or more. The code need not parse.
   */
  public static List<CallSite> find(List<String> source, Set<String> functions) {
    List<Token> tokens = Lexer.scan(source);
    List<CallSite> calls = new ArrayList<>();
    for (int at = 0; at < tokens.size(); at++) {
      Token name = tokens.get(at);
      if (name.kind() == TokenKind.NAME
          && functions.contains(name.text())
          && tokens.get(at + 1).kind() == TokenKind.OPEN_PAREN
          && (at == 0 || tokens.get(at - 1).kind() != TokenKind.DOT)) {
        int comma = endOfArgument(tokens, at + 2);
        if (tokens.get(comma).kind() == TokenKind.COMMA) {
          calls.add(
              new CallSite(
                  name.line(),
                  name.text(),
                  loneString(tokens, at + 2),
                  loneString(tokens, comma + 1)));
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

  private static @Nullable String loneString(List<Token> tokens, int at) {
    Token token = tokens.get(at);
    return token.kind() == TokenKind.STRING && endOfArgument(tokens, at) == at + 1
        ? token.text()
        : null;
  }
}
