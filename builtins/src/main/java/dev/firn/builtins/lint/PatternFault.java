package dev.firn.builtins.lint;

import dev.firn.regex.RegexSyntaxException;
import org.jspecify.annotations.Nullable;

/**
 * A mistake in a pattern, from one index in it up to another.
 *
 * @param fix the spelling that works, if there is one
 */
record PatternFault(int start, int end, String message, @Nullable String fix) {
  static PatternFault of(RegexSyntaxException refusal, boolean isSpencer) {
    String pattern = refusal.pattern();
    int at = Math.min(refusal.position(), pattern.length());
    boolean isAdvanced =
        isSpencer
            && at > 0
            && pattern.startsWith("?", at)
            && "(*+?".indexOf(pattern.charAt(at - 1)) >= 0;
    int last = pattern.startsWith("\\", at) && at + 1 < pattern.length() ? at + 1 : at;
    return new PatternFault(
        at,
        last < pattern.length() ? pattern.offsetByCodePoints(last, 1) : last,
        "bad pattern: "
            + refusal.reason()
            + (isAdvanced
                ? "; only the advanced syntax has " + pattern.substring(at - 1, at + 1)
                : ""),
        null);
  }
}
