package dev.firn.lang.syntax;

import dev.firn.db.value.Buffer;
import dev.firn.db.value.ColdError;
import dev.firn.db.value.Dict;
import dev.firn.db.value.ErrorCode;
import dev.firn.db.value.Frob;
import dev.firn.db.value.Int;
import dev.firn.db.value.Limits;
import dev.firn.db.value.ListValue;
import dev.firn.db.value.Real;
import dev.firn.db.value.Ref;
import dev.firn.db.value.Symbol;
import dev.firn.db.value.Text;
import dev.firn.db.value.Value;
import java.io.ByteArrayOutputStream;
import java.util.function.Function;

/**
 * Reads a value from the text that {@code toliteral()} writes. This is data, not code: it has signs
 * on numbers, no operators, and commas that a list may leave out.
 *
 * <p>Faults are thrown as {@code ~type}, and values past the limits as {@code ~limit}.
 */
public final class LiteralReader {
  private static final int END = -1;

  private final String text;
  private final Function<Symbol, Ref> objects;
  private final Limits limits;
  private final boolean loose;
  private int at;
  private int depth;

  /** A value, and the index in the text just after it. */
  public record Result(Value value, int end) {}

  private LiteralReader(String text, Function<Symbol, Ref> objects, Limits limits, boolean loose) {
    this.text = text;
    this.objects = objects;
    this.limits = limits;
    this.loose = loose;
  }

  /**
   * Reads as {@code fromliteral()} does: the first literal of the text, whatever follows it, and
   * with the end of the text closing any list or frob that is still open.
   *
   * @param objects gives the object that a {@code $name} stands for
   */
  public static Value read(String text, Function<Symbol, Ref> objects, Limits limits) {
    return new LiteralReader(text, objects, limits, true).value();
  }

  /** Reads the literal at {@code from}, which must be whole, as in a textdump. */
  public static Result readAt(String text, int from, Function<Symbol, Ref> objects, Limits limits) {
    LiteralReader reader = new LiteralReader(text, objects, limits, false);
    reader.at = from;
    return new Result(reader.value(), reader.at);
  }

  /** Where {@link #readAt} stops: at the literal's fault, or else at what follows it. */
  public static int endOfReading(String text, int from, Limits limits) {
    LiteralReader reader = new LiteralReader(text, name -> Ref.of(0), limits, false);
    reader.at = from;
    try {
      reader.value();
      reader.skipSpace();
      return reader.at;
    } catch (ColdError fault) {
      return reader.at;
    }
  }

  private Value value() {
    skipSpace();
    if (depth > limits.maxDepth()) {
      throw new ColdError(
          ErrorCode.LIMIT, "the literal is nested more than " + limits.maxDepth() + " deep");
    }
    depth++;
    Value value =
        switch (peek()) {
          case '"' -> Text.of(quoted());
          case '\'' -> Symbol.of(name());
          case '~' -> ErrorCode.of(name());
          case '$' -> objects.apply(Symbol.of(name()));
          case '[' -> list();
          case '#' -> text.startsWith("#[", at) ? dictionary() : objectNumber();
          case '`' -> buffer();
          case '<' -> frob();
          default -> number();
        };
    depth--;
    return limits.check(value);
  }

  private String quoted() {
    int open = at;
    at = Characters.closingQuote(text, open);
    if (at == text.length()) {
      throw fault("the string at character " + position(open) + " has no closing quote");
    }
    return Characters.unquote(text, open, at++);
  }

  private String name() {
    int start = ++at;
    if (peek() == '"') {
      return quoted();
    }
    at = Characters.endOfName(text, start);
    return text.substring(start, at);
  }

  private Value number() {
    int start = at;
    boolean negative = accept('-');
    if (!negative) {
      accept('+');
    }
    if (!skipDigits()) {
      return nonFinite(start, negative);
    }
    if (peek() != '.' && peek() != 'e') {
      return Int.of(integer(start));
    }
    if (accept('.')) {
      skipDigits();
    }
    int end = at;
    if (accept('e') || accept('E')) {
      if (!accept('-')) {
        accept('+');
      }
      end = skipDigits() ? at : end;
    }
    // As in Genesis, whatever else could be part of a float is dropped with it.
    while (Characters.isDigit(peek()) || ".e+-".indexOf(peek()) >= 0) {
      at++;
    }
    return Real.of(Double.parseDouble(text.substring(start, end)));
  }

