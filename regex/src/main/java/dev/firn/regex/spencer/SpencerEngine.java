package dev.firn.regex.spencer;

import dev.firn.regex.automaton.Automata;
import dev.firn.regex.automaton.AutomataCache;
import dev.firn.regex.automaton.Engine;
import dev.firn.regex.automaton.PartialMatcher;
import dev.firn.regex.automaton.Positions;
import dev.firn.regex.automaton.Prefilter;
import dev.firn.regex.automaton.Subject;
import dev.firn.regex.automaton.Tuning;
import dev.firn.regex.automaton.Visited;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Chooses how to search for a pattern in Spencer's syntax.
 *
 * <p>The backtracker has the last word, since only it knows which match his would find. It runs
 * alone while it has few places to try. Otherwise the automaton goes first, to reject the text or
 * to say where to begin. If backtracking outlasts the subject's patience, it starts again and
 * remembers where it has been, which bounds the work by pattern size times text length.
 */
public final class SpencerEngine implements Engine {
  // What a search counts towards warming up, on top of the length of its text.
  private static final int SEARCH_WEIGHT = 32;

  // An anchored pattern that can begin with fewer characters than this fails fast by itself.
  private static final int BROAD_START = 16;

  private final Program program;
  private final Tuning tuning;
  private final Backtracker backtracker;
  private final AutomataCache cache;
  private long searched;
  private boolean warm;
  private boolean backtracksFirst = true;
  private @Nullable Prefilter prefilter;

  public SpencerEngine(Program program, Tuning tuning) {
    this.program = program;
    this.tuning = tuning;
    this.backtracker = new Backtracker(program);
    this.cache = new AutomataCache(program.pattern, tuning);
  }

  @Override
  public boolean test(Subject subject, int from) {
    int outcome = backtrackIfCheap(subject, from);
    if (outcome != Backtracker.GAVE_UP) {
      return outcome != Backtracker.FAILED;
    }
    return warm
        ? scan(subject, from) != Positions.NONE
        : backtrackToTheEnd(subject, from) != Backtracker.FAILED;
  }

  @Override
  public int @Nullable [] find(Subject subject, int from, int groups) {
    int end = backtrackIfCheap(subject, from);
    if (end == Backtracker.GAVE_UP) {
      int start = warm ? scan(subject, from) : from;
      end = start == Positions.NONE ? Backtracker.FAILED : backtrackToTheEnd(subject, start);
    }
    return end == Backtracker.FAILED ? null : Arrays.copyOf(backtracker.captures, 2 * groups + 2);
  }

  private int backtrackIfCheap(Subject subject, int from) {
    if (!warm) {
      searched += subject.text.length() - from + SEARCH_WEIGHT;
      if (searched > tuning.warmUp()) {
        warmUp();
      }
    }
    if (program.anchored) {
      boolean hopeless =
          from > subject.begin
              || !program.entry.admits(subject.text, from)
              || (prefilter != null && prefilter.find(subject.text, from) < 0);
      return hopeless ? Backtracker.FAILED : attempt(subject, from, null);
    }
    return backtracksFirst ? backtrack(subject, from, prefilter, null) : Backtracker.GAVE_UP;
  }

  private void warmUp() {
    warm = true;
    if (tuning.skips() && (!program.anchored || Guards.breadth(program.entry) >= BROAD_START)) {
      prefilter = Prefilter.of(program.pattern.root());
    }
    backtracksFirst = prefilter != null && prefilter.pinpointsStarts();
  }

  /** A position before which no match begins, or {@link Positions#NONE} if there is no match. */
  private int scan(Subject subject, int from) {
    Automata automata = cache.get(subject);
    if (!program.anchored) {
      return automata.finder(subject).find(subject, from, prefilter);
    }
    int end =
        automata
            .whole(subject)
            .end(subject, from, subject.text.length(), /* shortest= */ true, null, null);
    return end == Positions.NONE ? Positions.NONE : from;
  }

  private int backtrackToTheEnd(Subject subject, int from) {
    int end = backtrack(subject, from, null, null);
    if (end != Backtracker.GAVE_UP) {
      return end;
    }
    if (subject.visited == null) {
      subject.visited = new Visited(program.slots, from, subject.text.length());
    } else {
      // The previous match may have ended here, and the places on its path were no failures.
      subject.spend(program.slots);
      subject.visited.clear(from);
    }
    return backtrack(subject, from, null, subject.visited);
  }

  /** Tries each start in turn, or each that {@code starts} finds. */
  private int backtrack(
      Subject subject, int from, @Nullable Prefilter starts, @Nullable Visited visited) {
    if (program.anchored) {
      return attempt(subject, from, visited);
    } else if (visited == null && subject.patience <= 0) {
      return Backtracker.GAVE_UP;
    }
    String text = subject.text;
    for (int start = from; start <= text.length(); start = subject.after(start)) {
      if (starts != null) {
        int clue = starts.find(text, start);
        if (clue < 0) {
          break;
        } else if (starts.earliestStart(text, start, clue) != clue) {
          start = clue - 1;
          continue;
        }
        start = clue;
      }
      if (program.entry.admits(text, start)) {
        int end = attempt(subject, start, visited);
        if (end != Backtracker.FAILED) {
          return end;
        }
      }
    }
    return Backtracker.FAILED;
  }

  private int attempt(Subject subject, int start, @Nullable Visited visited) {
    int end = backtracker.attempt(subject, start, visited);
    backtracker.captures[0] = start;
    backtracker.captures[1] = end;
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
