package dev.firn.regex.automaton;

import dev.firn.regex.automaton.Nfa.Kind;
import dev.firn.regex.automaton.Nfa.State;
import dev.firn.regex.syntax.Node.Lookahead;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Follows every path through an NFA from one position, carrying the captures that back references
 * need. It serves the two questions that a DFA cannot answer; subclasses say what they look for.
 */
abstract class Explorer {
  private static final int STEPS_PER_MOVE = 2;
  private static final int STEPS_PER_MEMORY = 30;
  private static final int BYTES_PER_PATH = 80;

  // Hashing paths costs more than following them, until they begin to repeat.
  private static final int FORKS_PER_CHAR = 8;

  final Nfa nfa;
  final Subject subject;
  final Alphabet alphabet;

  private final int[] noCaptures;
  private final Deque<Path> pending = new ArrayDeque<>();
  private @Nullable Set<Path> seen;
  private long forks;
  private int furthest;

  /** A place in the automaton and the text, with what has been captured on the way to it. */
  private static final class Path {
    final int state;
    final int position;
    final int[] captures;

    Path(int state, int position, int[] captures) {
      this.state = state;
      this.position = position;
      this.captures = captures;
    }

    @Override
    public boolean equals(Object other) {
      return other instanceof Path path
          && state == path.state
          && position == path.position
          && Arrays.equals(captures, path.captures);
    }

    @Override
    public int hashCode() {
      int hash = state * 0x9E3779B9 + position;
      for (int capture : captures) {
        hash = Integer.rotateLeft(hash * 0x9E3779B9, 13) + capture;
      }
      return hash;
    }
  }

  Explorer(Nfa nfa, Alphabet alphabet, Subject subject) {
    this.nfa = nfa;
    this.alphabet = alphabet;
    this.subject = subject;
    noCaptures = new int[nfa.captureSlots];
    Arrays.fill(noCaptures, -1);
  }

  /** Takes note of a complete match, and says whether to stop exploring. */
  abstract boolean accept(int position);

  abstract boolean passes(Lookahead lookahead, int position);

  /** Whether more text is to come, so that {@link #reachEnd} decides each path that gets there. */
  boolean textGoesOn() {
    return false;
  }

  /** Whether to stop exploring, given a path that is in a state at the end of the text. */
  boolean reachEnd(int state) {
    return false;
  }

  /** Whether to stop exploring, given a back reference that the end of the text cut short. */
  boolean cutShort(int nextState, int lastCodePoint) {
    return false;
  }

  /** Whether to go on with a path through a fork, whatever it has captured. */
  abstract boolean isWorthFollowing(int fork, int position);

  /** Follows the paths from a position, and says whether one of them stopped the exploring. */
  final boolean explore(int start) {
    pending.clear();
    seen = null;
    forks = 0;
    furthest = start;
    for (Path path = new Path(nfa.start, start, noCaptures); path != null; path = pending.poll()) {
      if (follow(path, start)) {
        return true;
      }
    }
    return false;
  }

  /** Follows one path until it dies, leaving the other side of each fork for later. */
  private boolean follow(Path path, int start) {
    int position = path.position;
    int[] captures = path.captures;
    for (int id = path.state; position != PositionSet.NONE; id = nfa.states[id].next()) {
      subject.spend(STEPS_PER_MOVE);
      if (position == subject.text.length() && textGoesOn()) {
        return reachEnd(id);
      }
      State state = nfa.states[id];
      if (state.kind() == Kind.ACCEPT) {
        return accept(position);
      } else if (state.kind() == Kind.SAVE) {
        subject.spend(captures.length);
        captures = captures.clone();
        captures[state.other()] = position;
      } else if (state.kind() == Kind.REFERENCE) {
        int from = captures[2 * state.reference().group()];
        int to = captures[2 * state.reference().group() + 1];
        position =
            to < 0 ? PositionSet.NONE : subject.repeat(from, to, position, state.reference());
        if (position == Subject.CUT_SHORT) {
          return cutShort(state.next(), subject.codePointBefore(to));
        }
      } else if (state.kind() == Kind.FORK) {
        if (!isWorthFollowing(id, position)
            || !fork(new Path(state.other(), position, captures), id, start)) {
          return false;
        }
      } else {
        position = pass(state, position);
      }
    }
    return false;
  }

  private int pass(State state, int position) {
    if (state.kind() == Kind.CHARS) {
      boolean member =
          position < subject.text.length() && state.set().contains(subject.codePointAt(position));
      return member ? subject.after(position) : PositionSet.NONE;
    }
    boolean holds =
        state.kind() == Kind.LOOKAHEAD
            ? passes(state.lookahead(), position)
            : state
                .anchor()
                .holds(
                    alphabet.neighbour(alphabet.leftOf(subject, position)),
                    alphabet.neighbour(alphabet.rightOf(subject, position)));
    return holds ? position : PositionSet.NONE;
  }

  /** Sets a fork's other side aside, unless this path has been through the fork before. */
  private boolean fork(Path other, int fork, int start) {
    furthest = Math.max(furthest, other.position);
    if (seen == null
        && noCaptures.length > 0
        && ++forks > FORKS_PER_CHAR * (furthest - start + 4L)) {
      seen = new HashSet<>();
    }
    long paths = pending.size();
    if (seen != null) {
      subject.spend((long) STEPS_PER_MEMORY + noCaptures.length);
      if (!seen.add(new Path(fork, other.position, other.captures))) {
        return false;
      }
      paths += seen.size();
    }
    Subject.checkMemory(paths * (BYTES_PER_PATH + (long) Integer.BYTES * noCaptures.length));
    if (!isHopeless(other)) {
      pending.push(other);
    }
    return true;
  }

  private boolean isHopeless(Path path) {
    State state = nfa.states[path.state];
    return state.kind() == Kind.CHARS
        && path.position < subject.text.length()
        && !state.set().contains(subject.codePointAt(path.position));
  }
}
