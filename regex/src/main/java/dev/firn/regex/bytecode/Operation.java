package dev.firn.regex.bytecode;

import dev.firn.regex.syntax.Anchor;
import dev.firn.regex.syntax.CharSet;
import dev.firn.regex.syntax.Frequencies;
import dev.firn.regex.syntax.NextChars;
import dev.firn.regex.syntax.Node.BackReference;
import java.util.List;

/** One step of a plan: a node of the pattern, with the ways to match it that are worth trying. */
sealed interface Operation {
  /** Whether it can match in another way, once what follows it has failed. */
  default boolean retries() {
    return false;
  }

  static boolean anyRetries(List<Operation> plan) {
    return plan.stream().anyMatch(Operation::retries);
  }

  /** Which numbers of rounds a repeat tries. */
  enum Greed {
    /** Only the most that it can. */
    POSSESSIVE,
    GREEDY,
    LAZY
  }

  /** The capture slots from {@code from} up to {@code to}: two for each group. */
  record Slots(int from, int to) {}

  /** One character from each set in turn. */
  record Letters(List<CharSet> sets) implements Operation {}

  record Assertion(Anchor anchor) implements Operation {}

  record Save(int slot) implements Operation {}

  record Again(BackReference reference) implements Operation {}

  record Look(List<Operation> body, boolean negated) implements Operation {}

  /**
   * A test of one char ahead, which takes nothing.
   *
   * @param orEnd whether the end of the text passes too; only at offset 0
   */
  record Peek(int offset, CharSet set, boolean orEnd) implements Operation {
    /** The one test that is likeliest to tell that something does not come next. */
    static Peek rarest(NextChars next) {
      Peek best = first(next);
      for (int offset = 1; offset < Math.min(next.least(), next.sets().size()); offset++) {
        CharSet set = next.sets().get(offset);
        if (Frequencies.of(set) < Frequencies.of(best.set)) {
          best = new Peek(offset, set, false);
        }
      }
      return best;
    }

    static Peek first(NextChars next) {
      return new Peek(0, next.first(), next.least() == 0);
    }
  }

  /**
   * Characters from one set.
   *
   * @param reserve how many chars it must leave at the end of the text
   * @param stop passes wherever the run may usefully stop
   */
  record Run(CharSet set, int min, int max, Greed greed, int reserve, Peek stop)
      implements Operation {
    @Override
    public boolean retries() {
      return greed != Greed.POSSESSIVE;
    }
  }

  /**
   * One branch of some {@link Alternatives}.
   *
   * @param decides whether the later branches are hopeless once this one has matched
   */
  record Alternative(List<Operation> plan, boolean decides, Slots slots) {}

  record Alternatives(List<Alternative> branches, Slots slots) implements Operation {
    @Override
    public boolean retries() {
      return branches.stream().anyMatch(branch -> !branch.decides || anyRetries(branch.plan));
    }
  }

  /**
   * Rounds of more than one set.
   *
   * @param begin passes wherever a round may begin
   */
  record Rounds(List<Operation> body, int min, int max, Greed greed, Peek begin, Slots slots)
      implements Operation {
    @Override
    public boolean retries() {
      return greed != Greed.POSSESSIVE;
    }
  }
}
