package dev.firn.regex.tcl;

import dev.firn.regex.automaton.PositionSet;
import dev.firn.regex.automaton.Subject;
import dev.firn.regex.syntax.Node.BackReference;
import dev.firn.regex.syntax.Node.Repeat;
import dev.firn.regex.tcl.Part.Kind;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Shares out a stretch of text among parts that back references tie together. It makes the choices
 * of the {@link Dissector} in the same order, but takes them back when a reference fails. That can
 * take exponential time, which the subject's budget ends.
 */
final class ReferenceSolver {
  private static final int STEPS_PER_GOAL = 12;
  private static final int BYTES_PER_CHOICE = 200;
  private static final PositionSet[] UNKNOWN = {};

  private final Dissector dissector;
  private final Subject subject;
  private final Deque<Choice> choices = new ArrayDeque<>();
  private int[] spans;

  /**
   * Match a part to a stretch, from its child or round {@code index} on; then go on to the next.
   */
  private static final class Goal {
    final Part part;
    final int index;
    final int from;
    final int to;
    final @Nullable Goal next;
    PositionSet[] allowedEnds = UNKNOWN;

    Goal(Part part, int index, int from, int to, @Nullable Goal next) {
      this.part = part;
      this.index = index;
      this.from = from;
      this.to = to;
      this.next = next;
    }
  }

  /** A way on that has not been tried, with the groups as they were when it was set aside. */
  private static final class Choice {
    final Runnable retry;
    final int[] spans;

    /** About what this choice and all beneath it hold. */
    final long bytes;

    Choice(Runnable retry, int[] spans, long bytes) {
      this.retry = retry;
      this.spans = spans;
      this.bytes = bytes;
    }
  }

  // What is left to do: null when all is done, unless the last step failed.
  private @Nullable Goal agenda;
  private boolean failed;

  // Whether a loop may end with a round that matches nothing, and whether one could have.
  private boolean takesEmptyLastRounds;
  private boolean metEmptyLastRound;

  ReferenceSolver(Dissector dissector, Subject subject, int groups) {
    this.dissector = dissector;
    this.subject = subject;
    this.spans = new int[2 * groups + 2];
  }

  /** The spans of all groups if the pattern matches exactly this stretch, or else null. */
  int @Nullable [] solve(Part root, int from, int to) {
    takesEmptyLastRounds = false;
    metEmptyLastRound = false;
    int[] solution = search(root, from, to);
    if (solution != null || !metEmptyLastRound) {
      return solution;
    }
    // Tcl never takes such a round, so every way that it knows comes first.
    takesEmptyLastRounds = true;
    return search(root, from, to);
  }

  private int @Nullable [] search(Part root, int from, int to) {
    Arrays.fill(spans, -1);
    spans[0] = from;
    spans[1] = to;
    choices.clear();
    failed = !dissector.fits(root, from, to);
    agenda = new Goal(root, 0, from, to, null);
    while (true) {
      subject.spend((long) STEPS_PER_GOAL + spans.length);
      if (failed) {
        Choice choice = choices.poll();
        if (choice == null) {
          return null;
        }
        spans = choice.spans;
        failed = false;
        choice.retry.run();
      } else if (agenda == null) {
        return spans;
      } else {
        pursue(agenda);
      }
    }
  }

  // Each goal's part is known to fit its stretch by outline, which is exact unless it is entangled.
  private void pursue(Goal goal) {
    Part part = goal.part;
    agenda = goal.next;
    switch (part.entangled ? part.kind : Kind.PLAIN) {
      case PLAIN -> dissector.dissect(part, goal.from, goal.to, spans);
      case REFERENCE -> failed = referenceEnd(part, goal.from) != goal.to;
      case GROUP -> {
        spans[2 * part.firstGroup] = goal.from;
        spans[2 * part.firstGroup + 1] = goal.to;
        agenda = new Goal(part.body(), 0, goal.from, goal.to, goal.next);
      }
      case CHOICE -> choice(goal);
      case SEQUENCE -> sequence(goal);
      case LOOP -> loop(goal);
    }
  }

  private void choice(Goal goal) {
    if (goal.index + 1 < goal.part.children.size()) {
      keep(() -> agenda = new Goal(goal.part, goal.index + 1, goal.from, goal.to, goal.next), 0);
    }
    Part branch = goal.part.children.get(goal.index);
    failed = !dissector.fits(branch, goal.from, goal.to);
    agenda = new Goal(branch, 0, goal.from, goal.to, goal.next);
  }

