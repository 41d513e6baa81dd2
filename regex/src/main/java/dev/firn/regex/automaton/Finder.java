package dev.firn.regex.automaton;

import org.jspecify.annotations.Nullable;

/** Tells in one pass whether a pattern matches anywhere, and about where. */
public final class Finder {
  // A skip shorter than this did not pay for itself, so the automaton keeps going for a while.
  private static final int WORTHWHILE_SKIP = 8;
  private static final int PAUSE = 24;

  private final Dfa dfa;
  private final Alphabet alphabet;

  Finder(Dfa dfa, Alphabet alphabet) {
    this.dfa = dfa;
    this.alphabet = alphabet;
  }

  /**
   * Reads up to the first place where a match ends.
   *
   * @return the last position before it at which no match was under way, so that none begins
   *     earlier; or {@link PositionSet#NONE} if nothing matches
   */
  public int find(Subject subject, int from, @Nullable Prefilter prefilter) {
    String text = subject.text;
    int position = from;
    while (true) {
      int horizon = text.length();
      if (prefilter != null) {
        int clue = prefilter.find(text, position);
        if (clue < 0) {
          return PositionSet.NONE;
        }
        int start = prefilter.earliestStart(text, position, clue);
        horizon = start - position < WORTHWHILE_SKIP ? clue + PAUSE : clue;
        position = start;
      }
      int outcome = scan(subject, position, horizon);
      if (outcome >= PositionSet.NONE) {
        return outcome;
      }
      position = -outcome - 1;
    }
  }

  /** As {@link #find}, but gives {@code -p - 1} once idle at a position p beyond the horizon. */
  private int scan(Subject subject, int from, int horizon) {
    String text = subject.text;
    int firstBusyRow = dfa.firstBusyRow();
    int row = dfa.startRow(subject, from);
    int idle = from;
    int position = from;
    while (true) {
      int[] table = dfa.table;
      int[] columns = alphabet.direct;
      for (; position < text.length() && idle <= horizon; position++) {
        char c = text.charAt(position);
        int entry = c < columns.length ? table[row + columns[c]] : -1;
        if (entry < 0) {
          break;
        }
        row = entry;
        // Without a branch, which the text would make unpredictable.
        idle = Math.max(idle, (position + 1) & ((row - firstBusyRow) >> 31));
      }
      if (idle > horizon) {
        subject.spend(position - from);
        return -idle - 1;
      }
      int entry = dfa.step(row, alphabet.rightOf(subject, position), subject, position);
      if (Dfa.matched(entry) || position == text.length()) {
        subject.spend(position - from);
        return Dfa.matched(entry) ? idle : PositionSet.NONE;
      }
      row = Dfa.rowOf(entry);
      position = subject.after(position);
      idle = row < firstBusyRow ? position : idle;
    }
  }
}
