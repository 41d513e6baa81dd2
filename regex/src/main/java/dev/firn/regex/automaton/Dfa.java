package dev.firn.regex.automaton;

import dev.firn.regex.automaton.Nfa.Kind;
import dev.firn.regex.automaton.Nfa.State;
import dev.firn.regex.syntax.Neighbour;
import dev.firn.regex.syntax.Node.Lookahead;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * A deterministic automaton whose table is filled in as a text calls for it.
 *
 * <p>A row stands for the NFA states just reached and the kind of character that reached them.
 * Anchors need the next character too, so a match is reported one step late, by the entry that
 * leaves its end. An entry that is not negative is simply the offset of the next row, which lets a
 * scan test one sign bit a character.
 */
final class Dfa {
  /** The row from which nothing matches. */
  static final int DEAD = 0;

  static final int BYTES_PER_STATE = 48;

  private static final int SPECIAL = 1 << 31;
  private static final int MATCHED = 1 << 30;
  private static final int QUESTION = 1 << 29;
  private static final int ROW = QUESTION - 1;
  private static final int UNKNOWN = -1;

  private static final Neighbour[] NEIGHBOURS = Neighbour.values();
  private static final int STEPS_PER_STATE = 4;
  private static final int STEPS_PER_ROW = 60;
  private static final int BYTES_PER_ROW = 100;
  private static final int CROWDED_BYTES = 16 << 10;

  /** Replaced as it grows, so a scan reads it again after each {@link #step}. */
  int[] table = new int[0];

  private final Nfa nfa;
  private final Automata automata;
  private final Alphabet alphabet;
  private final boolean unanchored;
  private final boolean hasAnchors;
  private final int stride;
  private final List<Key> keys = new ArrayList<>();
  private final Map<Key, Integer> rows = new HashMap<>();
  private final List<Question> questions = new ArrayList<>();
  private final int[] seen;
  private final int[] pending;
  private final int[] reached;
  private int generation;
  private long bytes;

  private static final class Key {
    final int[] states;
    final Neighbour behind;

    Key(int[] states, Neighbour behind) {
      this.states = states;
      this.behind = behind;
    }

    @Override
    public boolean equals(Object other) {
      return other instanceof Key key && behind == key.behind && Arrays.equals(states, key.states);
    }

    @Override
    public int hashCode() {
      return Arrays.hashCode(states) * 31 + behind.hashCode();
    }
  }

  /** An entry that depends on a lookahead, with the entries for when it fails and holds. */
  private static final class Question {
    final Lookahead lookahead;
    final int[] entries = {UNKNOWN, UNKNOWN};

    Question(Lookahead lookahead) {
      this.lookahead = lookahead;
    }
  }

  private record Answer(Lookahead lookahead, boolean holds) {}

  private Dfa(Nfa nfa, boolean unanchored, Automata automata, Subject subject) {
    this.nfa = nfa;
    this.unanchored = unanchored;
    this.automata = automata;
    alphabet = automata.alphabet;
    hasAnchors = Arrays.stream(nfa.states).anyMatch(state -> state.kind() == Kind.ANCHOR);
    stride = alphabet.columnCount() + 1;
    int size = nfa.states.length;
    subject.spend((long) size * STEPS_PER_STATE * STEPS_PER_STATE + STEPS_PER_ROW + stride);
    automata.account((long) size * BYTES_PER_STATE);
    seen = new int[size];
    pending = new int[3 * size + 1];
    reached = new int[size];
    startAfresh();
  }

  /** For matches that begin where the scan does. */
  static Dfa anchored(Nfa nfa, Automata automata, Subject subject) {
    return new Dfa(nfa, false, automata, subject);
  }

  /** For matches that begin anywhere. */
  static Dfa unanchored(Nfa nfa, Automata automata, Subject subject) {
    return new Dfa(nfa, true, automata, subject);
  }

  static int rowOf(int entry) {
    return entry & ROW;
  }

  /** Whether a match ended just before the character that this entry consumed. */
  static boolean matched(int entry) {
    return (entry & MATCHED) != 0;
  }

  /** Whether a negative entry is known, and says no more than that a match ended. */
  static boolean matchesAndGoesOn(int entry) {
    return (entry & QUESTION) == 0 && rowOf(entry) != DEAD;
  }

  int startRow(Subject subject, int position) {
    Neighbour behind = Neighbour.OTHER;
    if (hasAnchors) {
      behind =
          alphabet.neighbour(
              nfa.backward
                  ? alphabet.rightOf(subject, position)
                  : alphabet.leftOf(subject, position));
    }
    return startRow(behind);
  }

  @SuppressWarnings("EnumOrdinal") // The rows are laid out in this order by startAfresh.
  private int startRow(Neighbour behind) {
    return (1 + behind.ordinal()) * stride;
  }

  /** The start rows come first; in an unanchored scan they mean that no match is under way. */
  int firstBusyRow() {
    return (1 + NEIGHBOURS.length) * stride;
  }

  int[] statesOf(int row) {
    return keys.get(row / stride).states;
  }

  /** The entry for reading a column at a position. Rows other than the one it gives may lapse. */
  int step(int row, int column, Subject subject, int position) {
    int entry = table[row + column];
    return entry >= 0 || (entry & QUESTION) == 0 ? entry : ask(row, column, subject, position);
  }

  private int ask(int row, int column, Subject subject, int position) {
    int entry = table[row + column];
    while (entry != UNKNOWN && (entry & QUESTION) != 0) {
      Question question = questions.get(entry & ROW);
      boolean holds = automata.lookaheads.holds(question.lookahead, subject, position);
      entry = question.entries[holds ? 1 : 0];
    }
    return entry == UNKNOWN ? compute(row, column, subject, position) : entry;
  }

