package dev.firn.lang.syntax;

import dev.firn.lang.syntax.MethodSyntax.Declaration;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Parses a method: its declarations and statements here, its expressions next door. */
public final class Parser {
  private static final int MAX_ERRORS = 10;

  private final Tokens tokens;
  private final Nesting nesting = new Nesting();
  private final ExpressionParser expressions;
  private final List<CompileError> errors = new ArrayList<>();
  private final List<Declaration> params = new ArrayList<>();
  private final List<Declaration> vars = new ArrayList<>();
  private @Nullable Declaration rest;
  private boolean disallowOverrides;

  private Parser(List<String> lines) {
    tokens = new Tokens(lines);
    expressions = new ExpressionParser(tokens, nesting);
  }

  /** Parses the lines of one method. After an error it reads on, to report a few more. */
  public static MethodSyntax parseMethod(List<String> lines) throws CompileException {
    return new Parser(lines).method();
  }

  /** Parses lines that hold one expression and nothing else. */
  static Expr parseExpression(List<String> lines) throws CompileException {
    Parser parser = new Parser(lines);
    try {
      Expr value = parser.expressions.expression();
      if (!parser.tokens.at(TokenKind.END)) {
        throw parser.tokens.expected("the end of the expression");
      }
      return value;
    } catch (SyntaxError e) {
      throw new CompileException(List.of(e.toCompileError()));
    }
  }

  private MethodSyntax method() throws CompileException {
    declaration(TokenKind.DISALLOW_OVERRIDES);
    declaration(TokenKind.ARG);
    declaration(TokenKind.VAR);
    List<Stmt> body = statements();
    if (errors.isEmpty() && !tokens.at(TokenKind.END)) {
      errors.add(tokens.expected("a statement").toCompileError());
    }
    if (!errors.isEmpty()) {
      throw new CompileException(errors);
    }
    return new MethodSyntax(disallowOverrides, List.copyOf(params), rest, List.copyOf(vars), body);
  }

  private void declaration(TokenKind keyword) {
    if (!tokens.accept(keyword)) {
      return;
    }
    try {
      switch (keyword) {
        case ARG -> parameters();
        case VAR -> variables();
        default -> disallowOverrides = true;
      }
      tokens.expect(TokenKind.SEMICOLON, "to end the declaration");
    } catch (SyntaxError e) {
      recover(e);
    }
  }

  private void parameters() {
    do {
      if (tokens.accept(TokenKind.AT)) {
        rest = declared("a parameter name");
      } else if (tokens.accept(TokenKind.OPEN_BRACKET)) {
        rest = declared("a parameter name");
        tokens.expect(TokenKind.CLOSE_BRACKET, "after the last parameter");
      } else {
        params.add(declared("a parameter name"));
      }
    } while (rest == null && tokens.accept(TokenKind.COMMA));
  }

  private void variables() {
    do {
      vars.add(declared("a variable name"));
    } while (tokens.accept(TokenKind.COMMA));
  }

  private Declaration declared(String what) {
    return new Declaration(tokens.peek().line(), tokens.expectName(what));
  }

  /** Statements up to whatever can end a run of them; the caller judges that token. */
  private List<Stmt> statements() {
    List<Stmt> statements = new ArrayList<>();
    while (!tokens.at(TokenKind.END)
        && !tokens.at(TokenKind.CLOSE_BRACE)
        && !tokens.at(TokenKind.CASE)
        && !tokens.at(TokenKind.DEFAULT)) {
      try {
        statements.add(statement());
      } catch (SyntaxError e) {
        recover(e);
      }
    }
    return List.copyOf(statements);
  }

  private Stmt statement() {
    int outer = nesting.enter();
    try {
      int line = tokens.peek().line();
      nesting.check(line);
      return switch (tokens.peek().kind()) {
        case COMMENT -> new Stmt.Comment(tokens.next().line());
        case SEMICOLON -> new Stmt.Empty(tokens.next().line());
        case OPEN_BRACE -> block();
        case IF -> ifStatement();
        case FOR -> forStatement();
        case WHILE -> whileStatement();
        case SWITCH -> switchStatement();
        case CATCH -> catchStatement();
        case RETURN -> ended(returnStatement());
        case BREAK -> ended(new Stmt.Break(tokens.next().line()));
        case CONTINUE -> ended(new Stmt.Continue(tokens.next().line()));
        case DISALLOW_OVERRIDES, ARG, VAR -> throw misplacedDeclaration();
        case ELSE, WITH -> throw orphanedClause();
        default -> ended(new Stmt.Expression(line, expressions.expression()));
      };
    } finally {
      nesting.leave(outer);
    }
  }

  private Stmt ended(Stmt statement) {
    tokens.expect(TokenKind.SEMICOLON, "to end the statement");
    return statement;
  }

  private Stmt block() {
    int line = tokens.next().line();
    List<Stmt> statements = statements();
    closeBrace(line);
    return new Stmt.Block(line, statements);
  }

  private void closeBrace(int openedOn) {
    if (!tokens.accept(TokenKind.CLOSE_BRACE)) {
      throw tokens.expected("\"}\" to close the \"{\" of line " + openedOn);
    }
  }

