package dev.firn.regex.automaton;

import dev.firn.regex.syntax.Node.Lookahead;

/**
 * Finds where matches of a pattern with back references can end. It lets a reference see a group
 * from an earlier round of a loop, which Tcl's rules do not, so an end still has to be confirmed.
 */
public final class ReferenceEnds extends Explorer {
  private final Automata automata;
  private PositionSet ends = new PositionSet(0);
  private int limit;
  private boolean stoppedShort;

  public ReferenceEnds(Automata automata, Subject subject) {
    super(automata.exact(), automata.alphabet, subject);
    this.automata = automata;
  }

  /** The ends of the matches from {@code start}; some beyond {@code limit} may be left out. */
  public PositionSet from(int start, int limit) {
    this.limit = limit;
    stoppedShort = false;
    ends = new PositionSet(start);
    explore(start);
    return ends;
  }

  /** Whether the latest limit cut a path off. */
  public boolean stoppedShort() {
    return stoppedShort;
  }

  @Override
  boolean isWorthFollowing(int fork, int position) {
    stoppedShort |= position > limit;
    return position <= limit;
  }

  @Override
  boolean accept(int position) {
    ends.add(position);
    return false;
  }

  @Override
  boolean passes(Lookahead lookahead, int position) {
    return automata.lookaheads.holds(lookahead, subject, position);
  }
}
