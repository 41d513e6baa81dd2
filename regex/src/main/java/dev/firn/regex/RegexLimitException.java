package dev.firn.regex;

/**
 * Thrown when a search outruns its budget: 200 million steps and 16 more for each character of the
 * text, or 128 MiB for any one of its tables and stacks. The {@link Regex} stays usable.
 */
public final class RegexLimitException extends RuntimeException {
  private static final long serialVersionUID = 1;

  /**
   * Describes the limit.
   *
   * @param message which limit was met
   */
  public RegexLimitException(String message) {
    super(message);
  }
}
