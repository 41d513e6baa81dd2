package dev.firn.regex.automaton;

import org.jspecify.annotations.Nullable;

/**
 * Matches one pattern. It keeps working memory between searches, so one thread uses it at once, and
 * it expects its {@link Skipper} to have chosen where to start.
 */
public interface PatternEngine {
  /** Whether a match begins at or after {@code from}. */
  boolean test(Subject subject, int from);

  /**
   * The first match that begins at or after {@code from}, or null.
   *
   * @return the start and end of the match, then of its first {@code groups} groups or more, -1 for
   *     a group that took no part
   */
  int @Nullable [] find(Subject subject, int from, int groups);

  /** See {@link PartialMatcher#earliestStart}. */
  int partialStart(Subject subject, int from);

  /** Lets go of working memory that is too large to keep for the next search. */
  void trim();
}
