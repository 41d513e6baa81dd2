package dev.firn.regex.automaton;

import dev.firn.regex.syntax.Anchor;
import dev.firn.regex.syntax.CharSet;
import dev.firn.regex.syntax.Node;
import dev.firn.regex.syntax.Node.BackReference;
import dev.firn.regex.syntax.Node.Chars;
import dev.firn.regex.syntax.Node.Choice;
import dev.firn.regex.syntax.Node.Group;
import dev.firn.regex.syntax.Node.Lookahead;
import dev.firn.regex.syntax.Node.Preference;
import dev.firn.regex.syntax.Node.Repeat;
import dev.firn.regex.syntax.Node.Sequence;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;

/**
 * A node as a graph of states in Thompson's manner, with its bounds written out. A fork's {@code
 * next} is the way that a backtracker would try first.
 */
final class Nfa {
  /** The state in which a match is complete. */
  static final int ACCEPT = 0;

  enum Kind {
    ACCEPT,
    CHARS,
    /** Goes on to both {@code next} and {@code other}. */
    FORK,
    ANCHOR,
    LOOKAHEAD,
    /** Stores the position in capture slot {@code other}. */
    SAVE,
    /** Matches a group's text again; {@code other} begins the outline that stands in for it. */
    REFERENCE
  }

  record State(Kind kind, Node node, int next, int other) {
    CharSet set() {
      return ((Chars) node).set();
    }

    Anchor anchor() {
      return (Anchor) node;
    }

    Lookahead lookahead() {
      return (Lookahead) node;
    }

    BackReference reference() {
      return (BackReference) node;
    }
  }

  final State[] states;
  final int start;
  final boolean backward;
  final int captureSlots;
  final int forkCount;

  /** For each state that is a fork, how many forks come before it. */
  final int[] forkNumbers;

  private Nfa(Node node, boolean backward, Set<Integer> saved) {
    Builder builder = new Builder(backward, saved, new ArrayList<>());
    this.start = builder.build(node, builder.add(Kind.ACCEPT, Sequence.EMPTY, ACCEPT, ACCEPT));
    this.states = builder.states().toArray(new State[0]);
    this.backward = backward;
    captureSlots = saved.isEmpty() ? 0 : 2 * Collections.max(saved) + 2;
    forkNumbers = new int[states.length];
    int forks = 0;
    for (int id = 0; id < states.length; id++) {
      forkNumbers[id] = states[id].kind() == Kind.FORK ? forks++ : -1;
    }
    forkCount = forks;
  }

  static Nfa forward(Node node) {
    return new Nfa(node, false, Set.of());
  }

  /** An automaton that reads the node's matches from their end to their start. */
  static Nfa backward(Node node) {
    return new Nfa(node, true, Set.of());
  }

  /** A forward automaton that saves where the given groups start and end. */
  static Nfa saving(Node node, Set<Integer> groups) {
    return new Nfa(node, false, groups);
  }

  private record Builder(boolean backward, Set<Integer> saved, List<State> states) {
    /** Adds the states that match a node and go on to {@code next}, and returns the first. */
    int build(Node node, int next) {
      if (node instanceof Chars) {
        return add(Kind.CHARS, node, next, next);
      } else if (node instanceof Anchor) {
        return add(Kind.ANCHOR, node, next, next);
      } else if (node instanceof Lookahead) {
        return add(Kind.LOOKAHEAD, node, next, next);
      } else if (node instanceof BackReference reference) {
        return add(Kind.REFERENCE, node, next, build(reference.outline(), next));
      } else if (node instanceof Repeat repeat) {
        return repeat(repeat, next);
      } else if (node instanceof Choice) {
        return choice(node.children(), next);
      } else if (node instanceof Group group && saved.contains(group.number())) {
        int close = add(Kind.SAVE, node, next, 2 * group.number() + 1);
        return add(Kind.SAVE, node, build(group.body(), close), 2 * group.number());
      }
      List<Node> items = node.children();
      int first = next;
      for (int i = 0; i < items.size(); i++) {
        first = build(items.get(backward ? i : items.size() - 1 - i), first);
      }
      return first;
    }

    private int choice(List<Node> branches, int next) {
      int first = build(branches.get(0), next);
      for (Node branch : branches.subList(1, branches.size())) {
        first = add(Kind.FORK, Sequence.EMPTY, first, build(branch, next));
      }
      return first;
    }

    private int repeat(Repeat repeat, int next) {
      int first = next;
      int required = repeat.min();
      if (repeat.max() == Node.UNBOUNDED) {
        int loop = add(Kind.FORK, Sequence.EMPTY, next, next);
        int body = build(repeat.body(), loop);
        states.set(loop, fork(repeat, body, next));
        first = required == 0 ? loop : body;
        required--;
      } else {
        for (int i = required; i < repeat.max(); i++) {
          states.add(fork(repeat, build(repeat.body(), first), next));
          first = states.size() - 1;
        }
      }
      for (int i = 0; i < required; i++) {
        first = build(repeat.body(), first);
      }
      return first;
    }

    private static State fork(Repeat repeat, int again, int onward) {
      return repeat.preference() == Preference.SHORTEST
          ? new State(Kind.FORK, Sequence.EMPTY, onward, again)
          : new State(Kind.FORK, Sequence.EMPTY, again, onward);
    }

    int add(Kind kind, Node node, int next, int other) {
      states.add(new State(kind, node, next, other));
      return states.size() - 1;
    }
  }
}
