package dev.firn.regex.automaton;

import dev.firn.regex.syntax.Node.Lookahead;

/**
 * Decides lookaheads. Each is tried where it is needed until that has cost more than a few passes
 * over the text; then one backward pass settles it for every position, so the time stays linear.
 */
final class Lookaheads {
  // What a short try costs whatever the length of the text.
  private static final int FREE_STEPS = 16;

  private final Automata automata;
  private final int count;

  /** What is known of each lookahead in one text. */
  static final class Answers {
    private final long[] spent;
    private final PositionSet[] matchesAt;

    private Answers(int count) {
      spent = new long[count];
      matchesAt = new PositionSet[count];
    }
  }

  Lookaheads(Automata automata, int count) {
    this.automata = automata;
    this.count = count;
  }

  boolean holds(Lookahead lookahead, Subject subject, int position) {
    subject.spend(1);
    return matches(lookahead, subject, position) != lookahead.negated();
  }

  private boolean matches(Lookahead lookahead, Subject subject, int position) {
    if (subject.lookaheads == null) {
      subject.lookaheads = new Answers(count);
    }
    Answers answers = subject.lookaheads;
    int number = lookahead.number();
    int first = subject.begin;
    int last = subject.text.length();
    if (answers.spent[number] < automata.tuning.patience() * (last - first + 1L)) {
      Scanner scanner = automata.forward(lookahead.body(), subject);
      long before = subject.stepsLeft();
      int end = scanner.end(subject, position, last, /* shortest= */ true, null, null);
      answers.spent[number] += Math.max(1, before - subject.stepsLeft() - FREE_STEPS);
      return end != PositionSet.NONE;
    }
    if (answers.matchesAt[number] == null) {
      PositionSet anywhere = PositionSet.between(first, first, last);
      answers.matchesAt[number] =
          automata.backward(lookahead.body(), subject).starts(subject, anywhere, first, last);
    }
    return answers.matchesAt[number].contains(position);
  }
}