  /** The row for all that {@code row} stands for, and a match that begins here besides. */
  int withStart(int row, Subject subject) {
    int cell = row + stride - 1;
    if (table[cell] != UNKNOWN) {
      return table[cell];
    }
    Key from = keys.get(row / stride);
    int[] states = Arrays.copyOf(from.states, from.states.length + 1);
    states[from.states.length] = nfa.start;
    boolean kept = keepRows();
    int target = intern(new Key(sortedDistinct(states, states.length), from.behind), subject);
    if (kept) {
      table[cell] = target;
    }
    return target;
  }

  private int compute(int row, int column, Subject subject, int position) {
    Key from = keys.get(row / stride);
    Map<Integer, Answer> answers = new LinkedHashMap<>();
    int[] states = follow(from, column, answers, subject, position);
    boolean matched = seen[Nfa.ACCEPT] == generation;
    boolean kept = keepRows();
    Neighbour behind = hasAnchors ? alphabet.neighbour(column) : Neighbour.OTHER;
    int entry = states.length == 0 && !unanchored ? DEAD : intern(new Key(states, behind), subject);
    if (matched || entry == DEAD) {
      entry |= SPECIAL | (matched ? MATCHED : 0);
    }
    if (kept) {
      store(row + column, answers, entry);
    }
    return entry;
  }

  /** The states reached by reading a column, noting each lookahead asked about on the way. */
  private int[] follow(
      Key from, int column, Map<Integer, Answer> answers, Subject subject, int position) {
    Neighbour ahead = alphabet.neighbour(column);
    Neighbour left = nfa.backward ? ahead : from.behind;
    Neighbour right = nfa.backward ? from.behind : ahead;
    if (++generation == 0) {
      Arrays.fill(seen, 0);
      generation = 1;
    }
    int top = from.states.length;
    System.arraycopy(from.states, 0, pending, 0, top);
    if (unanchored) {
      pending[top++] = nfa.start;
    }
    int count = 0;
    long visits = 0;
    for (; top > 0; visits++) {
      int id = pending[--top];
      if (seen[id] == generation) {
        continue;
      }
      seen[id] = generation;
      State state = nfa.states[id];
      boolean passes =
          switch (state.kind()) {
            case ACCEPT, CHARS, REFERENCE -> false;
            case FORK, SAVE -> true;
            case ANCHOR -> state.anchor().holds(left, right);
            case LOOKAHEAD -> holds(state.lookahead(), answers, subject, position);
          };
      if (passes) {
        pending[top++] = state.next();
      }
      if (state.kind() == Kind.FORK || state.kind() == Kind.REFERENCE) {
        pending[top++] = state.other();
      } else if (state.kind() == Kind.CHARS && alphabet.contains(state.set(), column)) {
        reached[count++] = state.next();
      }
    }
    subject.spend(visits * STEPS_PER_STATE);
    return sortedDistinct(reached, count);
  }

  private boolean holds(
      Lookahead lookahead, Map<Integer, Answer> answers, Subject subject, int position) {
    return answers
        .computeIfAbsent(
            lookahead.number(),
            number ->
                new Answer(lookahead, automata.lookaheads.holds(lookahead, subject, position)))
        .holds();
  }

  // The same answers always lead to the same next question, so the questions form a tree.
  private void store(int cell, Map<Integer, Answer> answers, int entry) {
    int[] entries = table;
    int index = cell;
    for (Answer answer : answers.values()) {
      if (entries[index] == UNKNOWN) {
        entries[index] = SPECIAL | QUESTION | questions.size();
        questions.add(new Question(answer.lookahead()));
        account(BYTES_PER_STATE);
      }
      entries = questions.get(entries[index] & ROW).entries;
      index = answer.holds() ? 1 : 0;
    }
    entries[index] = entry;
  }

  private int intern(Key key, Subject subject) {
    subject.spend((long) STEPS_PER_ROW + key.states.length);
    Integer known = rows.get(key);
    if (known != null) {
      return known;
    }
    subject.spend(stride);
    return addRow(key);
  }

  private int addRow(Key key) {
    int row = keys.size() * stride;
    account(BYTES_PER_ROW + (long) Integer.BYTES * (stride + key.states.length));
    if (row + stride > table.length) {
      table = Arrays.copyOf(table, Math.max(2 * table.length, firstBusyRow() + 4 * stride));
    }
    Arrays.fill(table, row, row + stride, UNKNOWN);
    keys.add(key);
    rows.put(key, row);
    return row;
  }

  /** Starts afresh if the table has grown too large, and says whether the old rows still stand. */
  private boolean keepRows() {
    boolean full = bytes > (automata.isCrowded() ? CROWDED_BYTES : automata.tuning.cacheBytes());
    if (full) {
      startAfresh();
    }
    return !full;
  }

  private void startAfresh() {
    account(-bytes);
    keys.clear();
    rows.clear();
    questions.clear();
    if (automata.isCrowded()) {
      table = new int[0];
    }
    addRow(new Key(new int[0], Neighbour.OTHER));
    for (Neighbour behind : NEIGHBOURS) {
      addRow(new Key(unanchored ? new int[0] : new int[] {nfa.start}, behind));
    }
  }

  private void account(long change) {
    bytes += change;
    automata.account(change);
  }

  /** The first {@code count} values in order, each once. Scrambles the array that it is given. */
  static int[] sortedDistinct(int[] values, int count) {
    Arrays.sort(values, 0, count);
    int kept = 0;
    for (int i = 0; i < count; i++) {
      if (kept == 0 || values[i] != values[kept - 1]) {
        values[kept++] = values[i];
      }
    }
    return Arrays.copyOf(values, kept);
  }
}
