package dev.firn.lang.syntax;

import dev.firn.lang.syntax.Expr.Comprehension;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Parses expressions by precedence climbing, one method a rule. */
final class ExpressionParser {
  // How tightly operators bind, loosest first.
  private static final int NO_OPERATOR = 0;
  private static final int ASSIGNMENT = 1;
  private static final int CONDITIONAL = 2;
  private static final int OR = 3;
  private static final int AND = 4;
  private static final int MEMBERSHIP = 5;
  private static final int COMPARISON = 6;
  private static final int SUM = 7;
  private static final int PRODUCT = 8;
  private static final int POSTFIX = 9;

  private final Tokens tokens;
  private final Nesting nesting;

  ExpressionParser(Tokens tokens, Nesting nesting) {
    this.tokens = tokens;
    this.nesting = nesting;
  }

  Expr expression() {
    return operators(ASSIGNMENT, false);
  }

  /** {@code (expression)}, where {@code owner} names the construct that it belongs to. */
  Expr parenthesized(String owner) {
    tokens.expect(TokenKind.OPEN_PAREN, owner);
    return closedBy(TokenKind.CLOSE_PAREN, "to close \"(\"");
  }

  /** {@code (collection)} or {@code [from .. to]}, after the word {@code in}. */
  LoopSource loopSource() {
    if (tokens.at(TokenKind.OPEN_PAREN)) {
      return new LoopSource.Elements(parenthesized("after \"in\""));
    }
    if (!tokens.accept(TokenKind.OPEN_BRACKET)) {
      throw tokens.expected("(list) or [from .. to] after \"in\"");
    }
    Expr from = closedBy(TokenKind.UP_TO, "in the range");
    return new LoopSource.Range(from, closedBy(TokenKind.CLOSE_BRACKET, "to close the range"));
  }

  /** {@code name in}, which starts every loop over values. */
  String loopVariable() {
    String name = tokens.expectName("the name of the loop's variable");
    tokens.expect(TokenKind.IN, "after the loop's variable");
    return name;
  }

  private Expr closedBy(TokenKind closer, String why) {
    Expr value = expression();
    tokens.expect(closer, why);
    return value;
  }

  /** An operand with every following operator that binds at least as tightly as {@code weakest}. */
  private Expr operators(int weakest, boolean endsFrob) {
    int outer = nesting.enter();
    try {
      nesting.check(tokens.peek());
      int first = tokens.position();
      Expr left = tokens.note(first, operand());
      while (strength(tokens.peek().kind()) >= weakest && !(endsFrob && atEndOfFrob())) {
        nesting.wrap();
        nesting.check(tokens.peek());
        left = tokens.note(first, tokens.position(), operation(left, tokens.next()));
      }
      return left;
    } finally {
      nesting.leave(outer);
    }
  }

  private Expr operators(int weakest) {
    return operators(weakest, false);
  }

  private static int strength(TokenKind kind) {
    return switch (kind) {
      case ASSIGN -> ASSIGNMENT;
      case QUESTION -> CONDITIONAL;
      case OR -> OR;
      case AND -> AND;
      case IN -> MEMBERSHIP;
      case EQUAL, NOT_EQUAL, LESS, LESS_OR_EQUAL, GREATER, GREATER_OR_EQUAL -> COMPARISON;
      case PLUS, MINUS -> SUM;
      case STAR, SLASH, PERCENT -> PRODUCT;
      case OPEN_BRACKET, DOT -> POSTFIX;
      default -> NO_OPERATOR;
    };
  }

  private Expr operation(Expr left, Token token) {
    int line = token.line();
    return switch (token.kind()) {
      case ASSIGN -> new Expr.Assign(line, left, operators(ASSIGNMENT));
      case QUESTION -> conditional(line, left);
      case OR -> new Expr.Or(line, left, operators(OR));
      case AND -> new Expr.And(line, left, operators(AND));
      case DOT -> methodCall(line, left);
      case OPEN_BRACKET ->
          new Expr.Index(line, left, closedBy(TokenKind.CLOSE_BRACKET, "to close the index"));
      default ->
          new Expr.Binary(line, operator(token), left, operators(strength(token.kind()) + 1));
    };
  }

