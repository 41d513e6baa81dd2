package dev.firn.regex;

import dev.firn.regex.automaton.OverBudget;
import dev.firn.regex.automaton.Subject;
import dev.firn.regex.search.MatchCursor;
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
  private final Regex regex;
  private final String text;
  private final MatchCursor cursor;
  private int groups;

  Search(Regex regex, String text) {
    this.regex = regex;
    this.text = text;
    cursor = new MatchCursor(regex.compiled, text, Subject.UNWATCHED);
    groups = regex.groupCount();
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
    cursor.offset(index);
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
    cursor.from(index);
    return this;
  }

  /**
   * Says that the text does not begin a line, so {@code ^} does not match at its start. {@code \A}
   * still does.
   *
   * @return this search
   */
  public Search notBol() {
    cursor.notBol();
    return this;
  }

  /**
   * Says that the text does not end a line, so {@code $} does not match at its end. {@code \Z}
   * still does.
   *
   * @return this search
   */
  public Search notEol() {
    cursor.notEol();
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
    int[] spans;
    try {
      spans = cursor.next(groups);
    } catch (OverBudget e) {
      throw Regex.limit(e);
    }
    return spans == null ? Optional.empty() : Optional.of(new Match(text, spans));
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
    } else if (!cursor.hasSearched()) {
      throw new IllegalStateException("call next() before extendStart()");
    }
    try {
      int start = cursor.extendStart();
      return start == MatchCursor.NONE ? OptionalInt.empty() : OptionalInt.of(start);
    } catch (OverBudget e) {
      throw Regex.limit(e);
    }
  }
}
