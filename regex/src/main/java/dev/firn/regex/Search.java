package dev.firn.regex;

import dev.firn.regex.automaton.Subject;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;

/**
 * Finds the matches of one pattern in one text, in turn. It is for one thread at a time.
 *
 * <p>All that it finds comes out of one budget, and what one match learns about the text serves the
 * next, so going through every match is as linear as finding the first.
 *
 * <pre>{@code
 * Optional<Match> match = regex.search(text).offset(10).notBol().groups(1).next();
 * }</pre>
 */
public final class Search {
  private static final int NONE = -1;

  private final Regex regex;
  private final Subject subject = new Subject();
  private int groups;

  // Where the next match may begin; beyond the text once there can be none.
  private int from;

  // Where the latest call of next() began to look, and where its match began and ended.
  private int lastFrom = NONE;
  private int lastStart = NONE;
  private int lastEnd = NONE;

  Search(Regex regex, String text) {
    this.regex = regex;
    groups = regex.groupCount();
    subject.open(text, regex.tuning);
  }

  /**
   * Goes on as if the text began at an index, as Tcl's offset does: {@code ^} and {@code \A} match
   * there, and word constraints see nothing before it. Matches are still reported as indexes in the
   * whole text.
   *
   * @param index from 0 to the length of the text
   * @return this search
   * @throws IndexOutOfBoundsException if the index is outside the text
   */
  public Search offset(int index) {
    from(index);
    subject.advanceBegin(index);
    return this;
  }

  /**
   * Goes on from an index. Unlike {@link #offset}, anchors and word constraints still see the text
   * before it.
   *
   * @param index from 0 to the length of the text
   * @return this search
   * @throws IndexOutOfBoundsException if the index is outside the text
   */
  public Search from(int index) {
    Objects.checkIndex(index, subject.text.length() + 1);
    if (lastEnd == NONE || index < lastEnd) {
      subject.forget();
    }
    subject.begin = Math.min(subject.begin, index);
    from = index;
    return this;
  }

  /**
   * Says that the text does not begin a line, so {@code ^} does not match at its start. {@code \A}
   * still does.
   *
   * @return this search
   */
  public Search notBol() {
    subject.notBol = true;
    subject.forget();
    return this;
  }

  /**
   * Says that the text does not end a line, so {@code $} does not match at its end. {@code \Z}
   * still does.
   *
   * @return this search
   */
  public Search notEol() {
    subject.notEol = true;
    subject.forget();
    return this;
  }

  /**
   * Reports no more than the first few groups, which saves the time of finding the others.
   *
   * @param count how many groups are wanted besides the whole match
   * @return this search
   * @throws IllegalArgumentException if the count is negative
   */
  public Search groups(int count) {
    if (count < 0) {
      throw new IllegalArgumentException("cannot report " + count + " groups");
    }
    groups = Math.min(count, regex.groupCount());
    return this;
  }

  /**
   * Finds the next match. It begins where the last one ended or later, and at least one character
   * later if that one was empty.
   *
   * @return the match, or nothing if there are no more
   * @throws RegexLimitException if the search has used up its budget
   */
  public Optional<Match> next() {
    int length = subject.text.length();
    Match match = null;
    if (from <= length) {
      lastFrom = from;
      match =
          regex.token != null
              ? regex.token.find(subject.text, from)
              : regex.workspaces.find(subject, from, groups);
    } else if (lastStart != NONE) {
      lastFrom = from;
    }
    if (match == null) {
      lastStart = NONE;
      lastEnd = NONE;
      from = length + 1;
      return Optional.empty();
    }
    lastStart = match.start();
    lastEnd = match.end();
    from = lastEnd > lastStart ? lastEnd : subject.after(lastEnd);
    return Optional.of(match);
  }

  /**
   * Tells how much of the text still matters after {@link #next()}: where its match began or, if it
   * found none, the earliest index at which one could begin were more text appended. That is the
   * length of the text if a match could lie only in what is appended.
   *
   * <p>Lookaheads and back references that the missing text would decide are assumed to succeed.
   * With them the index may be earlier than it need be, but is never later.
   *
   * @return the index, or nothing if no further text can make a match
   * @throws IllegalStateException if the pattern was compiled without {@link Flag#CANMATCH}, or
   *     {@link #next()} has not been called
   * @throws RegexLimitException if the search has used up its budget
   */
  public OptionalInt extendStart() {
    if (!regex.flags().contains(Flag.CANMATCH)) {
      throw new IllegalStateException("compile the pattern with Flag.CANMATCH for extendStart()");
    } else if (lastFrom == NONE) {
      throw new IllegalStateException("call next() before extendStart()");
    }
    int start = lastStart != NONE ? lastStart : regex.workspaces.partialStart(subject, lastFrom);
    return start == NONE ? OptionalInt.empty() : OptionalInt.of(start);
  }
}
