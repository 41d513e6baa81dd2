package dev.firn.regex.spencer;

import dev.firn.regex.syntax.Anchor;
import dev.firn.regex.syntax.CharSet;
import dev.firn.regex.syntax.CharTable;
import dev.firn.regex.syntax.Node;
import dev.firn.regex.syntax.Node.Chars;
import dev.firn.regex.syntax.Node.Choice;
import dev.firn.regex.syntax.Node.Group;
import dev.firn.regex.syntax.Node.Repeat;
import dev.firn.regex.syntax.Parsed;
import java.util.ArrayList;
import java.util.List;

/** A pattern in Spencer's syntax as steps for one backtracker. */
final class StepProgram {
  private static final int USUAL_STEPS = 16;

  final Parsed pattern;
  final Step entry;
  final List<Step> steps;

  private int slots = Step.NO_SLOT;

  StepProgram(Parsed pattern) {
    this.pattern = pattern;
    List<Step> built = new ArrayList<>(2 * pattern.groups() + USUAL_STEPS);
    entry = compile(pattern.root(), add(Step.MATCH, built), built);
    steps = built;
    Guards.compute(steps);
    for (Step step : steps) {
      if (step.op == Step.RUN && !step.set.equals(CharSet.ANY)) {
        step.table = new CharTable(step.set);
      }
    }
  }

  /** How many steps have their visits remembered. They have no slots until this is asked. */
  int slots() {
    if (slots == Step.NO_SLOT) {
      slots = assignSlots(steps, entry);
    }
    return slots;
  }

  /** Adds the steps that match a node and go on to {@code next}, and returns the first. */
  private static Step compile(Node node, Step next, List<Step> steps) {
    if (node instanceof Chars chars) {
      Step one = add(Step.ONE, next, steps);
      one.set = chars.set();
      return one;
    } else if (node instanceof Anchor) {
      return add(node == Anchor.START ? Step.START : Step.END, next, steps);
    } else if (node instanceof Group group) {
      Step close = save(2 * group.number() + 1, next, steps);
      return save(2 * group.number(), compile(group.body(), close, steps), steps);
    } else if (node instanceof Repeat repeat) {
      return repeat(repeat, next, steps);
    }
    return node instanceof Choice
        ? choice(node.children(), next, steps)
        : sequence(node.children(), next, steps);
  }

  private static Step sequence(List<Node> items, Step next, List<Step> steps) {
    Step first = next;
    int end = items.size();
    while (end > 0) {
      int start = end;
      while (start > 0 && items.get(start - 1) instanceof Chars chars && chars.set().isNarrow()) {
        start--;
      }
      if (start < end) {
        first = string(items, start, end, first, steps);
        end = start;
      } else {
        first = compile(items.get(--end), first, steps);
      }
    }
    return first;
  }

  private static Step string(List<Node> items, int from, int to, Step next, List<Step> steps) {
    Step string = add(Step.STRING, next, steps);
    string.sets = new CharSet[to - from];
    for (int i = from; i < to; i++) {
      string.sets[i - from] = ((Chars) items.get(i)).set();
    }
    string.set = string.sets[0];
    return string;
  }

  private static Step choice(List<Node> branches, Step next, List<Step> steps) {
    Step first = compile(branches.get(branches.size() - 1), next, steps);
    for (int i = branches.size() - 2; i >= 0; i--) {
      first = split(compile(branches.get(i), next, steps), first, steps);
    }
    return first;
  }

  private static Step repeat(Repeat repeat, Step next, List<Step> steps) {
    if (repeat.max() == 1) {
      return split(compile(repeat.body(), next, steps), next, steps);
    } else if (repeat.body() instanceof Chars chars) {
      return run(chars.set(), repeat.min(), next, steps);
    }
    Step loop = split(next, next, steps);
    loop.next = compile(repeat.body(), loop, steps);
    return repeat.min() == 0 ? loop : loop.next;
  }

  private static Step run(CharSet set, int min, Step next, List<Step> steps) {
    Step run = add(Step.RUN, next, steps);
    run.set = set;
    run.min = min;
    return run;
  }

  private static Step split(Step preferred, Step other, List<Step> steps) {
    Step split = add(Step.SPLIT, preferred, steps);
    split.other = other;
    return split;
  }

  private static Step save(int slot, Step next, List<Step> steps) {
    Step save = add(Step.SAVE, next, steps);
    save.slot = slot;
    return save;
  }

  private static Step add(int op, Step next, List<Step> steps) {
    Step step = add(op, steps);
    step.next = next;
    return step;
  }

  private static Step add(int op, List<Step> steps) {
    Step step = new Step(op, steps.size());
    steps.add(step);
    return step;
  }

  // A step with one way in is reached no more often than the step before it, so only the places
  // where paths join need remembering.
  private static int assignSlots(List<Step> steps, Step entry) {
    int[] waysIn = new int[steps.size()];
    waysIn[entry.pastSaves().id]++;
    for (Step step : steps) {
      if (step.op != Step.SAVE) {
        waysIn[step.next.pastSaves().id]++;
      }
      if (step.op == Step.SPLIT) {
        waysIn[step.other.pastSaves().id]++;
      }
    }
    int slots = 0;
    for (Step step : steps) {
      if (step.op == Step.RUN) {
        step.slot = slots++;
      } else if (step.op != Step.MATCH && waysIn[step.id] > 1) {
        step.joinSlot = slots++;
      }
    }
    return slots;
  }
}
