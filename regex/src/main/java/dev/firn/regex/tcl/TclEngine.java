package dev.firn.regex.tcl;

import dev.firn.regex.automaton.Automata;
import dev.firn.regex.automaton.AutomataCache;
import dev.firn.regex.automaton.DeadEnds;
import dev.firn.regex.automaton.Engine;
import dev.firn.regex.automaton.PartialMatcher;
import dev.firn.regex.automaton.Positions;
import dev.firn.regex.automaton.Prefilter;
import dev.firn.regex.automaton.ReferenceEnds;
import dev.firn.regex.automaton.Scanner;
import dev.firn.regex.automaton.Subject;
import dev.firn.regex.automaton.Tuning;
import dev.firn.regex.syntax.Parsed;
import dev.firn.regex.syntax.Trees;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Searches for a pattern in one of Tcl's syntaxes. */
public final class TclEngine implements Engine {
  private final Parsed pattern;
  private final Part root;
  private final boolean anchored;
  private final @Nullable Prefilter prefilter;
  private final AutomataCache cache;

  public TclEngine(Parsed pattern, Part root, Tuning tuning) {
    this.pattern = pattern;
    this.root = root;
    anchored = Trees.isAnchored(pattern.root());
    prefilter = tuning.skips() && !anchored ? Prefilter.of(pattern.root()) : null;
    cache = new AutomataCache(pattern, tuning);
  }

  @Override
  public boolean test(Subject subject, int from) {
    return (anchored || root.entangled)
        ? find(subject, from, 0) != null
        : cache.get(subject).finder(subject).find(subject, from, prefilter) != Positions.NONE;
  }

  @Override
  public int @Nullable [] find(Subject subject, int from, int groups) {
    Automata automata = cache.get(subject);
    int first = anchored ? from : automata.finder(subject).find(subject, from, prefilter);
    if (first == Positions.NONE) {
      return null;
    }
    int last = anchored ? subject.begin : subject.text.length();
    return root.entangled
        ? findWithReferences(automata, subject, first, last, groups)
        : findByAutomata(automata, subject, first, last, groups);
  }

  private int @Nullable [] findByAutomata(
      Automata automata, Subject subject, int first, int last, int groups) {
    Scanner scanner = automata.whole(subject);
    int length = subject.text.length();
    for (int start = first; start <= last; start = subject.after(start)) {
      if (subject.patience <= 0 && subject.deadEnds == null) {
        subject.deadEnds = new DeadEnds(start, length);
      }
      int end = scanner.end(subject, start, length, root.prefersShortest(), null, subject.deadEnds);
      if (end != Positions.NONE) {
        int[] spans = new int[2 * groups + 2];
        Arrays.fill(spans, -1);
        spans[0] = start;
        spans[1] = end;
        new Dissector(automata, subject).dissect(root, start, end, spans);
        return spans;
      }
    }
    return null;
  }

  private int @Nullable [] findWithReferences(
      Automata automata, Subject subject, int first, int last, int groups) {
    ReferenceEnds candidates = new ReferenceEnds(automata, subject);
    ReferenceSolver solver =
        new ReferenceSolver(new Dissector(automata, subject), subject, pattern.groups());
    boolean shortest = root.prefersShortest();
    for (int start = first; start <= last; start = subject.after(start)) {
      Positions ends = candidates.from(start);
      int end = shortest ? ends.ceiling(start) : ends.floor(subject.text.length());
      for (; end != Positions.NONE; end = shortest ? ends.ceiling(end + 1) : ends.floor(end - 1)) {
        int[] spans = solver.solve(root, start, end);
        if (spans != null) {
          return Arrays.copyOf(spans, 2 * groups + 2);
        }
      }
    }
    return null;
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
