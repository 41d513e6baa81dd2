package dev.firn.regex.automaton;

import dev.firn.regex.syntax.Anchor;
import dev.firn.regex.syntax.Node;
import dev.firn.regex.syntax.Node.Lookahead;
import java.util.HashMap;
import java.util.Map;

/**
 * Finds the earliest place where a match could begin if the text went on.
 *
 * <p>A lookahead or back reference that text yet to come would decide is given the benefit of the
 * doubt. The answer may then be earlier than the truth, but is never later, so a caller that drops
 * the text before it loses no match.
 */
public final class PartialMatcher extends Explorer {
  private final Automata automata;
  private final Futures futures;
  private final Visited visited;
  private final Map<Integer, Nfa> lookaheadBodies;

  private PartialMatcher(
      Nfa nfa, Automata automata, Subject subject, int from, Map<Integer, Nfa> lookaheadBodies) {
    super(nfa, automata.alphabet, subject);
    this.automata = automata;
    this.lookaheadBodies = lookaheadBodies;
    futures = new Futures(nfa, alphabet, subject);
    visited = new Visited(nfa.forkCount, from, subject.text.length());
  }

  /**
   * For a text that holds no match from {@code from} on.
   *
   * @return a position, the length of the text if a match could only begin in what is yet to come,
   *     or {@link PositionSet#NONE} if no further text can make one
   */
  public static int earliestStart(Automata automata, Subject subject, int from) {
    PartialMatcher matcher =
        new PartialMatcher(automata.exact(), automata, subject, from, new HashMap<>());
    int length = subject.text.length();
    for (int start = from; start <= length; start = subject.after(start)) {
      if (matcher.explore(start)) {
        return start;
      }
    }
    return matcher.futures.canBeginLater() ? length : PositionSet.NONE;
  }

  // No match is complete as the text stands, but for one that rests on an undecided lookahead.
  @Override
  boolean accept(int position) {
    return true;
  }

  @Override
  boolean textGoesOn() {
    return true;
  }

  @Override
  boolean reachEnd(int state) {
    return futures.canFinishWithMore(state, alphabet.leftOf(subject, subject.text.length()));
  }

  @Override
  boolean cutShort(int nextState, int lastCodePoint) {
    return futures.canFinish(nextState, alphabet.column(lastCodePoint));
  }

  @Override
  boolean isWorthFollowing(int fork, int position) {
    return nfa.captureSlots > 0 || visited.add(nfa.forkNumbers[fork], position);
  }

  @Override
  boolean passes(Lookahead lookahead, int position) {
    if (lookahead.negated()) {
      return !matchesForGood(lookahead.body(), position);
    }
    Nfa body =
        lookaheadBodies.computeIfAbsent(lookahead.number(), n -> Nfa.forward(lookahead.body()));
    subject.spend(body.states.length + (subject.text.length() - position) / Long.SIZE);
    return new PartialMatcher(body, automata, subject, position, lookaheadBodies).explore(position);
  }

  /** Whether a node matches at a position in a way that more text cannot undo. */
  private boolean matchesForGood(Node node, int position) {
    int length = subject.text.length();
    int end =
        automata
            .forward(node, subject)
            .end(subject, position, length, /* shortest= */ true, null, null);
    return end != PositionSet.NONE
        && !contains(node, Lookahead.class)
        && (end < length || !contains(node, Anchor.class));
  }

  private boolean contains(Node node, Class<? extends Node> kind) {
    subject.spend(1);
    return kind.isInstance(node) || node.children().stream().anyMatch(n -> contains(n, kind));
  }
}
