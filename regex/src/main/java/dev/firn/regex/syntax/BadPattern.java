package dev.firn.regex.syntax;

/** A parser's refusal. Whoever asked for the pattern turns it into an error of their own kind. */
public final class BadPattern extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final String reason;
  private final int position;

  BadPattern(String reason, int position) {
    super(reason, null, /* enableSuppression= */ false, /* writableStackTrace= */ false);
    this.reason = reason;
    this.position = position;
  }

  public String reason() {
    return reason;
  }

  /** The index of the {@code char} at which the fault begins. */
  public int position() {
    return position;
  }
}
