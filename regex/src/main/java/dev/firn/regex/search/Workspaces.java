package dev.firn.regex.search;

import dev.firn.regex.automaton.PatternEngine;
import dev.firn.regex.automaton.PositionSet;
import dev.firn.regex.automaton.Skipper;
import dev.firn.regex.automaton.Subject;
import dev.firn.regex.automaton.Tuning;
import dev.firn.regex.spencer.SpencerEngine;
import dev.firn.regex.syntax.Parsed;
import dev.firn.regex.tcl.TclEngine;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;

/**
 * Lends each search of a pattern an engine that no other thread is using. The first thread to ask
 * keeps one for itself and pays for no synchronisation; the others share a few spares.
 */
final class Workspaces {
  private static final int SPARES = 2 * Runtime.getRuntime().availableProcessors();

  private final Parsed pattern;
  private final boolean spencer;
  private final Tuning tuning;

  // Races on these are harmless: the loser's object is used once and dropped, and a workspace's
  // owner is final, so no other thread can take it for its own.
  private @Nullable Workspace owned;
  private @Nullable AtomicReferenceArray<Workspace> spares;

  private record Workspace(
      @Nullable Thread owner, Skipper skipper, PatternEngine engine, Subject subject) {}

  Workspaces(Parsed pattern, boolean spencer, Tuning tuning) {
    this.pattern = pattern;
    this.spencer = spencer;
    this.tuning = tuning;
  }

  boolean test(String text) {
    Workspace workspace = borrow();
    int start = workspace.skipper().skip(text, 0);
    boolean found = start != PositionSet.NONE && test(workspace, text, start);
    giveBack(workspace);
    return found;
  }

  private boolean test(Workspace workspace, String text, int start) {
    try {
      workspace.subject().open(text, tuning, Subject.UNWATCHED);
      return workspace.engine().test(workspace.subject(), start);
    } finally {
      workspace.subject().close();
      workspace.engine().trim();
    }
  }

  int @Nullable [] find(String text, int groups) {
    Workspace workspace = borrow();
    int start = workspace.skipper().skip(text, 0);
    int[] spans = start == PositionSet.NONE ? null : find(workspace, text, start, groups);
    giveBack(workspace);
    return spans;
  }

  private int @Nullable [] find(Workspace workspace, String text, int start, int groups) {
    try {
      workspace.subject().open(text, tuning, Subject.UNWATCHED);
      return workspace.engine().find(workspace.subject(), start, groups);
    } finally {
      workspace.subject().close();
      workspace.engine().trim();
    }
  }

  int @Nullable [] find(Subject subject, int from, int groups) {
    Workspace workspace = borrow();
    try {
      int start = workspace.skipper().skip(subject.text, from);
      return start == PositionSet.NONE ? null : workspace.engine().find(subject, start, groups);
    } finally {
      workspace.engine().trim();
      giveBack(workspace);
    }
  }

  int partialStart(Subject subject, int from) {
    Workspace workspace = borrow();
    try {
      return workspace.engine().partialStart(subject, from);
    } finally {
      workspace.engine().trim();
      giveBack(workspace);
    }
  }

  private Workspace borrow() {
    Workspace mine = owned;
    return mine != null && Thread.currentThread().equals(mine.owner()) ? mine : borrowAnother();
  }

  private Workspace borrowAnother() {
    if (owned == null) {
      Workspace first = make(Thread.currentThread());
      owned = first;
      return first;
    }
    AtomicReferenceArray<Workspace> shelf = shelf();
    for (int i = 0; i < SPARES; i++) {
      Workspace spare = shelf.getAndSet(slot(i), null);
      if (spare != null) {
        return spare;
      }
    }
    return make(null);
  }

  private Workspace make(@Nullable Thread owner) {
    Skipper skipper = new Skipper(pattern.root(), tuning);
    PatternEngine engine =
        spencer
            ? new SpencerEngine(pattern, skipper, tuning)
            : new TclEngine(pattern, skipper, tuning);
    return new Workspace(owner, skipper, engine, new Subject());
  }

  private void giveBack(Workspace workspace) {
    if (workspace.owner() == null) {
      shelve(workspace);
    }
  }

  private void shelve(Workspace workspace) {
    AtomicReferenceArray<Workspace> shelf = shelf();
    int tries = 0;
    while (tries < SPARES && !shelf.compareAndSet(slot(tries), null, workspace)) {
      tries++;
    }
  }

  private AtomicReferenceArray<Workspace> shelf() {
    AtomicReferenceArray<Workspace> shelf = spares;
    if (shelf == null) {
      shelf = new AtomicReferenceArray<>(SPARES);
      spares = shelf;
    }
    return shelf;
  }

  // Each thread starts at a place of its own, so that threads seldom meet.
  private static int slot(int attempt) {
    return Math.floorMod(Thread.currentThread().hashCode() + attempt, SPARES);
  }
}
