package dev.firn.regex.spencer;

import dev.firn.regex.automaton.PatternEngine;
import dev.firn.regex.automaton.Skipper;
import dev.firn.regex.automaton.Subject;
import dev.firn.regex.automaton.Tuning;
import dev.firn.regex.syntax.Parsed;
import org.jspecify.annotations.Nullable;

/** Searches for a pattern in Spencer's syntax, and builds no program while its tree will do. */
public final class SpencerEngine implements PatternEngine {
  private final Parsed pattern;
  private final Skipper skipper;
  private final Tuning tuning;
  private @Nullable StepEngine steps;

  public SpencerEngine(Parsed pattern, Skipper skipper, Tuning tuning) {
    this.pattern = pattern;
    this.skipper = skipper;
    this.tuning = tuning;
  }

  @Override
  public boolean test(Subject subject, int from) {
    return steps == null ? find(subject, from, 0) != null : steps.test(subject, from);
  }

  @Override
  public int @Nullable [] find(Subject subject, int from, int groups) {
    if (steps == null && tuning.shortcuts() && !skipper.isWarm() && !subject.hasSurrogates()) {
      TreeBacktracker tree = new TreeBacktracker(pattern, subject);
      int[] spans = tree.find(from, skipper.isAnchored() ? subject.begin : subject.text.length());
      if (!tree.gaveUp()) {
        return spans;
      }
    }
    return steps().find(subject, from, groups);
  }

  private StepEngine steps() {
    if (steps == null) {
      steps = new StepEngine(new StepProgram(pattern), skipper, tuning);
    }
    return steps;
  }

  @Override
  public int partialStart(Subject subject, int from) {
    return steps().partialStart(subject, from);
  }

  @Override
  public void trim() {
    if (steps != null) {
      steps.trim();
    }
  }
}