  private Stmt ifStatement() {
    int line = tokens.next().line();
    Expr condition = expressions.parenthesized("after \"if\"");
    Stmt whenTrue = statement();
    return new Stmt.If(
        line, condition, whenTrue, tokens.accept(TokenKind.ELSE) ? statement() : null);
  }

  private Stmt forStatement() {
    int line = tokens.next().line();
    return new Stmt.For(line, expressions.loopVariable(), expressions.loopSource(), statement());
  }

  private Stmt whileStatement() {
    int line = tokens.next().line();
    return new Stmt.While(line, expressions.parenthesized("after \"while\""), statement());
  }

  private Stmt switchStatement() {
    int line = tokens.next().line();
    Expr subject = expressions.parenthesized("after \"switch\"");
    int openedOn = tokens.peek().line();
    tokens.expect(TokenKind.OPEN_BRACE, "to start the cases");
    List<Stmt.Case> cases = new ArrayList<>();
    try {
      while (!tokens.at(TokenKind.CLOSE_BRACE) && !tokens.at(TokenKind.END)) {
        cases.add(switchCase());
      }
    } catch (SyntaxError e) {
      report(e);
      skipToClosingBrace();
    }
    closeBrace(openedOn);
    return new Stmt.Switch(line, subject, List.copyOf(cases));
  }

  private Stmt.Case switchCase() {
    int line = tokens.peek().line();
    List<Stmt.Label> labels = new ArrayList<>();
    if (tokens.accept(TokenKind.CASE)) {
      do {
        Expr value = expressions.expression();
        labels.add(
            new Stmt.Label(
                value, tokens.accept(TokenKind.UP_TO) ? expressions.expression() : null));
      } while (tokens.accept(TokenKind.COMMA));
    } else if (!tokens.accept(TokenKind.DEFAULT)) {
      throw tokens.expected("\"case\" or \"default\"");
    }
    tokens.expect(TokenKind.COLON, "before the case's statements");
    return new Stmt.Case(line, List.copyOf(labels), statements());
  }

  private Stmt catchStatement() {
    int line = tokens.next().line();
    List<String> codes = new ArrayList<>();
    if (!tokens.accept(TokenKind.ANY)) {
      do {
        if (!tokens.at(TokenKind.ERROR_CODE)) {
          throw tokens.expected(codes.isEmpty() ? "\"any\" or an error code" : "an error code");
        }
        codes.add(tokens.next().text());
      } while (tokens.accept(TokenKind.COMMA));
    }
    Stmt body = statement();
    Stmt handler = null;
    if (tokens.accept(TokenKind.WITH)) {
      tokens.accept(TokenKind.HANDLER);
      handler = statement();
    }
    return new Stmt.Catch(line, List.copyOf(codes), body, handler);
  }

  private Stmt returnStatement() {
    int line = tokens.next().line();
    return new Stmt.Return(line, tokens.at(TokenKind.SEMICOLON) ? null : expressions.expression());
  }

  private SyntaxError misplacedDeclaration() {
    return new SyntaxError(
        tokens.peek().line(),
        "\""
            + tokens.peek().text()
            + "\" is out of place: a method starts with disallow_overrides, arg and var, at most"
            + " one of each and in that order, before any statement or comment");
  }

  private SyntaxError orphanedClause() {
    String clause =
        tokens.at(TokenKind.ELSE) ? "\"else\" has no \"if\"" : "\"with\" has no \"catch\"";
    return new SyntaxError(
        tokens.peek().line(), clause + " (a comment counts as a statement between the two)");
  }

  /** Records an error and skips the rest of its statement, with any else or with clause. */
  private void recover(SyntaxError error) {
    report(error);
    while (!tokens.at(TokenKind.END) && !tokens.at(TokenKind.CLOSE_BRACE)) {
      TokenKind skipped = tokens.next().kind();
      if (skipped == TokenKind.OPEN_BRACE) {
        skipToClosingBrace();
        tokens.next();
      }
      if ((skipped == TokenKind.SEMICOLON || skipped == TokenKind.OPEN_BRACE)
          && !tokens.at(TokenKind.ELSE)
          && !tokens.at(TokenKind.WITH)) {
        return;
      }
    }
  }

  private void skipToClosingBrace() {
    int open = 0;
    while (!tokens.at(TokenKind.END) && (open > 0 || !tokens.at(TokenKind.CLOSE_BRACE))) {
      TokenKind skipped = tokens.next().kind();
      if (skipped == TokenKind.OPEN_BRACE) {
        open++;
      } else if (skipped == TokenKind.CLOSE_BRACE) {
        open--;
      }
    }
  }

  // A second error on one line, or at the end after another, is mostly an echo of the first.
  private void report(SyntaxError syntaxError) {
    CompileError error = syntaxError.toCompileError();
    if (errors.isEmpty()
        || (errors.size() < MAX_ERRORS
            && !tokens.at(TokenKind.END)
            && errors.get(errors.size() - 1).line() != error.line())) {
      errors.add(error);
    }
  }
}
