package dev.firn.regex.automaton;

import dev.firn.regex.automaton.Nfa.Kind;
import dev.firn.regex.automaton.Nfa.State;
import dev.firn.regex.syntax.Neighbour;
import dev.firn.regex.syntax.NextChars;
import dev.firn.regex.syntax.Node;
import dev.firn.regex.syntax.Parsed;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Proves that on every text a backtracker first comes upon the ends of a node's matches from the
 * longest down, or from the shortest up.
 *
 * <p>It runs the node's automaton on all texts at once, with its states listed in the order in
 * which a backtracker would try them and a mark where the latest end was found. The next end is
 * longer, so it must be found before the mark if the longest is to come first, and else after it.
 */
public final class EndOrder {
  private static final int MARK = -1;
  private static final int MOST_LOOKAHEADS = 3;
  private static final int MOST_VISITS = 100_000;

  private final Alphabet alphabet;
  private final int lookaheads;
  private int visitsLeft = MOST_VISITS;

  /** The states that some text leads to, and what its last character was. */
  private record Reached(List<Integer> states, Neighbour behind) {}

  private record Claim(Nfa nfa, boolean shortestFirst, NextChars next) {}

  /** For the parts of one pattern, whose proofs share one budget. */
  public EndOrder(Parsed pattern) {
    alphabet = new Alphabet(pattern.root(), steps -> {});
    lookaheads = pattern.lookaheads();
  }

  /**
   * Whether the order is proved; a proof that would take long is given up.
   *
   * @param node holds no back reference, and repeats nothing that can be empty
   * @param next what must follow the node; an end at which it does not is left out of account
   */
  public boolean holds(Node node, boolean shortestFirst, NextChars next) {
    if (lookaheads > MOST_LOOKAHEADS) {
      return false;
    }
    Claim claim = new Claim(Nfa.forward(node), shortestFirst, next);
    Set<Reached> seen = new HashSet<>();
    for (int column = 0; column < alphabet.columnCount(); column++) {
      seen.add(new Reached(List.of(claim.nfa.start), alphabet.neighbour(column)));
    }
    Deque<Reached> pending = new ArrayDeque<>(seen);
    for (Reached from = pending.poll(); from != null; from = pending.poll()) {
      for (int column = 0; column < alphabet.columnCount(); column++) {
        for (int answers = 0; answers < 1 << lookaheads; answers++) {
          List<Integer> states = read(claim, from, column, answers);
          if (states == null || visitsLeft < 0) {
            return false;
          }
          Reached reached = new Reached(states, alphabet.neighbour(column));
          if (seen.add(reached)) {
            pending.add(reached);
          }
        }
      }
    }
    return true;
  }

  /**
   * The states after reading a column, or null if an end is found out of order just before it.
   *
   * @param answers a bit for each lookahead that is supposed to hold here
   */
  private @Nullable List<Integer> read(Claim claim, Reached from, int column, int answers) {
    Neighbour ahead = alphabet.neighbour(column);
    boolean mayEnd =
        (ahead == Neighbour.EDGE || ahead == Neighbour.CUT)
            ? claim.next.least() == 0
            : alphabet.contains(claim.next.first(), column);
    List<Integer> reached = new ArrayList<>();
    BitSet visited = new BitSet();
    Deque<Integer> pending = new ArrayDeque<>(from.states);
    boolean pastMark = false;
    boolean ended = false;
    for (Integer id = pending.poll(); id != null; id = pending.poll()) {
      visitsLeft--;
      if (id == MARK) {
        pastMark = true;
        if (!ended) {
          reached.add(MARK);
        }
      } else if (!visited.get(id)) {
        visited.set(id);
        State state = claim.nfa.states[id];
        if (state.kind() == Kind.ACCEPT && mayEnd) {
          if (from.states.contains(MARK) && pastMark != claim.shortestFirst) {
            return null;
          }
          reached.remove(Integer.valueOf(MARK));
          reached.add(MARK);
          ended = true;
        } else if (state.kind() == Kind.FORK) {
          pending.push(state.other());
          pending.push(state.next());
        } else if (state.kind() == Kind.CHARS) {
          if (alphabet.contains(state.set(), column) && !reached.contains(state.next())) {
            reached.add(state.next());
          }
        } else if (passes(state, from.behind, ahead, answers)) {
          pending.push(state.next());
        }
      }
    }
    return reached;
  }

  private static boolean passes(State state, Neighbour behind, Neighbour ahead, int answers) {
    return state.kind() == Kind.ANCHOR
        ? state.anchor().holds(behind, ahead)
        : state.kind() == Kind.LOOKAHEAD && ((answers >> state.lookahead().number()) & 1) != 0;
  }
}
