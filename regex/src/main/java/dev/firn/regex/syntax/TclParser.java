package dev.firn.regex.syntax;

import dev.firn.regex.syntax.Node.BackReference;
import dev.firn.regex.syntax.Node.Choice;
import dev.firn.regex.syntax.Node.Group;
import dev.firn.regex.syntax.Node.Lookahead;
import dev.firn.regex.syntax.Node.Repeat;
import dev.firn.regex.syntax.Node.Sequence;
import dev.firn.regex.syntax.TclLexer.Constraint;
import dev.firn.regex.syntax.TclLexer.Lexeme;
import dev.firn.regex.syntax.TclLexer.Mark;
import dev.firn.regex.syntax.TclLexer.OneOf;
import dev.firn.regex.syntax.TclLexer.Quantifier;
import dev.firn.regex.syntax.TclLexer.Reference;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The grammar that Tcl's advanced, extended, basic and quoted syntaxes share. */
public final class TclParser {
  private static final int DEEPEST_NESTING = 100;
  private static final int LARGEST_SIZE = 200_000;

  private final Cursor in;
  private final Options options;
  private final TclLexer lexer;
  // The body of each group from 1 on; null while it is open, or if it is repeated no times.
  private final List<@Nullable Node> bodies = new ArrayList<>(Sequence.USUAL_SIZE);
  private final Map<Integer, BackReference> references = new HashMap<>();
  private Lexeme token;
  private int groups;
  private int lookaheads;
  private int depth;
  private int lookaheadDepth;

  /** Whether a bound or a back reference stands for more parts than it has characters. */
  private boolean multiplies;

  private TclParser(String pattern, Grammar grammar, Set<PatternOption> flags) {
    in = new Cursor(pattern);
    options = new Options(grammar, flags, in);
    lexer = new TclLexer(in, options);
    token = lexer.next(0);
  }

  public static Parsed parse(String pattern, Grammar grammar, Set<PatternOption> flags) {
    return new TclParser(pattern, grammar, flags).pattern();
  }

  private Parsed pattern() {
    Node root = expression();
    if (token != Mark.END) {
      throw in.error("unmatched )", lexer.start());
    }
    if (multiplies || in.position() > LARGEST_SIZE / 4) {
      checkSize(root, 0);
    }
    return new Parsed(
        root,
        groups,
        lookaheads,
        references.isEmpty() ? Set.of() : Set.copyOf(references.keySet()));
  }

  private Node expression() {
    Node first = branch();
    if (token != Mark.BAR) {
      return first;
    }
    List<Node> branches = new ArrayList<>(Sequence.USUAL_SIZE);
    branches.add(first);
    while (token == Mark.BAR) {
      advance();
      branches.add(branch());
    }
    return new Choice(branches);
  }

  private Node branch() {
    List<Node> pieces = new ArrayList<>(Sequence.USUAL_SIZE);
    while (token != Mark.BAR && token != Mark.CLOSE && token != Mark.END) {
      pieces.add(piece());
    }
    return new Sequence(pieces);
  }

  private Node piece() {
    if (token instanceof Constraint constraint) {
      advance();
      return constraint.anchor();
    } else if (token == Mark.OPEN_LOOKAHEAD || token == Mark.OPEN_NEGATIVE_LOOKAHEAD) {
      return lookahead();
    }
    Node atom = atom();
    if (!(token instanceof Quantifier quantifier)) {
      return atom;
    }
    Node repeat = new Repeat(atom, quantifier.min(), quantifier.max(), quantifier.preference());
    multiplies |= quantifier.min() > 1;
    if (quantifier.max() > 1 && quantifier.max() != Node.UNBOUNDED) {
      multiplies = true;
      checkSize(repeat, lexer.start());
    }
    advance();
    if (quantifier.max() == 0 && atom instanceof Group group) {
      bodies.set(group.number() - 1, null);
    }
    return quantifier.max() == 0 ? Sequence.EMPTY : repeat;
  }

  private Node atom() {
    if (token instanceof OneOf oneOf) {
      advance();
      return oneOf.chars();
    } else if (token instanceof Reference reference) {
      return backReference(reference.group());
    } else if (token instanceof Quantifier) {
      throw in.error(in.since(lexer.start()) + " has nothing to repeat", lexer.start());
    } else if (token == Mark.OPEN_UNCAPTURED || lookaheadDepth > 0) {
      return parenthesized();
    }
    int number = ++groups;
    bodies.add(null);
    Node body = parenthesized();
    bodies.set(number - 1, body);
    return new Group(number, body);
  }

  private Node lookahead() {
    boolean negated = token == Mark.OPEN_NEGATIVE_LOOKAHEAD;
    lookaheadDepth++;
    Node body = parenthesized();
    lookaheadDepth--;
    return new Lookahead(lookaheads++, body, negated);
  }

  private Node parenthesized() {
    int opening = lexer.start();
    if (++depth > DEEPEST_NESTING) {
      throw in.error("parentheses nest more than " + DEEPEST_NESTING + " deep", opening);
    }
    advance();
    Node body = expression();
    if (token != Mark.CLOSE) {
      throw in.error("unmatched (", opening);
    }
    depth--;
    advance();
    return body;
  }

  private Node backReference(int group) {
    Node body = group <= groups ? bodies.get(group - 1) : null;
    if (lookaheadDepth > 0) {
      throw in.error("back reference inside a lookahead", lexer.start());
    } else if (body == null) {
      throw in.error("no group " + group + " can match before the back reference", lexer.start());
    }
    advance();
    multiplies = true;
    return references.computeIfAbsent(
        group, number -> new BackReference(number, options.caseless, Trees.outline(body)));
  }

  private void checkSize(Node node, int at) {
    if (Trees.size(node) > LARGEST_SIZE) {
      throw in.error("more than " + LARGEST_SIZE + " parts once bounds are written out", at);
    }
  }

  private void advance() {
    token = lexer.next(groups);
  }
}
