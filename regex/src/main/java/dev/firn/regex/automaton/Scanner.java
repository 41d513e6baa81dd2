package dev.firn.regex.automaton;

import dev.firn.regex.syntax.Node;
import org.jspecify.annotations.Nullable;

/** Finds the matches of one node from given positions. Anchors see beyond the stretch scanned. */
public interface Scanner {
  /** Gives the scanners for the nodes of one pattern. */
  interface Source {
    /** Finds where matches of a node end, given where they start. */
    Scanner forward(Node node, Subject subject);

    /** Finds where matches of a node start, given where they end. */
    Scanner backward(Node node, Subject subject);
  }

  /**
   * Where the longest or shortest match from {@code from} ends, or {@link PositionSet#NONE}.
   *
   * @param allowed the ends that count, or null for all up to {@code limit}
   * @param deadEnds shared by a series of scans to keep them linear, or null
   */
  int end(
      Subject subject,
      int from,
      int limit,
      boolean shortest,
      @Nullable PositionSet allowed,
      @Nullable DeadEnds deadEnds);

  /** Every position up to {@code limit} at which a match from {@code from} ends. */
  PositionSet ends(Subject subject, int from, int limit);

  /**
   * Every position from {@code first} on at which a match starts that ends at one of {@code ends},
   * none of which is beyond {@code last}. The scanner must be a backward one.
   */
  PositionSet starts(Subject subject, PositionSet ends, int first, int last);
}
