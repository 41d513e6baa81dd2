package dev.firn.regex.automaton;

import java.util.BitSet;

/** A set of positions in a text, none of them before a given one. */
public final class PositionSet {
  /** What the methods that look for a member return when there is none. */
  public static final int NONE = -1;

  private final int first;
  private final BitSet members = new BitSet();

  public PositionSet(int first) {
    this.first = first;
  }

  /** Every position from {@code from} to {@code to}, in a set that can go down to {@code first}. */
  public static PositionSet between(int first, int from, int to) {
    PositionSet positions = new PositionSet(first);
    positions.members.set(from - first, to - first + 1);
    return positions;
  }

  public boolean contains(int position) {
    return members.get(position - first);
  }

  public void add(int position) {
    members.set(position - first);
  }

  public void remove(int position) {
    members.clear(position - first);
  }

  /** The least member that is {@code position} or more. */
  public int ceiling(int position) {
    int found = members.nextSetBit(position - first);
    return found < 0 ? NONE : found + first;
  }

  /** The greatest member that is {@code position} or less. */
  public int floor(int position) {
    int found = position < first ? -1 : members.previousSetBit(position - first);
    return found < 0 ? NONE : found + first;
  }

  public int last() {
    return members.isEmpty() ? NONE : members.length() - 1 + first;
  }

  public int bytes() {
    return members.size() / Byte.SIZE;
  }
}
