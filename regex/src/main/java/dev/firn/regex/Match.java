package dev.firn.regex;

import java.util.Objects;

/**
 * Where a pattern and its groups matched. It is immutable.
 *
 * <p>Positions are {@code char} indexes in the whole text, from 0, and an end is exclusive. Group 0
 * is the whole match. The methods that take a group throw {@link IndexOutOfBoundsException} if it
 * is negative or above {@link #groupCount()}.
 */
public final class Match {
  private final String text;
  private final int[] spans;

  Match(String text, int[] spans) {
    this.text = text;
    this.spans = spans;
  }

  /** {@return how many groups are reported, not counting the whole match} */
  public int groupCount() {
    return spans.length / 2 - 1;
  }

  /** {@return where the match begins} */
  public int start() {
    return spans[0];
  }

  /**
   * {@return where a group begins, or -1 if it took no part}
   *
   * @param group the group's number
   */
  public int start(int group) {
    return spans[2 * Objects.checkIndex(group, spans.length / 2)];
  }

  /** {@return where the match ends} */
  public int end() {
    return spans[1];
  }

  /**
   * {@return where a group ends, or -1 if it took no part}
   *
   * @param group the group's number
   */
  public int end(int group) {
    return spans[2 * Objects.checkIndex(group, spans.length / 2) + 1];
  }

  /**
   * {@return whether a group took part in the match}
   *
   * @param group the group's number
   */
  public boolean hasGroup(int group) {
    return start(group) >= 0;
  }

  /** {@return the text that matched} */
  public String group() {
    return group(0);
  }

  /**
   * {@return the text of a group, which is empty if it took no part}
   *
   * @param group the group's number
   */
  public String group(int group) {
    return hasGroup(group) ? text.substring(start(group), end(group)) : "";
  }

  @Override
  public String toString() {
    return "\"" + group() + "\" at " + start();
  }
}
