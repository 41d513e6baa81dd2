package dev.firn.regex.automaton;

import java.util.BitSet;

/**
 * The states in which earlier scans of one automaton passed each checkpoint of a text.
 *
 * <p>Each scan must start at or after the end of the match before it. Whatever that match's scan
 * met further on led nowhere, so a scan that brings nothing new to a checkpoint can stop. Every
 * scan that goes on adds a state, which makes the scans together linear in the text.
 */
public final class DeadEnds {
  private static final int SHIFT = 5;
  private static final int SET_OVERHEAD_BYTES = 48;

  private final int first;
  private final BitSet[] passed;
  private long bytes;

  /** For scans between {@code first} and {@code last}. */
  public DeadEnds(int first, int last) {
    this.first = first >> SHIFT;
    passed = new BitSet[(last >> SHIFT) - this.first + 1];
  }

  static int nextCheckpoint(int position) {
    return ((position >> SHIFT) + 1) << SHIFT;
  }

  /** Records the states at a checkpoint, and says whether any is new. */
  boolean add(int position, int[] states) {
    int index = (position >> SHIFT) - first;
    if (passed[index] == null) {
      passed[index] = new BitSet(0);
      bytes += SET_OVERHEAD_BYTES;
    }
    BitSet known = passed[index];
    int bitsBefore = known.size();
    boolean added = false;
    for (int state : states) {
      added |= !known.get(state);
      known.set(state);
    }
    bytes += (known.size() - bitsBefore) / Byte.SIZE;
    Subject.checkMemory(bytes);
    return added;
  }
}
