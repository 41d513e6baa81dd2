package dev.firn.regex.bytecode;

import dev.firn.regex.syntax.Node;

/**
 * A pattern as a backtracker is to read it: branches are tried from the left, and a repeat is lazy
 * if it prefers the shortest and else greedy. No loop repeats something that can be empty.
 *
 * @param keepsEarlierRounds whether a group that has no part in a loop's last round keeps what it
 *     matched in an earlier one
 */
public record OrderedPattern(Node root, int groups, Winner winner, boolean keepsEarlierRounds) {
  /** Which of the ways to match from one start is the answer. Of equals, it is the first. */
  public enum Winner {
    FIRST,
    LONGEST,
    SHORTEST
  }
}
