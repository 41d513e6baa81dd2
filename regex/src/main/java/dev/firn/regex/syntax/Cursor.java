package dev.firn.regex.syntax;

/** A parser's place in a pattern. */
final class Cursor {
  static final int END = -1;

  private static final int LONGEST_PATTERN = 100_000;

  private final String pattern;
  private final int length;
  private int position;

  Cursor(String pattern) {
    this.pattern = pattern;
    length = pattern.length();
    if (length > LONGEST_PATTERN) {
      throw error("more than " + LONGEST_PATTERN + " characters", LONGEST_PATTERN);
    }
  }

  int position() {
    return position;
  }

  void moveTo(int position) {
    this.position = position;
  }

  boolean atEnd() {
    return position == length;
  }

  /** The next code point, or {@link #END}. */
  int peek() {
    return atEnd() ? END : pattern.codePointAt(position);
  }

  /** Takes the next code point, which must exist. */
  int next() {
    int codePoint = pattern.codePointAt(position);
    position += Character.charCount(codePoint);
    return codePoint;
  }

  boolean sees(String text) {
    return !atEnd()
        && pattern.charAt(position) == text.charAt(0)
        && (text.length() == 1 || pattern.startsWith(text, position));
  }

  /** Takes a character of the syntax if it comes next. */
  boolean take(char c) {
    boolean seen = !atEnd() && pattern.charAt(position) == c;
    if (seen) {
      position++;
    }
    return seen;
  }

  /** Takes {@code text} if it comes next. */
  boolean take(String text) {
    boolean seen = sees(text);
    if (seen) {
      position += text.length();
    }
    return seen;
  }

  /** Takes all up to and including {@code closer}, or all the rest; says whether it was there. */
  boolean skipPast(String closer) {
    int found = pattern.indexOf(closer, position);
    position = found < 0 ? pattern.length() : found + closer.length();
    return found >= 0;
  }

  /** What has been taken from {@code start} on. */
  String since(int start) {
    return pattern.substring(start, position);
  }

  BadPattern error(String reason, int at) {
    return new BadPattern(reason, at);
  }
}
