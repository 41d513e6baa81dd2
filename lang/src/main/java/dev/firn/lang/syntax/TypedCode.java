package dev.firn.lang.syntax;

import java.util.ArrayList;
import java.util.List;

/** Turns what someone types at a prompt, an expression or statements, into a method's lines. */
public final class TypedCode {
  private TypedCode() {}

  /**
   * A method that returns the value of a lone expression, or else runs the statements. The last
   * semicolon is optional, leading ones are a habit from the world's prompt, and line numbers stay
   * as typed. Faulty code comes back as lines whose compile errors name the fault.
   */
  public static List<String> toMethod(String code) {
    List<String> lines =
        new ArrayList<>(withoutLeadingSemicolons(code).stripTrailing().lines().toList());
    List<Token> tokens = Lexer.scan(lines);
    if (tokens.size() == 1) {
      return lines;
    }
    Token last = tokens.get(tokens.size() - 2);
    int end = lines.size() - 1;
    String lastLine = lines.get(end);
    boolean closed = last.kind() == TokenKind.SEMICOLON;
    if (closed) {
      lines.set(end, lastLine.substring(0, lastLine.length() - 1));
    }
    // An unclosed string would swallow the semicolon; left alone, it is reported as what it is.
    if (last.unclosed()) {
      return lines;
    }
    boolean expression = isExpression(lines);
    boolean complete = last.kind() == TokenKind.CLOSE_BRACE || last.kind() == TokenKind.COMMENT;
    lines.set(end, closed || complete ? lastLine : lastLine + ";");
    if (expression) {
      lines.set(0, "return " + lines.get(0));
    }
    return lines;
  }

  private static String withoutLeadingSemicolons(String code) {
    int start = 0;
    while (start < code.length()
        && (code.charAt(start) == ';' || Characters.isSpace(code.charAt(start)))) {
      start++;
    }
    return code.substring(0, start).replace(";", "") + code.substring(start);
  }

  /** Whether the code leaves a bracket open, so that a prompt should ask for another line. */
  public static boolean isUnfinished(String code) {
    int open = 0;
    for (Token token : Lexer.scan(code.lines().toList())) {
      if (token.unclosed()) {
        return false;
      }
      open += token.kind().bracketing();
    }
    return open > 0;
  }

  /** Whether a line of code has a string that only the end of the line closes. */
  public static boolean endsInsideString(String line) {
    return Lexer.scan(List.of(line)).stream().anyMatch(Token::unclosed);
  }

  private static boolean isExpression(List<String> lines) {
    try {
      Parser.parseExpression(lines);
      return true;
    } catch (CompileException notAnExpression) {
      return false;
    }
  }
}
