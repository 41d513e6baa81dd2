package dev.firn.regex.search;

import dev.firn.regex.automaton.Subject;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Goes through the matches of one pattern in one text, on one budget. The public {@code Search}
 * says what each method means.
 */
public final class MatchCursor {
  /** What {@link #extendStart} gives if no further text can make a match. */
  public static final int NONE = -1;

  // So that the caller's check comes round even where generated code finds every match.
  private static final int STEPS_PER_MATCH = 8;

  private final CompiledPattern pattern;
  private final Subject subject = new Subject();

  // Where the next match may begin; beyond the text once there can be none.
  private int from;

  // Where the latest call of next() began to look, and where its match began and ended.
  private int lastFrom = NONE;
  private int lastStart = NONE;
  private int lastEnd = NONE;

  /**
   * Starts at the beginning of a text.
   *
   * @param check runs now and then during a long search, and ends it by throwing
   */
  public MatchCursor(CompiledPattern pattern, String text, Runnable check) {
    this.pattern = pattern;
    subject.open(text, pattern.tuning(), check);
  }

  public void offset(int index) {
    from(index);
    subject.advanceBegin(index);
  }

  public void from(int index) {
    Objects.checkIndex(index, subject.text.length() + 1);
    if (lastEnd == NONE || index < lastEnd) {
      subject.forget();
    }
    subject.begin = Math.min(subject.begin, index);
    from = index;
  }

  public void notBol() {
    subject.notBol = true;
    subject.forget();
  }

  public void notEol() {
    subject.notEol = true;
    subject.forget();
  }

  /** The next match with so many groups, or null. */
  public int @Nullable [] next(int groups) {
    int length = subject.text.length();
    int[] spans = null;
    if (from <= length) {
      lastFrom = from;
      subject.spend(STEPS_PER_MATCH);
      subject.groups = groups;
      spans = pattern.find(subject, from);
    } else if (lastStart != NONE) {
      lastFrom = from;
    }
    if (spans == null) {
      lastStart = NONE;
      lastEnd = NONE;
      from = length + 1;
    } else {
      lastStart = spans[0];
      lastEnd = spans[1];
      from = lastEnd > lastStart ? lastEnd : subject.after(lastEnd);
    }
    return spans == null || spans.length == 2 * groups + 2
        ? spans
        : Arrays.copyOf(spans, 2 * groups + 2);
  }

  public boolean hasSearched() {
    return lastFrom != NONE;
  }

  public int extendStart() {
    return lastStart != NONE ? lastStart : pattern.partialStart(subject, lastFrom);
  }
}