  private void sequence(Goal goal) {
    Part piece = goal.part.children.get(goal.index);
    if (goal.index == goal.part.children.size() - 1) {
      agenda = new Goal(piece, 0, goal.from, goal.to, goal.next);
      return;
    }
    PositionSet[] allowed =
        goal.index == 0
            ? dissector.allowedEnds(goal.part.children, goal.from, goal.to)
            : goal.allowedEnds;
    PositionSet ends = ends(piece, goal);
    for (int end = ends.ceiling(goal.from); end != PositionSet.NONE; end = ends.ceiling(end + 1)) {
      if (!allowed[goal.index].contains(end)) {
        ends.remove(end);
      }
    }
    tryEach(
        ends,
        piece.takesLeast,
        goal,
        end -> {
          Goal rest = new Goal(goal.part, goal.index + 1, end, goal.to, goal.next);
          rest.allowedEnds = allowed;
          return new Goal(piece, 0, goal.from, end, rest);
        });
  }

  // A round matches nothing only as a last resort: to reach the minimum, or to be the last round.
  private void loop(Goal goal) {
    Repeat repeat = (Repeat) goal.part.node;
    Part body = goal.part.body();
    boolean tooFew = goal.index < repeat.min();
    boolean finished = goal.from == goal.to;
    if ((tooFew || (finished && goal.index < repeat.max()))
        && dissector.fits(body, goal.from, goal.from)) {
      if (tooFew) {
        keep(() -> agenda = round(goal, goal.from), 0);
      } else if (goal.index == 0 || takesEmptyLastRounds) {
        keep(() -> agenda = emptyLastRound(goal), 0);
      } else {
        metEmptyLastRound = true;
      }
    }
    if (finished || goal.index == repeat.max()) {
      failed = tooFew || !finished;
    } else {
      PositionSet ends = ends(body, goal);
      ends.remove(goal.from);
      tryEach(ends, body.prefersShortest(), goal, end -> round(goal, end));
    }
  }

  private Goal round(Goal loop, int end) {
    return round(loop, end, new Goal(loop.part, loop.index + 1, end, loop.to, loop.next));
  }

  /** Forgets the groups of the round before, and plans one that ends at {@code end}. */
  private Goal round(Goal loop, int end, @Nullable Goal rest) {
    Part body = loop.part.body();
    if (body.lastGroup > 0) {
      Arrays.fill(spans, 2 * body.firstGroup, 2 * body.lastGroup + 2, -1);
    }
    return new Goal(body, 0, loop.from, end, rest);
  }

  private Goal emptyLastRound(Goal loop) {
    return round(loop, loop.to, loop.next);
  }

  /** Goes on with the least or greatest of some ends, and keeps the others for later. */
  private void tryEach(PositionSet ends, boolean least, Goal goal, IntFunction<Goal> plan) {
    tryFrom(least ? ends.ceiling(goal.from) : ends.floor(goal.to), ends, least, goal, plan);
  }

  private void tryFrom(
      int end, PositionSet ends, boolean least, Goal goal, IntFunction<Goal> plan) {
    if (end == PositionSet.NONE) {
      failed = true;
      return;
    }
    int following = least ? ends.ceiling(end + 1) : ends.floor(end - 1);
    if (following != PositionSet.NONE) {
      keep(() -> tryFrom(following, ends, least, goal, plan), ends.bytes());
    }
    agenda = plan.apply(end);
  }

  private PositionSet ends(Part part, Goal goal) {
    if (part.kind != Kind.REFERENCE) {
      return dissector.forward(part).ends(subject, goal.from, goal.to);
    }
    PositionSet ends = new PositionSet(goal.from);
    int end = referenceEnd(part, goal.from);
    if (end >= 0 && end <= goal.to) {
      ends.add(end);
    }
    return ends;
  }

  /** Where a back reference that begins here ends; negative if it does not match. */
  private int referenceEnd(Part part, int from) {
    BackReference reference = (BackReference) part.node;
    int start = spans[2 * reference.group()];
    int end = spans[2 * reference.group() + 1];
    return start < 0 ? PositionSet.NONE : subject.repeat(start, end, from, reference);
  }

  private void keep(Runnable retry, int heldBytes) {
    long beneath = choices.isEmpty() ? 0 : choices.element().bytes;
    long bytes = beneath + BYTES_PER_CHOICE + heldBytes + (long) Integer.BYTES * spans.length;
    Subject.checkMemory(bytes);
    choices.push(new Choice(retry, spans.clone(), bytes));
  }
}
