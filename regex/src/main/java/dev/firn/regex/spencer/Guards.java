package dev.firn.regex.spencer;

import dev.firn.regex.syntax.CharSet;
import java.util.List;

/**
 * Works out which characters each step can begin with. The backtracker then records a choice only
 * where the next character leaves both ways open, so most patterns match in one pass.
 */
final class Guards {
  private Guards() {}

  static void compute(List<Step> steps) {
    steps.forEach(Guards::admitNothing);
    // Steps come after those they lead to, except in loops, which take a round for each level.
    boolean changed = true;
    while (changed) {
      changed = false;
      for (Step step : steps) {
        int before = breadth(step);
        widen(step);
        changed |= breadth(step) != before;
      }
    }
    for (Step step : steps) {
      if (step.op == Step.RUN) {
        Step follower = step.next.pastSaves();
        // Once nothing is left to match, there is no failure to give anything back for.
        step.possessive = follower.op == Step.MATCH || !overlap(step.set, follower);
        step.secondAfter = follower.sets.length > 1 ? follower.sets[1] : null;
      }
    }
  }

  private static void admitNothing(Step step) {
    step.lowAscii = 0;
    step.highAscii = 0;
    step.beyondAscii = false;
    step.atEnd = false;
  }

  /** How many different things a step admits. */
  private static int breadth(Step step) {
    return Long.bitCount(step.lowAscii)
        + Long.bitCount(step.highAscii)
        + (step.beyondAscii ? 1 : 0)
        + (step.atEnd ? 1 : 0);
  }

  private static void widen(Step step) {
    switch (step.op) {
      case Step.MATCH -> {
        admit(step, CharSet.ANY);
        step.atEnd = true;
      }
      case Step.STRING, Step.ONE -> admit(step, step.set);
      case Step.RUN -> {
        admit(step, step.set);
        if (step.min == 0) {
          admitAsWell(step, step.next);
        }
      }
      case Step.END -> step.atEnd = step.next.atEnd;
      default -> {
        admitAsWell(step, step.next);
        admitAsWell(step, step.other);
      }
    }
  }

  private static void admit(Step step, CharSet set) {
    step.lowAscii |= set.lowAscii();
    step.highAscii |= set.highAscii();
    step.beyondAscii |= set.last() >= 128;
  }

  private static void admitAsWell(Step step, Step successor) {
    step.lowAscii |= successor.lowAscii;
    step.highAscii |= successor.highAscii;
    step.beyondAscii |= successor.beyondAscii;
    step.atEnd |= successor.atEnd;
  }

  private static boolean overlap(CharSet set, Step step) {
    return (set.lowAscii() & step.lowAscii) != 0
        || (set.highAscii() & step.highAscii) != 0
        || (set.last() >= 128 && step.beyondAscii);
  }
}
