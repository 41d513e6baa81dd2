package dev.firn.builtins.regexp;

import dev.firn.db.value.ColdError;
import dev.firn.db.value.ErrorCode;
import dev.firn.db.value.Limits;
import dev.firn.db.value.Text;
import dev.firn.regex.automaton.OverBudget;
import dev.firn.regex.search.CompiledPattern;
import dev.firn.regex.search.MatchCursor;
import org.jspecify.annotations.Nullable;

/**
 * The matches of a pattern in a ColdC string, in turn. Each is the start and end of the whole and
 * of every group, as indexes of code points, with -1 for a group that took no part.
 *
 * <p>A short string is searched in its own bytes where it can be. Any other is copied, and its
 * search throws {@code ~regexp} past its budget and {@code ~limit} when the slice's time is up.
 */
final class Matches {
  // Beyond this, the JVM's vectorised routines for strings repay the copy.
  private static final int SHORT = 512;

  private final CompiledPattern pattern;
  private final Text text;
  private final Limits limits;
  private @Nullable MatchCursor cursor;
  private int begin;
  private int from;

  Matches(CompiledPattern pattern, Text text, Limits limits) {
    this.pattern = pattern;
    this.text = text;
    this.limits = limits;
  }

  /** The first match in a whole string, or null. */
  static int @Nullable [] first(CompiledPattern pattern, Text text, Limits limits) {
    byte[] bytes = text.latin1Array();
    int length = text.length();
    if (bytes != null && length <= SHORT) {
      int offset = text.arrayOffset();
      int[] spans = pattern.find(bytes, offset, offset, offset + length);
      if (spans == null || spans.length > 0) {
        return spans == null ? null : countedFrom(offset, spans);
      }
    }
    return new Matches(pattern, text, limits).nextInCopy(pattern.groupCount());
  }

  /** Goes on as if the string began at an index. */
  void beginAt(int index) {
    begin = index;
    from = index;
    if (cursor != null) {
      cursor.offset(text.offsetOf(index));
    }
  }

  /**
   * The next match, which steps past an empty one; or null.
   *
   * @param withGroups false to allow a match that leaves its groups out
   */
  int @Nullable [] next(boolean withGroups) {
    byte[] bytes = text.latin1Array();
    int length = text.length();
    if (from > length) {
      return null;
    } else if (cursor == null && bytes != null && length <= SHORT) {
      int offset = text.arrayOffset();
      int[] spans = pattern.find(bytes, offset + from, offset + begin, offset + length);
      if (spans == null) {
        return null;
      } else if (spans.length > 0) {
        countedFrom(offset, spans);
        from = Math.max(spans[1], spans[0] + 1);
        return spans;
      }
    }
    return nextInCopy(withGroups ? pattern.groupCount() : 0);
  }

  /** The same with so many groups, always by way of the {@link #cursor}. */
  int @Nullable [] nextInCopy(int groups) {
    try {
      return inCodePoints(cursor().next(groups), text);
    } catch (OverBudget e) {
      throw error(e);
    }
  }

  /** After {@link #nextInCopy}, the earliest index at which a match does or could begin, or -1. */
  int extendStart() {
    try {
      int start = cursor().extendStart();
      return start == MatchCursor.NONE ? -1 : text.indexAt(start);
    } catch (OverBudget e) {
      throw error(e);
    }
  }

  /** The search of the string's copy, which finds every match from now on. */
  MatchCursor cursor() {
    if (cursor == null) {
      cursor = new MatchCursor(pattern, text.toString(), limits::checkTime);
      cursor.offset(text.offsetOf(begin));
      cursor.from(text.offsetOf(from));
    }
    return cursor;
  }

  private static int[] countedFrom(int offset, int[] spans) {
    for (int i = 0; i < spans.length; i++) {
      spans[i] = Math.max(-1, spans[i] - offset);
    }
    return spans;
  }

  private static int @Nullable [] inCodePoints(int @Nullable [] spans, Text text) {
    for (int i = 0; spans != null && i < spans.length; i++) {
      spans[i] = spans[i] < 0 ? -1 : text.indexAt(spans[i]);
    }
    return spans;
  }

  private static ColdError error(OverBudget cause) {
    return new ColdError(ErrorCode.REGEXP, String.valueOf(cause.getMessage()));
  }
}
