package dev.firn.regex.bytecode;

import dev.firn.regex.bytecode.Operation.Again;
import dev.firn.regex.bytecode.Operation.Alternative;
import dev.firn.regex.bytecode.Operation.Alternatives;
import dev.firn.regex.bytecode.Operation.Assertion;
import dev.firn.regex.bytecode.Operation.Greed;
import dev.firn.regex.bytecode.Operation.Letters;
import dev.firn.regex.bytecode.Operation.Look;
import dev.firn.regex.bytecode.Operation.Peek;
import dev.firn.regex.bytecode.Operation.Rounds;
import dev.firn.regex.bytecode.Operation.Run;
import dev.firn.regex.bytecode.Operation.Save;
import dev.firn.regex.bytecode.Operation.Slots;
import dev.firn.regex.bytecode.OrderedPattern.Winner;
import dev.firn.regex.syntax.Anchor;
import dev.firn.regex.syntax.CharSet;
import dev.firn.regex.syntax.NamedClasses;
import dev.firn.regex.syntax.NextChars;
import dev.firn.regex.syntax.NextChars.Rest;
import dev.firn.regex.syntax.Node;
import dev.firn.regex.syntax.Node.BackReference;
import dev.firn.regex.syntax.Node.Chars;
import dev.firn.regex.syntax.Node.Choice;
import dev.firn.regex.syntax.Node.Group;
import dev.firn.regex.syntax.Node.Lookahead;
import dev.firn.regex.syntax.Node.Preference;
import dev.firn.regex.syntax.Node.Repeat;
import dev.firn.regex.syntax.Node.Sequence;
import dev.firn.regex.syntax.Trees;
import java.util.ArrayList;
import java.util.IntSummaryStatistics;
import java.util.List;

/**
 * Turns a tree into operations, leaving out each choice that what must come next makes hopeless.
 * Most patterns have none left, and match in one pass.
 */
final class Planner {
  private final Winner winner;

  private Planner(Winner winner) {
    this.winner = winner;
  }

  static List<Operation> plan(Node root, Winner winner) {
    return new Planner(winner).plan(root, NextChars.FINISHED);
  }

  private List<Operation> plan(Node node, NextChars next) {
    List<Operation> plan = new ArrayList<>();
    prepend(node, next, plan);
    return plan;
  }

  /** Puts a node's operations in front of a plan, and tells what must then come next. */
  private NextChars prepend(Node node, NextChars next, List<Operation> plan) {
    if (node instanceof Sequence) {
      NextChars rest = next;
      for (int i = node.children().size() - 1; i >= 0; i--) {
        rest = prepend(node.children().get(i), rest, plan);
      }
      return rest;
    } else if (node instanceof Group group) {
      plan.add(0, new Save(2 * group.number() + 1));
      NextChars rest = prepend(group.body(), next, plan);
      plan.add(0, new Save(2 * group.number()));
      return rest;
    } else if (node instanceof Repeat once && once.min() == 1 && once.max() == 1) {
      return prepend(once.body(), next, plan);
    } else if (node instanceof Chars chars) {
      List<CharSet> sets = new ArrayList<>(List.of(chars.set()));
      if (!plan.isEmpty() && plan.get(0) instanceof Letters later) {
        sets.addAll(later.sets());
        plan.remove(0);
      }
      plan.add(0, new Letters(sets));
    } else {
      plan.add(0, operation(node, next));
    }
    return next.after(node);
  }

  private Operation operation(Node node, NextChars next) {
    if (node instanceof Anchor anchor) {
      return new Assertion(anchor);
    } else if (node instanceof BackReference reference) {
      return new Again(reference);
    } else if (node instanceof Lookahead lookahead) {
      return new Look(plan(lookahead.body(), Winner.FIRST), lookahead.negated());
    } else if (node instanceof Choice) {
      return alternatives(node, node.children(), next);
    }
    Repeat repeat = (Repeat) node;
    if (repeat.body() instanceof Chars chars) {
      return run(repeat, chars.set(), next);
    } else if (repeat.max() > 1) {
      return rounds(repeat, next);
    }
    return alternatives(
        node,
        isLazy(repeat)
            ? List.of(Sequence.EMPTY, repeat.body())
            : List.of(repeat.body(), Sequence.EMPTY),
        next);
  }

  private Run run(Repeat repeat, CharSet set, NextChars next) {
    boolean mustTakeAll =
        repeat.min() == repeat.max()
            || !set.overlaps(next.first())
            || (next.wordEdge() && repeat.min() > 0 && NamedClasses.WORD.containsAll(set))
            || (!isLazy(repeat)
                && (isSure(next) || (winner == Winner.LONGEST && next.rest() == Rest.NOTHING)));
    boolean endIsKnown = next.exact() != NextChars.ANY_NUMBER;
    Greed greed = mustTakeAll || endIsKnown ? Greed.POSSESSIVE : greed(repeat);
    int reserve = endIsKnown ? next.exact() : mustTakeAll ? 0 : next.least();
    return new Run(set, repeat.min(), repeat.max(), greed, reserve, Peek.rarest(next));
  }

  private Alternatives alternatives(Node whole, List<Node> branches, NextChars next) {
    List<NextChars> needs = branches.stream().map(next::after).toList();
    List<Alternative> planned = new ArrayList<>();
    for (int i = 0; i < branches.size(); i++) {
      Node branch = branches.get(i);
      List<Operation> plan = plan(branch, next);
      List<NextChars> later = needs.subList(i + 1, needs.size());
      boolean decides = isSure(next) || excludesAll(NextChars.UNKNOWN.after(branch), later);
      if (!decides && excludesAll(next.firstOnly().after(branch), later)) {
        plan.add(Peek.first(next));
        decides = true;
      }
      planned.add(new Alternative(plan, decides, slots(branch)));
    }
    return new Alternatives(planned, slots(whole));
  }

  private Rounds rounds(Repeat repeat, NextChars next) {
    List<Operation> body = plan(repeat.body(), next.afterRound(repeat));
    NextChars round = NextChars.UNKNOWN.after(repeat.body());
    boolean mustTakeAll =
        repeat.min() == repeat.max() || round.excludes(next) || (!isLazy(repeat) && isSure(next));
    Greed greed = mustTakeAll && !Operation.anyRetries(body) ? Greed.POSSESSIVE : greed(repeat);
    return new Rounds(body, repeat.min(), repeat.max(), greed, Peek.first(round), slots(repeat));
  }

  /** Whether getting here settles the answer. */
  private boolean isSure(NextChars next) {
    return winner == Winner.FIRST && next.rest() != Rest.MAY_FAIL;
  }

  private static boolean excludesAll(NextChars known, List<NextChars> others) {
    return others.stream().allMatch(known::excludes);
  }

  private static boolean isLazy(Repeat repeat) {
    return repeat.preference() == Preference.SHORTEST;
  }

  private static Greed greed(Repeat repeat) {
    return isLazy(repeat) ? Greed.LAZY : Greed.GREEDY;
  }

  private static Slots slots(Node node) {
    IntSummaryStatistics numbers = new IntSummaryStatistics();
    Trees.walk(
        node,
        inner -> {
          if (inner instanceof Group group) {
            numbers.accept(group.number());
          }
        });
    return numbers.getCount() == 0
        ? new Slots(0, 0)
        : new Slots(2 * numbers.getMin(), 2 * numbers.getMax() + 2);
  }
}
