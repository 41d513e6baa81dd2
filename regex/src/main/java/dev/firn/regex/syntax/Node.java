package dev.firn.regex.syntax;

import java.util.List;

/** A pattern as a tree. Flags are already applied: a caseless letter is a set of its cases. */
public sealed interface Node
    permits Anchor,
        Node.Chars,
        Node.Sequence,
        Node.Choice,
        Node.Repeat,
        Node.Group,
        Node.Lookahead,
        Node.BackReference {

  /** The {@code max} of a repeat that has none. */
  int UNBOUNDED = Integer.MAX_VALUE;

  /** The nodes directly beneath this one. */
  default List<Node> children() {
    return List.of();
  }

  /** Which of several possible lengths a part of a pattern would rather match. */
  enum Preference {
    NONE,
    LONGEST,
    SHORTEST;

    public Preference orElse(Preference other) {
      return this == NONE ? other : this;
    }
  }

  /** One code point from a set. */
  record Chars(CharSet set) implements Node {}

  record Sequence(List<Node> children) implements Node {
    public static final Sequence EMPTY = new Sequence(List.of());

    /** Room for most, so that a parser's list seldom grows. */
    static final int USUAL_SIZE = 12;
  }

  record Choice(List<Node> children) implements Node {}

  record Repeat(Node body, int min, int max, Preference preference) implements Node {
    @Override
    public List<Node> children() {
      return List.of(body);
    }
  }

  /** Capturing parentheses, numbered from 1. */
  record Group(int number, Node body) implements Node {
    @Override
    public List<Node> children() {
      return List.of(body);
    }
  }

  /** Lookaheads are numbered from 0, so that what is learnt about each can be kept in an array. */
  record Lookahead(int number, Node body, boolean negated) implements Node {
    @Override
    public List<Node> children() {
      return List.of(body);
    }
  }

  /**
   * The text that a group matched, again.
   *
   * @param outline matches at least whatever the reference can; an automaton runs it instead
   */
  record BackReference(int group, boolean caseless, Node outline) implements Node {
    @Override
    public List<Node> children() {
      return List.of(outline);
    }
  }
}
