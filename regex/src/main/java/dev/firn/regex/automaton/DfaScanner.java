package dev.firn.regex.automaton;

import org.jspecify.annotations.Nullable;

/** Runs the automaton of one node from given positions. */
final class DfaScanner implements Scanner {
  private static final int STEPS_PER_SCAN = 8;

  private final Dfa dfa;
  private final Alphabet alphabet;

  DfaScanner(Dfa dfa, Alphabet alphabet) {
    this.dfa = dfa;
    this.alphabet = alphabet;
  }

  @Override
  public int end(
      Subject subject,
      int from,
      int limit,
      boolean shortest,
      @Nullable PositionSet allowed,
      @Nullable DeadEnds deadEnds) {
    String text = subject.text;
    int checkpoint = deadEnds == null ? Integer.MAX_VALUE : DeadEnds.nextCheckpoint(from);
    int row = dfa.startRow(subject, from);
    int end = PositionSet.NONE;
    int position = from;
    while (true) {
      int[] table = dfa.table;
      int[] columns = alphabet.direct;
      for (int stop = Math.min(limit, checkpoint); position < stop; position++) {
        char c = text.charAt(position);
        int entry = c < columns.length ? table[row + columns[c]] : -1;
        if (entry < 0) {
          if (shortest || !Dfa.matchesAndGoesOn(entry)) {
            break;
          }
          end = allowed == null || allowed.contains(position) ? position : end;
          entry = Dfa.rowOf(entry);
        }
        row = entry;
      }
      if (deadEnds != null && position >= checkpoint) {
        int[] states = dfa.statesOf(row);
        subject.spend(states.length);
        if (!deadEnds.add(position, states)) {
          break;
        }
        checkpoint = DeadEnds.nextCheckpoint(position);
      }
      int entry = dfa.step(row, alphabet.rightOf(subject, position), subject, position);
      if (Dfa.matched(entry) && (allowed == null || allowed.contains(position))) {
        end = position;
        if (shortest) {
          break;
        }
      }
      row = Dfa.rowOf(entry);
      if (row == Dfa.DEAD || position >= limit) {
        break;
      }
      position = subject.after(position);
    }
    subject.patience -= position - from;
    subject.spend(position - from + STEPS_PER_SCAN);
    return end;
  }

  @Override
  public PositionSet ends(Subject subject, int from, int limit) {
    PositionSet ends = new PositionSet(from);
    int row = dfa.startRow(subject, from);
    int position = from;
    for (; row != Dfa.DEAD && position <= limit; position = subject.after(position)) {
      int entry = dfa.step(row, alphabet.rightOf(subject, position), subject, position);
      if (Dfa.matched(entry)) {
        ends.add(position);
      }
      row = Dfa.rowOf(entry);
    }
    subject.spend(position - from + STEPS_PER_SCAN);
    return ends;
  }

  @Override
  public PositionSet starts(Subject subject, PositionSet ends, int first, int last) {
    PositionSet starts = new PositionSet(first);
    long steps = (long) STEPS_PER_SCAN + (last - first) / Long.SIZE;
    int position = ends.floor(last);
    int row = Dfa.DEAD;
    for (; position >= first; steps++) {
      if (row == Dfa.DEAD) {
        row = dfa.startRow(subject, position);
      } else if (ends.contains(position)) {
        row = dfa.withStart(row, subject);
      }
      int entry = dfa.step(row, alphabet.leftOf(subject, position), subject, position);
      if (Dfa.matched(entry)) {
        starts.add(position);
      }
      if (position == first) {
        break;
      }
      row = Dfa.rowOf(entry);
      position -= Character.charCount(subject.codePointBefore(position));
      if (row == Dfa.DEAD) {
        position = ends.floor(position);
      }
    }
    subject.spend(2 * steps);
    return starts;
  }
}