  private Real nonFinite(int start, boolean negative) {
    boolean infinite = text.startsWith("inf.0", at);
    if (!infinite && !text.startsWith("nan.0", at)) {
      at = start;
      throw expected("a value");
    }
    at += "inf.0".length();
    double infinity = negative ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
    return Real.of(infinite ? infinity : Double.NaN);
  }

  private Ref objectNumber() {
    int start = ++at;
    if (!accept('-')) {
      accept('+');
    }
    if (skipDigits()) {
      return Ref.of(integer(start));
    }
    at = start;
    if (!loose) {
      throw expected("an object number");
    }
    return Ref.of(0);
  }

  private long integer(int start) {
    try {
      return Long.parseLong(text, start, at, 10);
    } catch (NumberFormatException e) {
      throw fault("the number at character " + position(start) + " does not fit in 64 bits");
    }
  }

  private ListValue list() {
    openList();
    ListValue.Builder elements = ListValue.builder();
    while (!closeList()) {
      elements.add(value());
      limits.checkList(elements.size());
      limits.checkWeight(elements.weight());
      skipComma();
    }
    return elements.build();
  }

  private Buffer buffer() {
    at++;
    openList();
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    while (!closeList()) {
      int start = at;
      if (!(value() instanceof Int number)) {
        at = start;
        throw expected("an integer in the buffer");
      }
      bytes.write((int) number.value());
      skipComma();
    }
    return Buffer.of(bytes.toByteArray());
  }

  private void openList() {
    if (!accept('[')) {
      throw expected("\"[\"");
    }
    // To fromliteral(), "[ ]" is a list whose first element is missing.
    if (!loose) {
      skipSpace();
    }
  }

  private boolean closeList() {
    if (!loose && (peek() == END || peek() == ';')) {
      throw expected("\"]\"");
    }
    return peek() == END || accept(']');
  }

  private Dict dictionary() {
    at += 2;
    skipSpace();
    Dict dict = Dict.EMPTY;
    while (accept('[')) {
      Value key = value();
      expect(',');
      Value value = value();
      expect(']');
      if (!dict.containsKey(key)) {
        dict = limits.check(dict.with(key, value));
      }
      skipSpace();
      if (peek() != ']') {
        expect(',');
        skipSpace();
      }
    }
    close(']');
    return dict;
  }

  private Frob frob() {
    int start = ++at;
    if (!(value() instanceof Ref frobClass)) {
      at = start;
      throw expected("an object as the frob's class");
    }
    skipComma();
    Value representation = value();
    skipSpace();
    Symbol handler = null;
    if (accept(',')) {
      start = at;
      if (!(value() instanceof Symbol symbol)) {
        at = start;
        throw expected("a symbol as the frob's handler");
      }
      handler = symbol;
    }
    close('>');
    return Frob.of(frobClass, representation, handler);
  }

  // To fromliteral(), any character closes a dictionary or a frob.
  private void close(char closer) {
    if (loose) {
      at = Math.min(at + 1, text.length());
    } else {
      expect(closer);
    }
  }

  private void expect(char c) {
    skipSpace();
    if (!accept(c)) {
      throw expected("\"" + c + "\"");
    }
  }

  private boolean accept(char c) {
    boolean found = peek() == c;
    if (found) {
      at++;
    }
    return found;
  }

  private int peek() {
    return at < text.length() ? text.charAt(at) : END;
  }

  private void skipComma() {
    skipSpace();
    accept(',');
    skipSpace();
  }

  private void skipSpace() {
    while (Characters.isSpace(peek())) {
      at++;
    }
  }

  private boolean skipDigits() {
    int start = at;
    while (Characters.isDigit(peek())) {
      at++;
    }
    return at > start;
  }

  private ColdError expected(String wanted) {
    String found = peek() == END ? "the end" : Characters.describe(text.codePointAt(at));
    return fault("expected " + wanted + " at character " + position(at) + ", found " + found);
  }

  private int position(int index) {
    return text.codePointCount(0, index) + 1;
  }

  private static ColdError fault(String message) {
    return new ColdError(ErrorCode.TYPE, message);
  }
}