  private static Operator operator(Token token) {
    return switch (token.kind()) {
      case PLUS, PLUS_ASSIGN -> Operator.ADD;
      case MINUS, MINUS_ASSIGN -> Operator.SUBTRACT;
      case STAR, STAR_ASSIGN -> Operator.MULTIPLY;
      case SLASH, SLASH_ASSIGN -> Operator.DIVIDE;
      case PERCENT -> Operator.MODULO;
      case EQUAL -> Operator.EQUAL;
      case NOT_EQUAL -> Operator.NOT_EQUAL;
      case LESS -> Operator.LESS;
      case LESS_OR_EQUAL -> Operator.LESS_OR_EQUAL;
      case GREATER -> Operator.GREATER;
      case GREATER_OR_EQUAL -> Operator.GREATER_OR_EQUAL;
      case IN -> Operator.IN;
      default -> throw new IllegalArgumentException("not an operator: " + token);
    };
  }

  private Expr conditional(int line, Expr condition) {
    Expr whenTrue = expression();
    if (!tokens.accept(TokenKind.BAR)) {
      tokens.expect(TokenKind.COLON, "to go with \"?\"");
    }
    return new Expr.Conditional(line, condition, whenTrue, operators(CONDITIONAL));
  }

  private Expr methodCall(int line, @Nullable Expr receiver) {
    if (tokens.at(TokenKind.OPEN_PAREN)) {
      Expr name = parenthesized("after \".\"");
      return new Expr.ComputedCall(line, receiver, name, arguments());
    }
    String name = tokens.expectName("a method name after \".\"");
    return new Expr.MethodCall(line, receiver, name, arguments());
  }

  private Expr operand() {
    if (!startsOperand(tokens.peek().kind())) {
      throw tokens.expected("an expression");
    }
    Token token = tokens.next();
    int line = token.line();
    return switch (token.kind()) {
      case NAME -> named(line, token.text());
      case INTEGER -> new Expr.IntLiteral(line, integer(token, token.text()));
      case FLOAT -> new Expr.FloatLiteral(line, Double.parseDouble(token.text()));
      case STRING -> new Expr.StringLiteral(line, printable(token));
      case SYMBOL -> new Expr.SymbolLiteral(line, printable(token));
      case ERROR_CODE -> new Expr.ErrorLiteral(line, printable(token));
      case OBJECT_NAME -> new Expr.ObjectName(line, printable(token));
      case OBJECT_NUMBER -> new Expr.ObjectNumber(line, integer(token, token.text().substring(1)));
      case PASS -> new Expr.Pass(line, arguments());
      case DOT -> methodCall(line, null);
      case OPEN_BRACKET -> new Expr.ListOf(line, elements(TokenKind.CLOSE_BRACKET));
      case OPEN_DICT -> new Expr.DictOf(line, elements(TokenKind.CLOSE_BRACKET));
      case OPEN_BUFFER -> new Expr.BufferOf(line, elements(TokenKind.CLOSE_BRACKET));
      case LESS -> frob(line);
      case INCREMENT -> new Expr.Step(line, tokens.expectName("a variable after ++"), 1, true);
      case DECREMENT -> new Expr.Step(line, tokens.expectName("a variable after --"), -1, true);
      case NOT -> new Expr.Not(line, operators(POSTFIX));
      case MINUS -> negation(line);
      case PLUS -> operators(POSTFIX);
      case MAP -> comprehension(line, Comprehension.Kind.MAP, TokenKind.TO);
      case HASH -> comprehension(line, Comprehension.Kind.HASH, TokenKind.TO);
      case FILTER -> comprehension(line, Comprehension.Kind.FILTER, TokenKind.WHERE);
      case FIND -> comprehension(line, Comprehension.Kind.FIND, TokenKind.WHERE);
      case OPEN_PAREN -> closedBy(TokenKind.CLOSE_PAREN, "to close \"(\"");
      case OPEN_CRITICAL ->
          new Expr.Critical(line, closedBy(TokenKind.CLOSE_CRITICAL, "to close \"(|\""));
      case OPEN_PROPAGATE ->
          new Expr.Propagate(line, closedBy(TokenKind.CLOSE_PROPAGATE, "to close \"(>\""));
      default -> throw new IllegalStateException("not an operand: " + token);
    };
  }

