package dev.firn.regex;

/** Thrown for a pattern that is invalid, or beyond the limits on size and nesting. */
public final class RegexSyntaxException extends IllegalArgumentException {
  private static final long serialVersionUID = 1;
  private static final int LONGEST_QUOTE = 200;

  /** What is wrong. */
  private final String reason;

  /** The pattern. */
  private final String pattern;

  /** Where in the pattern. */
  private final int position;

  /**
   * Describes a fault.
   *
   * @param reason what is wrong
   * @param pattern the whole pattern
   * @param position the index of the {@code char} at which the fault begins
   */
  public RegexSyntaxException(String reason, String pattern, int position) {
    super(
        show(reason)
            + " at character "
            + (pattern.codePointCount(0, position) + 1)
            + " of \""
            + show(pattern)
            + "\"");
    this.reason = reason;
    this.pattern = pattern;
    this.position = position;
  }

  // A message goes to logs and terminals, so it is short and holds no control characters.
  private static String show(String text) {
    StringBuilder shown = new StringBuilder();
    for (int c : text.codePoints().limit(LONGEST_QUOTE).toArray()) {
      shown.append(Character.isISOControl(c) ? String.format("\\x%02X", c) : Character.toString(c));
    }
    return text.codePointCount(0, text.length()) > LONGEST_QUOTE ? shown + "..." : shown.toString();
  }

  /** {@return what is wrong, without where} */
  public String reason() {
    return reason;
  }

  /** {@return the pattern that was refused} */
  public String pattern() {
    return pattern;
  }

  /** {@return the index in the pattern at which the fault begins, from 0} */
  public int position() {
    return position;
  }
}
