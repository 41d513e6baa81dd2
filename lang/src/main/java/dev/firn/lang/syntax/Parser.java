package dev.firn.lang.syntax;

import dev.firn.lang.syntax.MethodSyntax.Declaration;
import dev.firn.lang.syntax.ParsedSource.Extent;
import dev.firn.lang.syntax.ParsedSource.Mistake;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Parses a method: its declarations and statements here, its expressions next door. */
public final class Parser {
  private static final int MAX_ERRORS = 10;

  private final Tokens tokens;

  /** Whether to salvage what it can of a faulty statement, so that the rest can be checked too. */
  private final boolean salvages;

  private final Nesting nesting = new Nesting();
  private final ExpressionParser expressions;
  private final List<CompileError> errors = new ArrayList<>();
  private final List<Mistake> mistakes = new ArrayList<>();
  private final List<Declaration> params = new ArrayList<>();
  private final List<Declaration> vars = new ArrayList<>();
  private @Nullable Declaration rest;
  private boolean disallowOverrides;

  private Parser(List<Token> scanned, @Nullable IdentityHashMap<Construct, Extent> extents) {
    tokens = new Tokens(scanned, extents);
    salvages = extents != null;
    expressions = new ExpressionParser(tokens, nesting);
  }

  /** Parses the lines of one method. After an error it reads on, to report a few more. */
  public static MethodSyntax parseMethod(List<String> lines) throws CompileException {
    Parser parser = new Parser(Lexer.scan(lines), null);
    MethodSyntax syntax = parser.method();
    if (!parser.errors.isEmpty()) {
      throw new CompileException(parser.errors);
    }
    return syntax;
  }

  /** Parses a method to its end whatever its faults, and notes where everything stands. */
  public static ParsedSource read(List<String> lines) {
    List<Token> scanned = Lexer.scan(lines);
    IdentityHashMap<Construct, Extent> extents = new IdentityHashMap<>();
    Parser parser = new Parser(scanned, extents);
    return new ParsedSource(lines, scanned, extents, parser.method(), parser.mistakes);
  }

  /** Parses lines that hold one expression and nothing else. */
  static Expr parseExpression(List<String> lines) throws CompileException {
    Parser parser = new Parser(Lexer.scan(lines), null);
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

  private MethodSyntax method() {
    declaration(TokenKind.DISALLOW_OVERRIDES);
    declaration(TokenKind.ARG);
    declaration(TokenKind.VAR);
    List<Stmt> body = statements();
    if (errors.isEmpty() && !tokens.at(TokenKind.END)) {
      report(tokens.expected("a statement"));
    }
    // After an error, a stray brace or case is mostly its echo.
    while (salvages && tokens.next().kind() != TokenKind.END) {
      body.addAll(statements());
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
      semicolon("to end the declaration");
    } catch (SyntaxError e) {
      if (salvages) {
        report(e);
        salvageNames();
      } else {
        recover(e);
      }
    }
  }

  // Otherwise each use of a name in the rest of the line would seem to be a mistake too.
  private void salvageNames() {
    while (!tokens.atStartOfLine() && !tokens.accept(TokenKind.SEMICOLON)) {
      if (tokens.at(TokenKind.NAME)) {
        vars.add(declared("a variable name"));
      } else {
        tokens.next();
      }
    }
  }

  private void semicolon(String why) {
    if (salvages && !tokens.at(TokenKind.SEMICOLON) && tokens.atStartOfLine()) {
      Token last = tokens.previous();
      report(
          last.unclosed() ? tokens.expected("") : new SyntaxError(last, "expected \";\" " + why));
    } else {
      tokens.expect(TokenKind.SEMICOLON, why);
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
    return tokens.note(
        tokens.position(), new Declaration(tokens.peek().line(), tokens.expectName(what)));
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
        statements.addAll(recover(e));
      }
    }
    return statements;
  }

  private Stmt statement() {
    int outer = nesting.enter();
    try {
      int line = tokens.peek().line();
      int first = tokens.position();
      nesting.check(tokens.peek());
      Stmt statement =
          switch (tokens.peek().kind()) {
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
            case DISALLOW_OVERRIDES, ARG, VAR -> misplacedDeclaration();
            case ELSE, WITH -> throw orphanedClause();
            default -> ended(new Stmt.Expression(line, expressions.expression()));
          };
      return tokens.note(first, statement);
    } finally {
      nesting.leave(outer);
    }
  }

  private Stmt ended(Stmt statement) {
    semicolon("to end the statement");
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
      SyntaxError error = tokens.expected("\"}\" to close the \"{\" of line " + openedOn);
      if (!salvages) {
        throw error;
      }
      report(error);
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
        cases.add(tokens.note(tokens.position(), switchCase()));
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

  private Stmt misplacedDeclaration() {
    SyntaxError error =
        new SyntaxError(
            tokens.peek(),
            "\""
                + tokens.peek().text()
                + "\" is out of place: a method starts with disallow_overrides, arg and var, at most"
                + " one of each and in that order, before any statement or comment");
    if (!salvages) {
      throw error;
    }
    report(error);
    declaration(error.token().kind());
    return new Stmt.Empty(error.token().line());
  }

  private SyntaxError orphanedClause() {
    String clause =
        tokens.at(TokenKind.ELSE) ? "\"else\" has no \"if\"" : "\"with\" has no \"catch\"";
    return new SyntaxError(
        tokens.peek(), clause + " (a comment counts as a statement between the two)");
  }

  /**
   * Records an error and skips the rest of its statement, with any else or with clause.
   *
   * @return the statements that it salvaged from the blocks on the way
   */
  private List<Stmt> recover(SyntaxError error) {
    report(error);
    List<Stmt> salvaged = new ArrayList<>();
    while (!tokens.at(TokenKind.END) && !tokens.at(TokenKind.CLOSE_BRACE) && !atFreshStart()) {
      TokenKind skipped = tokens.next().kind();
      if (skipped == TokenKind.OPEN_BRACE) {
        salvageBlock(salvaged);
        skipToClosingBrace();
        tokens.next();
      }
      if ((skipped == TokenKind.SEMICOLON || skipped == TokenKind.OPEN_BRACE)
          && !tokens.at(TokenKind.ELSE)
          && !tokens.at(TokenKind.WITH)) {
        break;
      }
    }
    return salvaged;
  }

  // These words always start a statement, and reading one takes at least that word.
  private boolean atFreshStart() {
    return salvages
        && tokens.atStartOfLine()
        && nesting.hasRoom()
        && switch (tokens.peek().kind()) {
          case IF, FOR, WHILE, SWITCH, CATCH -> true;
          default -> false;
        };
  }

  private void salvageBlock(List<Stmt> salvaged) {
    if (salvages && nesting.hasRoom()) {
      int outer = nesting.enter();
      salvaged.addAll(statements());
      nesting.leave(outer);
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
        || ((salvages || errors.size() < MAX_ERRORS)
            && (salvages ? syntaxError.token() : tokens.peek()).kind() != TokenKind.END
            && errors.get(errors.size() - 1).line() != error.line())) {
      errors.add(error);
      Token at =
          syntaxError.token().kind() == TokenKind.END ? tokens.previous() : syntaxError.token();
      mistakes.add(new Mistake(at.range(), error.message()));
    }
  }
}