  private static boolean startsOperand(TokenKind kind) {
    return switch (kind) {
      case NAME, INTEGER, FLOAT, STRING, SYMBOL, ERROR_CODE, OBJECT_NAME, OBJECT_NUMBER -> true;
      case OPEN_PAREN, OPEN_CRITICAL, OPEN_PROPAGATE, OPEN_BRACKET, OPEN_DICT, OPEN_BUFFER -> true;
      case DOT, LESS, INCREMENT, DECREMENT, NOT, MINUS, PLUS -> true;
      case PASS, MAP, HASH, FILTER, FIND -> true;
      default -> false;
    };
  }

  // "+=" and its kin bind to the name before them whatever stands further left, so
  // "a && b += 1" is legal where "a && b = 1" assigns to "a && b".
  private Expr named(int line, String name) {
    return switch (tokens.peek().kind()) {
      case OPEN_PAREN -> new Expr.FunctionCall(line, name, arguments());
      case INCREMENT, DECREMENT ->
          new Expr.Step(line, name, tokens.next().kind() == TokenKind.INCREMENT ? 1 : -1, false);
      case PLUS_ASSIGN, MINUS_ASSIGN, STAR_ASSIGN, SLASH_ASSIGN ->
          new Expr.CompoundAssign(line, operator(tokens.next()), name, operators(CONDITIONAL));
      case OPTIONAL_ASSIGN -> {
        tokens.next();
        yield new Expr.OptionalAssign(line, name, operators(CONDITIONAL));
      }
      default -> new Expr.Variable(line, name);
    };
  }

  private Expr negation(int line) {
    // The least integer has no positive counterpart to negate.
    if (tokens.at(TokenKind.INTEGER) && tokens.peek().text().equals("9223372036854775808")) {
      tokens.next();
      return new Expr.IntLiteral(line, Long.MIN_VALUE);
    }
    return new Expr.Negate(line, operators(POSTFIX));
  }

  private Expr frob(int line) {
    Expr frobClass = closedBy(TokenKind.COMMA, "after the frob's class");
    Expr representation = operators(ASSIGNMENT, true);
    Expr handler = tokens.accept(TokenKind.COMMA) ? operators(ASSIGNMENT, true) : null;
    if (!tokens.accept(TokenKind.GREATER)) {
      throw tokens.expected(
          "\">\" to close the frob (put a frob in parentheses before \".\", \"[\", \"+\" or \"-\")");
    }
    return new Expr.FrobOf(line, frobClass, representation, handler);
  }

  // A ">" with an operand after it is a comparison, so "<$a, b>.c()" compares b with ".c()".
  // Only before "<" does the frob win.
  private boolean atEndOfFrob() {
    TokenKind after = tokens.peekSecond().kind();
    return tokens.at(TokenKind.GREATER) && (after == TokenKind.LESS || !startsOperand(after));
  }

  private Expr comprehension(int line, Comprehension.Kind kind, TokenKind link) {
    String variable = loopVariable();
    LoopSource source = loopSource();
    tokens.expect(link, "after the values to loop over");
    Expr body = parenthesized("after \"" + link.spelling() + "\"");
    return new Comprehension(line, kind, variable, source, body);
  }

  private List<Expr> arguments() {
    tokens.expect(TokenKind.OPEN_PAREN, "to start the arguments");
    return elements(TokenKind.CLOSE_PAREN);
  }

  private List<Expr> elements(TokenKind closer) {
    if (tokens.accept(closer)) {
      return List.of();
    }
    List<Expr> elements = new ArrayList<>();
    do {
      int line = tokens.peek().line();
      int first = tokens.position();
      elements.add(
          tokens.accept(TokenKind.AT)
              ? tokens.note(first, new Expr.Splice(line, expression()))
              : expression());
    } while (tokens.accept(TokenKind.COMMA));
    tokens.expect(closer, "or \",\"");
    return List.copyOf(elements);
  }

  private static long integer(Token token, String digits) {
    try {
      return Long.parseLong(digits);
    } catch (NumberFormatException e) {
      throw new SyntaxError(token, token.describe() + " does not fit in 64 bits");
    }
  }

  private static String printable(Token token) {
    String text = token.text();
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c != '\t' && Character.isISOControl(c)) {
        throw new SyntaxError(token, "a string cannot hold " + Characters.describe(c));
      }
    }
    return text;
  }
}
