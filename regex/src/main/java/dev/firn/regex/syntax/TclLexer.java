package dev.firn.regex.syntax;

import dev.firn.regex.syntax.Node.Chars;
import dev.firn.regex.syntax.Node.Preference;
import java.util.HashMap;
import java.util.Map;

/** Turns each of Tcl's four syntaxes into the same tokens, so that one grammar serves them all. */
final class TclLexer {
  private static final int LARGEST_BOUND = 255;
  private static final int MOST_RANGES = 250_000;

  /** A token's meaning, whichever way it was spelt. */
  sealed interface Lexeme {}

  enum Mark implements Lexeme {
    BEGINNING,
    END,
    BAR,
    OPEN,
    OPEN_UNCAPTURED,
    OPEN_LOOKAHEAD,
    OPEN_NEGATIVE_LOOKAHEAD,
    CLOSE
  }

  record OneOf(Chars chars) implements Lexeme {
    OneOf(CharSet set) {
      this(new Chars(set));
    }
  }

  record Constraint(Anchor anchor) implements Lexeme {}

  record Reference(int group) implements Lexeme {}

  record Quantifier(int min, int max, Preference preference) implements Lexeme {}

  private final Cursor in;
  private final Options options;
  private final Map<String, OneOf> classes = new HashMap<>();
  private Lexeme previous = Mark.BEGINNING;
  private int start;
  private int depth;
  private int groups;
  private int ranges;

  TclLexer(Cursor in, Options options) {
    this.in = in;
    this.options = options;
  }

  /** Where the latest token began. */
  int start() {
    return start;
  }

  /** Takes a token; the number of groups opened so far tells back references from octal. */
  Lexeme next(int groupsSoFar) {
    groups = groupsSoFar;
    if (options.grammar != Grammar.QUOTE && (options.expanded || in.peek() == '(')) {
      skipComments();
    }
    start = in.position();
    if (in.atEnd()) {
      previous = Mark.END;
    } else if (options.grammar == Grammar.QUOTE) {
      previous = literal(in.next());
    } else {
      previous = options.grammar == Grammar.BASIC ? basic(in.next()) : extended(in.next());
    }
    return previous;
  }

  private void skipComments() {
    skipSpace();
    while (isAdvanced() && in.take("(?#")) {
      in.skipPast(")");
      skipSpace();
    }
  }

  private void skipSpace() {
    while (options.expanded && !in.atEnd()) {
      if (in.peek() == '#') {
        in.skipPast("\n");
      } else if (NamedClasses.SPACE.contains(in.peek())) {
        in.next();
      } else {
        return;
      }
    }
  }

  private Lexeme extended(int c) {
    return switch (c) {
      case '|' -> Mark.BAR;
      case '*' -> new Quantifier(0, Node.UNBOUNDED, greed());
      case '+' -> new Quantifier(1, Node.UNBOUNDED, greed());
      case '?' -> new Quantifier(0, 1, greed());
      case '{' -> seesDigit() ? bound("}") : literal(c);
      case '(' -> open();
      case ')' -> close();
      case '^' -> lineStart();
      case '$' -> lineEnd();
      case '\\' -> isAdvanced() ? escape() : literal(escaped());
      default -> common(c);
    };
  }

  private Lexeme basic(int c) {
    boolean first = previous == Mark.BEGINNING || previous == Mark.OPEN;
    return switch (c) {
      case '*' ->
          first || previous.equals(lineStart())
              ? literal(c)
              : new Quantifier(0, Node.UNBOUNDED, Preference.LONGEST);
      case '^' -> first ? lineStart() : literal(c);
      case '$' -> {
        skipSpace();
        yield in.atEnd() || in.sees("\\)") ? lineEnd() : literal(c);
      }
      case '\\' -> basicEscape(escaped());
      default -> common(c);
    };
  }

