package dev.firn.regex.automaton;

import dev.firn.regex.automaton.Nfa.State;
import dev.firn.regex.syntax.Neighbour;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.Set;

/**
 * Decides whether some text, yet to be written, takes an NFA from a state to a match. It is done
 * with once it has said yes: it takes every place that it has seen before to be a failure.
 */
final class Futures {
  private static final int STEPS_PER_PLACE = 20;

  private final Nfa nfa;
  private final Alphabet alphabet;
  private final Subject subject;
  private final Set<Neighbour> characters = EnumSet.noneOf(Neighbour.class);
  private final Set<Place> seen = new HashSet<>();
  private final Deque<Place> pending = new ArrayDeque<>();

  private record Place(int state, Neighbour left, Neighbour right) {}

  Futures(Nfa nfa, Alphabet alphabet, Subject subject) {
    this.nfa = nfa;
    this.alphabet = alphabet;
    this.subject = subject;
    subject.spend(alphabet.columnCount());
    for (int column = 0; column < alphabet.columnCount(); column++) {
      characters.add(alphabet.neighbour(column));
    }
    characters.remove(Neighbour.EDGE);
    characters.remove(Neighbour.CUT);
  }

  /** Whether one or more characters after one of this column can complete a match. */
  boolean canFinishWithMore(int state, int column) {
    for (Neighbour right : characters) {
      visit(state, alphabet.neighbour(column), right);
    }
    return search();
  }

  /** Whether none or more characters after one of this column can complete a match. */
  boolean canFinish(int state, int column) {
    visitAfter(state, alphabet.neighbour(column));
    return search();
  }

  /** Whether a whole match can follow some character. */
  boolean canBeginLater() {
    for (Neighbour left : characters) {
      visitAfter(nfa.start, left);
    }
    return search();
  }

  private boolean search() {
    for (Place place = pending.poll(); place != null; place = pending.poll()) {
      State state = nfa.states[place.state()];
      switch (state.kind()) {
        case ACCEPT -> {
          return true;
        }
        case CHARS -> {
          if (canRead(state, place.right())) {
            visitAfter(state.next(), place.right());
          }
        }
        case ANCHOR -> {
          if (state.anchor().holds(place.left(), place.right())) {
            visit(state.next(), place.left(), place.right());
          }
        }
        case FORK -> {
          visit(state.next(), place.left(), place.right());
          visit(state.other(), place.left(), place.right());
        }
        case REFERENCE -> visit(state.other(), place.left(), place.right());
        case LOOKAHEAD, SAVE -> visit(state.next(), place.left(), place.right());
      }
    }
    return false;
  }

  private boolean canRead(State state, Neighbour kind) {
    subject.spend(alphabet.columnCount());
    for (int column = 0; column < alphabet.columnCount(); column++) {
      if (alphabet.neighbour(column) == kind && alphabet.contains(state.set(), column)) {
        return true;
      }
    }
    return false;
  }

  private void visitAfter(int state, Neighbour left) {
    visit(state, left, subject.notEol ? Neighbour.CUT : Neighbour.EDGE);
    for (Neighbour right : characters) {
      visit(state, left, right);
    }
  }

  private void visit(int state, Neighbour left, Neighbour right) {
    subject.spend(STEPS_PER_PLACE);
    Place place = new Place(state, left, right);
    if (seen.add(place)) {
      pending.push(place);
    }
  }
}
