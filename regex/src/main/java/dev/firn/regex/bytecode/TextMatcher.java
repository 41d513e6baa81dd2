package dev.firn.regex.bytecode;

import dev.firn.regex.automaton.Subject;
import org.jspecify.annotations.Nullable;

/**
 * Searches for one pattern. Each {@code find} gives the start and end of the first match and of its
 * groups, -1 for one that took no part; or null if there is no match; or an empty array if this
 * matcher cannot tell, which is all that this class itself does.
 *
 * <p>The engines stand behind the same call as generated code does. A caller that chose between
 * them itself would have the engines compiled into it, and be too large to be inlined in its turn.
 */
public class TextMatcher {
  private static final int[] UNDECIDED = {};

  /**
   * Searches a string.
   *
   * @param subject says where the text begins and pays for the steps; null for a whole text
   */
  public int @Nullable [] find(String text, int from, @Nullable Subject subject) {
    return UNDECIDED;
  }

  /** Searches the Latin-1 bytes from {@code begin} to {@code end}, giving indexes in the array. */
  public int @Nullable [] find(byte[] text, int from, int begin, int end) {
    return UNDECIDED;
  }
}
