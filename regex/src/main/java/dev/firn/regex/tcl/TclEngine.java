package dev.firn.regex.tcl;

import dev.firn.regex.automaton.Automata;
import dev.firn.regex.automaton.AutomataCache;
import dev.firn.regex.automaton.DeadEnds;
import dev.firn.regex.automaton.PartialMatcher;
import dev.firn.regex.automaton.PatternEngine;
import dev.firn.regex.automaton.PositionSet;
import dev.firn.regex.automaton.ReferenceEnds;
import dev.firn.regex.automaton.Scanner;
import dev.firn.regex.automaton.Skipper;
import dev.firn.regex.automaton.Subject;
import dev.firn.regex.automaton.TreeScanner;
import dev.firn.regex.automaton.Tuning;
import dev.firn.regex.syntax.Parsed;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Searches for a pattern in one of Tcl's syntaxes. */
public final class TclEngine implements PatternEngine {
  private static final int FIRST_REACH = 8;

  private final Parsed pattern;
  private final Skipper skipper;
  private final AutomataCache cache;
  private final boolean hasReferences;
  private final boolean shortcuts;
  private @Nullable Part parts;

  public TclEngine(Parsed pattern, Skipper skipper, Tuning tuning) {
    this.pattern = pattern;
    this.skipper = skipper;
    cache = new AutomataCache(pattern, tuning);
    hasReferences = !pattern.referenced().isEmpty();
    shortcuts = tuning.shortcuts();
  }

  // Not before there is a match to share out.
  private Part root() {
    if (parts == null) {
      parts = Part.of(pattern);
    }
    return parts;
  }

  @Override
  public boolean test(Subject subject, int from) {
    return (skipper.isAnchored() || hasReferences || needsNoTables(subject))
        ? find(subject, from, 0) != null
        : firstStart(cache.get(subject), subject, from) != PositionSet.NONE;
  }

  @Override
  public int @Nullable [] find(Subject subject, int from, int groups) {
    if (needsNoTables(subject)) {
      return findWithoutTables(subject, from, groups);
    }
    Automata automata = cache.get(subject);
    int last = skipper.isAnchored() ? subject.begin : subject.text.length();
    // The skipper has often found the very place, and then one scan does instead of two.
    if (skipper.isWarm() && !skipper.isAnchored() && !hasReferences && subject.patience > 0) {
      int[] spans = findByAutomata(automata, subject, from, from, groups);
      if (spans != null) {
        return spans;
      }
    }
    int first = skipper.isAnchored() ? from : firstStart(automata, subject, from);
    if (first == PositionSet.NONE) {
      return null;
    }
    return hasReferences
        ? findWithReferences(automata, subject, first, last, groups)
        : findByAutomata(automata, subject, first, last, groups);
  }

  private boolean needsNoTables(Subject subject) {
    return shortcuts
        && !skipper.isWarm()
        && !hasReferences
        && TreeScanner.suits(pattern.root(), subject);
  }

  private int @Nullable [] findWithoutTables(Subject subject, int from, int groups) {
    Scanner.Source scanners = TreeScanner.SOURCE;
    int length = subject.text.length();
    int start = from;
    if (!skipper.isAnchored()) {
      PositionSet anywhere = PositionSet.between(from, from, length);
      Scanner backward = scanners.backward(pattern.root(), subject);
      start = backward.starts(subject, anywhere, from, length).ceiling(from);
      if (start == PositionSet.NONE) {
        return null;
      }
    }
    PositionSet ends = scanners.forward(pattern.root(), subject).ends(subject, start, length);
    int end = ends.last();
    return end == PositionSet.NONE
        ? null
        : spans(
            scanners, subject, start, root().prefersShortest() ? ends.ceiling(start) : end, groups);
  }

  private int[] spans(Scanner.Source scanners, Subject subject, int start, int end, int groups) {
    int[] spans = new int[2 * groups + 2];
    Arrays.fill(spans, -1);
    spans[0] = start;
    spans[1] = end;
    new Dissector(scanners, subject).dissect(root(), start, end, spans);
    return spans;
  }

  private int firstStart(Automata automata, Subject subject, int from) {
    return automata.finder(subject).find(subject, from, skipper.prefilter());
  }

  private int @Nullable [] findByAutomata(
      Automata automata, Subject subject, int first, int last, int groups) {
    Scanner scanner = automata.whole(subject);
    int length = subject.text.length();
    for (int start = first; start <= last; start = subject.after(start)) {
      if (subject.patience <= 0 && subject.deadEnds == null) {
        subject.deadEnds = new DeadEnds(start, length);
      }
      int end =
          scanner.end(subject, start, length, root().prefersShortest(), null, subject.deadEnds);
      if (end != PositionSet.NONE) {
        return spans(automata, subject, start, end, groups);
      }
    }
    return null;
  }

  private int @Nullable [] findWithReferences(
      Automata automata, Subject subject, int first, int last, int groups) {
    ReferenceEnds candidates = new ReferenceEnds(automata, subject);
    ReferenceSolver solver =
        new ReferenceSolver(new Dissector(automata, subject), subject, pattern.groups());
    for (int start = first; start <= last; start = subject.after(start)) {
      int[] spans =
          root().prefersShortest()
              ? shortest(candidates, solver, start)
              : longest(candidates.from(start, subject.text.length()), solver, start);
      if (spans != null) {
        return Arrays.copyOf(spans, 2 * groups + 2);
      }
    }
    return null;
  }

  private int @Nullable [] longest(PositionSet ends, ReferenceSolver solver, int start) {
    for (int end = ends.last(); end != PositionSet.NONE; end = ends.floor(end - 1)) {
      int[] spans = solver.solve(root(), start, end);
      if (spans != null) {
        return spans;
      }
    }
    return null;
  }

  /** Looks twice as far each time, so that a short match does not cost the rest of the text. */
  private int @Nullable [] shortest(ReferenceEnds candidates, ReferenceSolver solver, int start) {
    int untried = start;
    for (long reach = FIRST_REACH; ; reach *= 2) {
      int limit = (int) Math.min(start + reach, Integer.MAX_VALUE - 1);
      PositionSet ends = candidates.from(start, limit);
      int end = ends.ceiling(untried);
      for (;
          end != PositionSet.NONE && (end <= limit || !candidates.stoppedShort());
          end = ends.ceiling(end + 1)) {
        int[] spans = solver.solve(root(), start, end);
        if (spans != null) {
          return spans;
        }
      }
      if (!candidates.stoppedShort()) {
        return null;
      }
      untried = limit + 1;
    }
  }

  @Override
  public int partialStart(Subject subject, int from) {
    return PartialMatcher.earliestStart(cache.get(subject), subject, from);
  }

  @Override
  public void trim() {
    cache.trim();
  }
}
