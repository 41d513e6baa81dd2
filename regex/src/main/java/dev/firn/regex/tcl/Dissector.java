package dev.firn.regex.tcl;

import dev.firn.regex.automaton.DeadEnds;
import dev.firn.regex.automaton.PositionSet;
import dev.firn.regex.automaton.Scanner;
import dev.firn.regex.automaton.Subject;
import dev.firn.regex.syntax.Node;
import dev.firn.regex.syntax.Node.Repeat;
import dev.firn.regex.syntax.Trees;
import java.util.ArrayList;
import java.util.List;

/**
 * Shares out a stretch of text that a part is known to match, to find its groups.
 *
 * <p>A backward pass first marks where each piece may end for the rest to fit. A forward pass then
 * gives each piece the end it prefers among those, so no choice is ever taken back. Most matches
 * need no backward pass, because the pieces' first choices fit.
 */
final class Dissector {
  // Below this, rescanning costs less than remembering dead ends.
  private static final int SHORT_STRETCH = 256;

  private final Scanner.Source scanners;
  private final Subject subject;

  Dissector(Scanner.Source scanners, Subject subject) {
    this.scanners = scanners;
    this.subject = subject;
  }

  /** Fills in those groups of a part that {@code spans} has room for. */
  void dissect(Part part, int from, int to, int[] spans) {
    if (part.firstGroup >= spans.length / 2) {
      return;
    }
    switch (part.kind) {
      case GROUP -> {
        spans[2 * part.firstGroup] = from;
        spans[2 * part.firstGroup + 1] = to;
        dissect(part.body(), from, to, spans);
      }
      case SEQUENCE -> sequence(part.children, from, to, spans);
      case CHOICE -> choice(part.children, from, to, spans);
      case LOOP -> {
        // No rounds at all are the first way to match nothing.
        if (from < to) {
          dissect(part.body(), lastRound(part, from, to), to, spans);
        }
      }
      case PLAIN, REFERENCE -> {}
    }
  }

  private void choice(List<Part> branches, int from, int to, int[] spans) {
    int chosen = 0;
    while (chosen < branches.size() - 1 && !fits(branches.get(chosen), from, to)) {
      chosen++;
    }
    dissect(branches.get(chosen), from, to, spans);
  }

  /** Whether a part matches a stretch, taking its back references by their outlines. */
  boolean fits(Part part, int from, int to) {
    return forward(part).end(subject, from, to, /* shortest= */ false, null, null) == to;
  }

  private void sequence(List<Part> pieces, int from, int to, int[] spans) {
    int[] cuts = cuts(pieces, from, to);
    for (int i = 0; i < pieces.size(); i++) {
      dissect(pieces.get(i), cuts[i], cuts[i + 1], spans);
    }
  }

  /** Where each piece begins, and the last one ends. */
  private int[] cuts(List<Part> pieces, int from, int to) {
    int low = 0;
    int high = pieces.size();
    int[] cuts = new int[high + 1];
    cuts[low] = from;
    cuts[high] = to;
    for (; high - low > 1 && pieces.get(low).width != Trees.VARIABLE; low++) {
      cuts[low + 1] = subject.text.offsetByCodePoints(cuts[low], pieces.get(low).width);
    }
    for (; high - low > 1 && pieces.get(high - 1).width != Trees.VARIABLE; high--) {
      cuts[high - 1] = back(cuts[high], pieces.get(high - 1).width);
    }
    if (high - low > 1 && !firstChoicesFit(pieces, cuts, low, high)) {
      PositionSet[] ends = allowedEnds(pieces.subList(low, high), cuts[low], cuts[high]);
      for (int i = low; i < high - 1; i++) {
        Part piece = pieces.get(i);
        cuts[i + 1] =
            forward(piece).end(subject, cuts[i], cuts[high], piece.takesLeast, ends[i - low], null);
      }
    }
    return cuts;
  }

  /**
   * Gives each piece the end it likes best, and says whether that happens to use up the stretch.
   */
  private boolean firstChoicesFit(List<Part> pieces, int[] cuts, int low, int high) {
    for (int i = low; i < high - 1; i++) {
      Part piece = pieces.get(i);
      cuts[i + 1] = forward(piece).end(subject, cuts[i], cuts[high], piece.takesLeast, null, null);
      if (cuts[i + 1] == PositionSet.NONE) {
        return false;
      }
    }
    return fits(pieces.get(high - 1), cuts[high - 1], cuts[high]);
  }

  private int back(int position, int codePoints) {
    int earlier = position;
    for (int i = 0; i < codePoints; i++) {
      earlier -= Character.charCount(subject.codePointBefore(earlier));
    }
    return earlier;
  }

  /** For each piece, the ends from which the pieces after it can reach {@code to}. */
  PositionSet[] allowedEnds(List<Part> pieces, int from, int to) {
    Subject.checkMemory((long) pieces.size() * (to - from) / Byte.SIZE);
    PositionSet[] ends = new PositionSet[pieces.size()];
    ends[ends.length - 1] = PositionSet.between(from, to, to);
    for (int i = ends.length - 1; i > 0; i--) {
      ends[i - 1] = backward(pieces.get(i)).starts(subject, ends[i], from, to);
    }
    return ends;
  }

  /** Where the last round of a loop begins. Each round takes what the loop's body prefers. */
  private int lastRound(Part loop, int from, int to) {
    int max = ((Repeat) loop.node).max();
    if (max == 1) {
      return from;
    } else if (loop.body().width != Trees.VARIABLE) {
      return back(to, loop.body().width);
    }
    return max == Node.UNBOUNDED
        ? lastOfAnyNumber(loop, from, to)
        : lastOfAtMost(max, loop.body(), from, to);
  }

  private int lastOfAnyNumber(Part loop, int from, int to) {
    PositionSet ends = backward(loop).starts(subject, PositionSet.between(from, to, to), from, to);
    boolean remembers = to - from > SHORT_STRETCH || subject.patience <= 0;
    DeadEnds deadEnds = remembers ? new DeadEnds(from, to) : null;
    Scanner body = forward(loop.body());
    int start = from;
    while (true) {
      ends.remove(start);
      int end = body.end(subject, start, to, loop.body().prefersShortest(), ends, deadEnds);
      if (end == to) {
        return start;
      }
      start = end;
    }
  }

  private int lastOfAtMost(int max, Part body, int from, int to) {
    // Element n holds the positions from which n rounds or fewer reach the end.
    List<PositionSet> within = new ArrayList<>(List.of(PositionSet.between(from, to, to)));
    while (within.size() < Math.min(max, to - from)) {
      Subject.checkMemory((long) within.size() * (to - from) / Byte.SIZE);
      PositionSet starts = backward(body).starts(subject, within.get(within.size() - 1), from, to);
      starts.add(to);
      within.add(starts);
    }
    int start = from;
    for (int left = within.size() - 1; ; left--) {
      PositionSet ends = within.get(left);
      ends.remove(start);
      int end = forward(body).end(subject, start, to, body.prefersShortest(), ends, null);
      if (end == to) {
        return start;
      }
      start = end;
    }
  }

  Scanner forward(Part part) {
    return scanners.forward(part.node, subject);
  }

  private Scanner backward(Part part) {
    return scanners.backward(part.node, subject);
  }
}
