package dev.firn.regex.syntax;

import dev.firn.regex.syntax.Node.Chars;
import dev.firn.regex.syntax.Node.Choice;
import dev.firn.regex.syntax.Node.Group;
import dev.firn.regex.syntax.Node.Preference;
import dev.firn.regex.syntax.Node.Repeat;
import dev.firn.regex.syntax.Node.Sequence;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** Reads the syntax of Spencer's 1986 package, and refuses what that refuses. */
public final class SpencerParser {
  private static final int MOST_GROUPS = 9;

  private final Cursor in;
  private final boolean caseless;
  private int groups;

  private SpencerParser(String pattern, boolean caseless) {
    this.in = new Cursor(pattern);
    this.caseless = caseless;
  }

  public static Parsed parse(String pattern, Set<PatternOption> flags) {
    SpencerParser parser = new SpencerParser(pattern, flags.contains(PatternOption.NOCASE));
    Options.refuseLayoutFlags(flags, "Spencer's syntax", parser.in);
    Node root = parser.expression();
    if (!parser.in.atEnd()) {
      throw parser.in.error("unmatched )", parser.in.position());
    }
    return new Parsed(root, parser.groups, 0, Set.of());
  }

  private Node expression() {
    Node first = branch();
    if (in.peek() != '|') {
      return first;
    }
    List<Node> branches = new ArrayList<>(Sequence.USUAL_SIZE);
    branches.add(first);
    while (in.take('|')) {
      branches.add(branch());
    }
    return new Choice(branches);
  }

  private Node branch() {
    List<Node> pieces = new ArrayList<>(Sequence.USUAL_SIZE);
    for (int c = in.peek(); c != Cursor.END && c != '|' && c != ')'; c = in.peek()) {
      pieces.add(piece());
    }
    return new Sequence(pieces);
  }

  private Node piece() {
    Node atom = atom();
    if (!isQuantifier(in.peek())) {
      return atom;
    }
    int at = in.position();
    int quantifier = in.next();
    if (quantifier != '?' && Trees.canBeEmpty(atom)) {
      throw in.error(in.since(at) + " repeats something that can be empty", at);
    }
    if (isQuantifier(in.peek())) {
      throw in.error(Character.toString(in.peek()) + " follows another quantifier", at + 1);
    }
    int min = quantifier == '+' ? 1 : 0;
    return new Repeat(atom, min, quantifier == '?' ? 1 : Node.UNBOUNDED, Preference.LONGEST);
  }

  private Node atom() {
    int at = in.position();
    int c = in.next();
    return switch (c) {
      case '^' -> Anchor.START;
      case '$' -> Anchor.END;
      case '.' -> new Chars(CharSet.ANY);
      case '[' -> range(at);
      case '(' -> group(at);
      case '*', '+', '?' -> throw in.error(in.since(at) + " has nothing to repeat", at);
      case '\\' -> escaped(at);
      default -> literal(c);
    };
  }

  private Node group(int at) {
    if (groups == MOST_GROUPS) {
      throw in.error("more than " + MOST_GROUPS + " groups", at);
    }
    int number = ++groups;
    Node body = expression();
    if (!in.take(')')) {
      throw in.error("unmatched (", at);
    }
    return new Group(number, body);
  }

  private Node range(int at) {
    boolean negated = in.take('^');
    CharSet.Builder members = new CharSet.Builder();
    int previous = Cursor.END;
    do {
      if (in.atEnd()) {
        throw in.error("unmatched [", at);
      }
      int dash = in.position();
      int c = in.next();
      if (c == '-' && previous != Cursor.END && !in.atEnd() && in.peek() != ']') {
        // The end of one range may begin the next: [a-c-e] is [a-e].
        c = in.next();
        if (c < previous) {
          int start = dash - Character.charCount(previous);
          throw in.error("range " + in.since(start) + " runs backwards", start);
        }
        members.add(previous, c);
      } else {
        members.add(c);
      }
      previous = c;
    } while (!in.take(']'));
    CharSet set = caseless ? CaseFolding.close(members.build()) : members.build();
    return new Chars(negated ? set.complement() : set);
  }

  private Node escaped(int at) {
    if (in.atEnd()) {
      throw in.error("\\ has nothing to escape", at);
    }
    return literal(in.next());
  }

  private Node literal(int codePoint) {
    return LiteralNodes.of(codePoint, caseless);
  }

  private static boolean isQuantifier(int c) {
    return c == '*' || c == '+' || c == '?';
  }
}
