package dev.firn.regex.automaton;

import dev.firn.regex.syntax.Node;
import dev.firn.regex.syntax.Trees;
import org.jspecify.annotations.Nullable;

/**
 * Rules out as much of a text as a glance can, before an engine is troubled with it. Most misses
 * end here. It builds nothing until its pattern has searched enough to repay that.
 */
public final class Skipper {
  // What a search counts towards warming up, on top of the length of its text.
  private static final int SEARCH_WEIGHT = 32;

  // An anchored pattern may fail at once, so only a short text is worth looking through for a clue.
  private static final int SHORT_TEXT = 256;
  private static final double TELLING_PREFIX = 0.05;

  private final Node root;
  private final boolean anchored;
  private final Tuning tuning;
  private long searched;
  private boolean warm;
  private @Nullable Prefilter prefilter;
  private @Nullable Window prefix;

  public Skipper(Node root, Tuning tuning) {
    this.root = root;
    this.anchored = Trees.isAnchored(root);
    this.tuning = tuning;
  }

  /** Whether matches can begin only where the text does. */
  public boolean isAnchored() {
    return anchored;
  }

  /** Whether the pattern has been used enough to be worth tables. */
  public boolean isWarm() {
    return warm;
  }

  /** Whether {@link #skip} seldom stops anywhere but at the start of a match. */
  public boolean pinpointsStarts() {
    return prefilter != null && prefilter.pinpointsStarts();
  }

  public @Nullable Prefilter prefilter() {
    return prefilter;
  }

  /**
   * The first position from {@code from} on where a match may begin, or {@link PositionSet#NONE}.
   */
  public int skip(String text, int from) {
    if (!warm) {
      warmUp(text.length() - from);
    }
    if (prefix != null) {
      return prefix.fitsAt(text, from) ? from : PositionSet.NONE;
    } else if (prefilter == null || (anchored && text.length() - from > SHORT_TEXT)) {
      return from;
    }
    int clue = prefilter.find(text, from);
    return clue < 0
        ? PositionSet.NONE
        : anchored ? from : prefilter.earliestStart(text, from, clue);
  }

  private void warmUp(int length) {
    searched += length + SEARCH_WEIGHT;
    warm = searched > tuning.warmUp();
    if (warm && tuning.shortcuts()) {
      Window window = anchored ? Window.of(Trees.spine(root)) : null;
      if (window != null && window.chance() < TELLING_PREFIX) {
        prefix = window;
      } else {
        prefilter = Prefilter.of(root);
      }
    }
  }
}
