package dev.firn.lang.textdump;

import dev.firn.db.value.Symbol;
import dev.firn.lang.syntax.Characters;
import dev.firn.lang.textdump.Directive.Target;

/** A place in one directive's line, with the small pieces that directives are made of. */
final class LineCursor {
  private static final int LONGEST_SHOWN = 30;

  private final Location where;
  private final String line;
  private int at;

  LineCursor(Location where, String line, int from) {
    this.where = where;
    this.line = line;
    moveTo(from);
  }

  Location where() {
    return where;
  }

  String line() {
    return line;
  }

  int position() {
    return at;
  }

  boolean at(char c) {
    return at < line.length() && line.charAt(at) == c;
  }

  /** Whether nothing is left but, perhaps, a comment. */
  boolean atEnd() {
    return at == line.length() || line.startsWith("//", at);
  }

  boolean accept(char c) {
    boolean found = at(c);
    if (found) {
      moveTo(at + 1);
    }
    return found;
  }

  /** Takes a whole word, in any case. */
  boolean acceptWord(String word) {
    int end = at + word.length();
    boolean found =
        line.regionMatches(true, at, word, 0, word.length())
            && Characters.endOfName(line, at) == end;
    if (found) {
      moveTo(end);
    }
    return found;
  }

  /** A name, bare or in quotes. */
  Symbol name(String what) {
    int start = at;
    if (at('"')) {
      int close = Characters.closingQuote(line, start);
      if (close == line.length()) {
        throw new DumpException(where, what + " has no closing quote");
      }
      moveTo(close + 1);
      return Symbol.of(Characters.unquote(line, start, close));
    }
    int end = Characters.endOfName(line, start);
    if (end == start) {
      throw expected(what);
    }
    moveTo(end);
    return Symbol.of(line.substring(start, end));
  }

  /** {@code .name()}, where the dot and the parentheses are optional. */
  Symbol methodName() {
    accept('.');
    Symbol name = name("a method's name");
    if (accept('(') && !accept(')')) {
      throw expected("\")\" (parameters go in an arg line inside the method)");
    }
    return name;
  }

  boolean atTarget() {
    return at('$') || at('#');
  }

  /** {@code #number} or {@code $name}, where the dollar is optional. */
  Target target() {
    if (accept('#')) {
      return new Target(null, number());
    }
    accept('$');
    return new Target(name("an object's $name or #number"), -1);
  }

  long number() {
    int end = Characters.endOfName(line, at('-') ? at + 1 : at);
    try {
      long number = Long.parseLong(line, at, end, 10);
      moveTo(end);
      return number;
    } catch (NumberFormatException e) {
      throw expected("an object number");
    }
  }

  /** The semicolon that ends a directive, and the end of the line after it. */
  void finish() {
    if (!accept(';')) {
      throw expected("\";\"");
    }
    finishLine();
  }

  void finishLine() {
    if (!atEnd()) {
      throw expected("the end of the line");
    }
  }

  DumpException expected(String wanted) {
    String rest = line.substring(at, Math.min(line.length(), at + LONGEST_SHOWN));
    String found =
        rest.isEmpty()
            ? "the end of the line"
            : "\"" + rest + (at + LONGEST_SHOWN < line.length() ? "...\"" : "\"");
    if (!rest.isEmpty() && Character.isSpaceChar(rest.charAt(0))) {
      found = Characters.describe(rest.charAt(0)) + ", which only looks like a space";
    }
    return new DumpException(where, "expected " + wanted + ", found " + found);
  }

  private void moveTo(int position) {
    at = position;
    while (at < line.length() && Characters.isSpace(line.charAt(at))) {
      at++;
    }
  }
}