  private Lexeme basicEscape(int c) {
    return switch (c) {
      case '{' -> bound("\\}");
      case '(' -> Mark.OPEN;
      case ')' -> Mark.CLOSE;
      case '<' -> new Constraint(Anchor.WORD_START);
      case '>' -> new Constraint(Anchor.WORD_END);
      default -> c >= '1' && c <= '9' ? new Reference(c - '0') : literal(c);
    };
  }

  private Lexeme common(int c) {
    if (c == '.') {
      return new OneOf(options.newlineStops ? CharSet.NEWLINE.complement() : CharSet.ANY);
    } else if (c != '[') {
      return literal(c);
    } else if (in.take("[:<:]]")) {
      return new Constraint(Anchor.WORD_START);
    } else if (in.take("[:>:]]")) {
      return new Constraint(Anchor.WORD_END);
    }
    CharSet set = BracketParser.parse(in, options, groups);
    ranges += set.rangeCount();
    if (ranges > MOST_RANGES) {
      throw in.error("brackets hold more than " + MOST_RANGES + " ranges of characters", start);
    }
    return new OneOf(set);
  }

  private Lexeme open() {
    depth++;
    if (!isAdvanced() || !in.take('?')) {
      return Mark.OPEN;
    } else if (in.take(':')) {
      return Mark.OPEN_UNCAPTURED;
    } else if (in.take('=')) {
      return Mark.OPEN_LOOKAHEAD;
    } else if (in.take('!')) {
      return Mark.OPEN_NEGATIVE_LOOKAHEAD;
    }
    throw in.error("(? must be followed by :, =, ! or #, or begin the pattern with options", start);
  }

  private Lexeme close() {
    // POSIX makes a stray ) an ordinary character in the extended syntax.
    if (depth == 0 && !isAdvanced()) {
      return literal(')');
    }
    depth--;
    return Mark.CLOSE;
  }

  private Lexeme escape() {
    int letter = in.peek();
    Anchor anchor = Escapes.anchor(letter);
    if (anchor != null) {
      in.next();
      return new Constraint(anchor);
    }
    CharSet set = Escapes.shorthand(letter);
    if (set != null) {
      in.next();
      if (Character.isLowerCase(letter) || !options.newlineStops) {
        return new OneOf(Character.isLowerCase(letter) ? set : set.complement());
      }
      return classes.computeIfAbsent(in.since(start), spelling -> new OneOf(options.allBut(set)));
    }
    int group = Escapes.backReference(in, groups);
    return group > 0 ? new Reference(group) : literal(Escapes.character(in));
  }

  private int escaped() {
    if (in.atEnd()) {
      throw in.error("\\ has nothing to escape", start);
    }
    return in.next();
  }

  private Lexeme bound(String closer) {
    int min = count();
    boolean exact = !in.take(',');
    int max = exact ? min : seesDigit() ? count() : Node.UNBOUNDED;
    if (!in.take(closer)) {
      throw in.error("bound is not closed by " + closer, start);
    } else if (min > max) {
      throw in.error("bound " + in.since(start) + " runs backwards", start);
    }
    Preference preference = greed();
    return new Quantifier(min, max, exact ? Preference.NONE : preference);
  }

  private int count() {
    int count = 0;
    while (seesDigit()) {
      count = count * 10 + in.next() - '0';
      if (count > LARGEST_BOUND) {
        throw in.error("bound is over " + LARGEST_BOUND, start);
      }
    }
    return count;
  }

  private boolean seesDigit() {
    skipSpace();
    return in.peek() >= '0' && in.peek() <= '9';
  }

  private Preference greed() {
    return isAdvanced() && in.take('?') ? Preference.SHORTEST : Preference.LONGEST;
  }

  private Lexeme lineStart() {
    return new Constraint(options.newlineAnchors ? Anchor.LINE_START : Anchor.START);
  }

  private Lexeme lineEnd() {
    return new Constraint(options.newlineAnchors ? Anchor.LINE_END : Anchor.END);
  }

  private Lexeme literal(int codePoint) {
    return new OneOf(LiteralNodes.of(codePoint, options.caseless));
  }

  private boolean isAdvanced() {
    return options.grammar == Grammar.ADVANCED;
  }
}
