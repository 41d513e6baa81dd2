package dev.firn.regex.spencer;

import dev.firn.regex.automaton.Automata;
import dev.firn.regex.automaton.AutomataCache;
import dev.firn.regex.automaton.PartialMatcher;
import dev.firn.regex.automaton.PatternEngine;
import dev.firn.regex.automaton.PositionSet;
import dev.firn.regex.automaton.Skipper;
import dev.firn.regex.automaton.Subject;
import dev.firn.regex.automaton.Tuning;
import dev.firn.regex.automaton.Visited;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Chooses how to search with a {@link StepProgram}.
 *
 * <p>The backtracker has the last word, since only it knows which match his would find. It runs
 * alone while it has few places to try. Otherwise the automaton goes first, to reject the text or
 * to say where to begin. If backtracking outlasts the subject's patience, it starts again and
 * remembers where it has been, which bounds the work by pattern size times text length.
 */
final class StepEngine implements PatternEngine {
  private final StepProgram program;
  private final Skipper skipper;
  private final Backtracker backtracker;
  private final AutomataCache cache;

  /** Whether backtracking lately ran out of patience, so that the automaton had better go first. */
  private boolean struggles;

  StepEngine(StepProgram program, Skipper skipper, Tuning tuning) {
    this.program = program;
    this.skipper = skipper;
    this.backtracker = new Backtracker(program);
    this.cache = new AutomataCache(program.pattern, tuning);
  }

  @Override
  public boolean test(Subject subject, int from) {
    int outcome = backtrackWhileCheap(subject, from);
    if (outcome != Backtracker.GAVE_UP) {
      return outcome != Backtracker.FAILED;
    }
    return skipper.isWarm()
        ? scan(subject, latestStart()) != PositionSet.NONE
        : backtrackToTheEnd(subject, latestStart()) != Backtracker.FAILED;
  }

  @Override
  public int @Nullable [] find(Subject subject, int from, int groups) {
    int end = backtrackWhileCheap(subject, from);
    if (end == Backtracker.GAVE_UP) {
      int start = skipper.isWarm() ? scan(subject, latestStart()) : latestStart();
      end = start == PositionSet.NONE ? Backtracker.FAILED : backtrackToTheEnd(subject, start);
      struggles &= end == Backtracker.FAILED || subject.patience <= 0;
    }
    if (end == Backtracker.FAILED) {
      return null;
    }
    return groups == 0
        ? new int[] {latestStart(), end}
        : Arrays.copyOf(backtracker.captures, 2 * groups + 2);
  }

  /** Gives up after one attempt, if the automaton would be quicker over the other starts. */
  private int backtrackWhileCheap(Subject subject, int from) {
    if (skipper.isAnchored() && from > subject.begin) {
      return Backtracker.FAILED;
    } else if (struggles && skipper.isWarm()) {
      backtracker.captures[0] = from;
      return Backtracker.GAVE_UP;
    } else if (skipper.isAnchored()) {
      return attempt(subject, from, null);
    }
    int start = admitted(subject, from);
    while (start != PositionSet.NONE) {
      int end = attempt(subject, start, null);
      if (end != Backtracker.FAILED || start == subject.text.length()) {
        return end;
      } else if (skipper.pinpointsStarts()) {
        start = skipper.skip(subject.text, subject.after(start));
      } else if (skipper.isWarm()) {
        return Backtracker.GAVE_UP;
      } else {
        start = admitted(subject, subject.after(start));
      }
    }
    return Backtracker.FAILED;
  }

  /** A position before which no match begins, or {@link PositionSet#NONE} if there is no match. */
  private int scan(Subject subject, int from) {
    Automata automata = cache.get(subject);
    if (!skipper.isAnchored()) {
      return automata.finder(subject).find(subject, from, skipper.prefilter());
    }
    int end =
        automata
            .whole(subject)
            .end(subject, from, subject.text.length(), /* shortest= */ true, null, null);
    return end == PositionSet.NONE ? PositionSet.NONE : from;
  }

  private int backtrackToTheEnd(Subject subject, int from) {
    int end = backtrack(subject, from, null);
    if (end != Backtracker.GAVE_UP) {
      return end;
    }
    int start = latestStart();
    if (subject.visited == null) {
      subject.visited = new Visited(program.slots(), start, subject.text.length());
    } else {
      // The previous match may have ended here, and the places on its path were no failures.
      subject.spend(program.slots());
      subject.visited.clear(start);
    }
    return backtrack(subject, start, subject.visited);
  }

  /** Tries each start in turn. */
  private int backtrack(Subject subject, int from, @Nullable Visited visited) {
    if (skipper.isAnchored()) {
      return attempt(subject, from, visited);
    }
    for (int start = admitted(subject, from);
        start != PositionSet.NONE;
        start = admitted(subject, subject.after(start))) {
      int end = attempt(subject, start, visited);
      if (end != Backtracker.FAILED) {
        return end;
      }
    }
    return Backtracker.FAILED;
  }

  /** The first start from {@code from} on that one character does not rule out. */
  private int admitted(Subject subject, int from) {
    for (int start = from; start <= subject.text.length(); start = subject.after(start)) {
      if (program.entry.admits(subject.text, start)) {
        return start;
      }
    }
    return PositionSet.NONE;
  }

  /** Where the latest attempt began; every start before it has failed. */
  private int latestStart() {
    return backtracker.captures[0];
  }

  private int attempt(Subject subject, int start, @Nullable Visited visited) {
    int end = backtracker.attempt(subject, start, visited);
    backtracker.captures[0] = start;
    backtracker.captures[1] = end;
    struggles |= end == Backtracker.GAVE_UP;
    return end;
  }

  @Override
  public int partialStart(Subject subject, int from) {
    return PartialMatcher.earliestStart(cache.get(subject), subject, from);
  }

  @Override
  public void trim() {
    backtracker.trim();
    cache.trim();
  }
}
