package dev.firn.regex.automaton;

import dev.firn.regex.syntax.CaseFolding;
import dev.firn.regex.syntax.Node.BackReference;
import org.jspecify.annotations.Nullable;

/**
 * A text under search, with the budget and the knowledge that all the matches found in it share.
 * Sharing them is what makes finding every match linear, and bounded as a whole.
 */
public final class Subject {
  /** The check of a caller who does not mind how long a search takes. */
  public static final Runnable UNWATCHED = () -> {};

  /** How many steps may pass between two of the caller's checks. */
  public static final int STEPS_PER_CHECK = 1 << 16;

  /** The text ended before a repetition did. */
  static final int CUT_SHORT = -2;

  private static final long BASE_STEPS = 200_000_000;
  private static final long STEPS_PER_CHAR = 16;
  private static final long MOST_BYTES = 128 << 20;
  private static final int PATIENT_LENGTH = 32;

  // Generated code makes no checks, so all that it may do must fit in a fraction of a second.
  private static final int MOST_ALLOWED_CHARS = 1 << 22;

  public String text = "";

  /** Where the text is taken to begin; nothing before it is seen. */
  public int begin;

  public boolean notBol;
  public boolean notEol;

  /** The steps left before an engine starts to remember its dead ends. */
  public long patience;

  /** The steps left before generated code hands the text over to the engines. */
  public int allowance;

  /** The backtracker's dead ends, once it remembers them. */
  public @Nullable Visited visited;

  /** The automaton's dead ends, once it remembers them. */
  public @Nullable DeadEnds deadEnds;

  /** How many groups are wanted; a match may have more. */
  public int groups;

  Lookaheads.@Nullable Answers lookaheads;
  @Nullable Sieve sieve;

  private Runnable check = UNWATCHED;
  private long steps;
  private long nextCheck;

  /** The first {@link #allowance} for a text. */
  public static int allowance(int length, int stepsPerChar) {
    return stepsPerChar * (Math.min(length, MOST_ALLOWED_CHARS) + PATIENT_LENGTH);
  }

  /**
   * Starts on a text with a whole budget.
   *
   * @param check runs now and then during a long search, and ends it by throwing
   */
  public void open(String text, Tuning tuning, Runnable check) {
    this.text = text;
    this.check = check;
    steps = BASE_STEPS + STEPS_PER_CHAR * text.length();
    nextCheck = steps - STEPS_PER_CHECK;
    allowance = allowance(text.length(), tuning.allowance());
    patience = tuning.patience() * ((long) text.length() + PATIENT_LENGTH);
  }

  /** Lets go of the text, so that this can be kept for another. */
  public void close() {
    text = "";
    check = UNWATCHED;
    sieve = null;
    forget();
  }

  /** Drops what was learnt about the text, for when the rules of the search have changed. */
  public void forget() {
    visited = null;
    deadEnds = null;
    lookaheads = null;
  }

  /** Takes the text to begin further on, past every match so far. */
  public void advanceBegin(int position) {
    // Dead ends lie beyond the last match, where no anchor can see the beginning.
    begin = position;
    lookaheads = null;
  }

  public long stepsLeft() {
    return steps;
  }

  /** Pays for work, or ends the search if the budget cannot. */
  public void spend(long cost) {
    steps -= cost;
    if (steps < nextCheck) {
      takeStock();
    }
  }

  private void takeStock() {
    if (steps < 0) {
      long budget = BASE_STEPS + STEPS_PER_CHAR * text.length();
      throw new OverBudget("the search takes more than its " + budget + " steps");
    }
    nextCheck = Math.max(0, steps - STEPS_PER_CHECK);
    check.run();
  }

  /** Ends the search if one of its tables or stacks is about to outgrow the budget. */
  public static void checkMemory(long bytes) {
    if (bytes > MOST_BYTES) {
      throw new OverBudget("the search needs more than " + (MOST_BYTES >> 20) + " MiB");
    }
  }

  /** Whether any char is half of a pair, or could be. It reads the whole text. */
  public boolean hasSurrogates() {
    for (int i = 0; i < text.length(); i++) {
      if (Character.isSurrogate(text.charAt(i))) {
        return true;
      }
    }
    return false;
  }

  /** The position one code point on; one past the end of the text from its end. */
  public int after(int position) {
    return position + (position < text.length() ? Character.charCount(codePointAt(position)) : 1);
  }

  public int codePointAt(int position) {
    return text.codePointAt(position);
  }

  /** The code point that ends at a position, which must be after {@link #begin}. */
  public int codePointBefore(int position) {
    return position - 1 == begin ? text.charAt(begin) : text.codePointBefore(position);
  }

  /**
   * Matches the text from {@code start} to {@code end} again at a position.
   *
   * @return where the repetition ends, {@link PositionSet#NONE}, or {@link #CUT_SHORT}
   */
  public int repeat(int start, int end, int position, BackReference reference) {
    int original = start;
    int copy = position;
    while (original < end && copy < text.length()) {
      int wanted = codePointAt(original);
      int found = codePointAt(copy);
      if (wanted != found
          && !(reference.caseless() && CaseFolding.fold(wanted) == CaseFolding.fold(found))) {
        break;
      }
      original += Character.charCount(wanted);
      copy += Character.charCount(found);
    }
    spend(original - start);
    return original >= end ? copy : copy == text.length() ? CUT_SHORT : PositionSet.NONE;
  }
}
