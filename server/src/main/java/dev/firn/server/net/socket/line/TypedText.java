package dev.firn.server.net.socket.line;

/**
 * InputScheduler keystrokes into the text that they leave on the screen. Escape sequences and
 * control characters vanish whole, so that nothing a player types can drive another's terminal.
 */
public final class TypedText {
  private static final char BELL = 0x07;
  private static final char ESCAPE = 0x1B;
  private static final char DELETE = 0x7F;

  /**
   * An eight-bit control character is ESC and a letter in one: its code is the letter's plus this.
   */
  private static final int EIGHT_BIT = 0x40;

  private TypedText() {}

  /** Applies BS and DEL, keeps tabs, and drops every other control character and sequence. */
  public static String clean(String typed) {
    StringBuilder text = new StringBuilder(typed.length());
    int at = 0;
    while (at < typed.length()) {
      char c = typed.charAt(at++);
      if (c == '\b' || c == DELETE) {
        if (!text.isEmpty()) {
          text.setLength(text.offsetByCodePoints(text.length(), -1));
        }
      } else if (c == ESCAPE) {
        at = skipEscape(typed, at);
      } else if (c > DELETE && Character.isISOControl(c)) {
        at = skipBody(typed, at, c - EIGHT_BIT);
      } else if (c >= ' ' || c == '\t') {
        text.append(c);
      }
    }
    return text.toString();
  }

  /** The forms are those of ECMA-48. Each skip answers the position after what it skipped. */
  private static int skipEscape(String typed, int start) {
    int last = skipWhile(typed, start, ' ', '/');
    if (!isBetween(typed, last, '0', '~')) {
      return last;
    }
    return last == start ? skipBody(typed, last + 1, typed.charAt(last)) : last + 1;
  }

  private static int skipBody(String typed, int start, int introducer) {
    return switch (introducer) {
      case '[', 'O' -> {
        int last = skipWhile(typed, start, ' ', '?');
        yield isBetween(typed, last, '@', '~') ? last + 1 : last;
      }
      case ']', 'P', 'X', '^', '_' -> skipString(typed, start);
      default -> start;
    };
  }

  /** Stops before the terminator, which is itself a control character or a sequence. */
  private static int skipString(String typed, int start) {
    for (int at = start; at < typed.length(); at++) {
      char c = typed.charAt(at);
      if (c == BELL || c == ESCAPE || c == '\\' + EIGHT_BIT) {
        return at;
      }
    }
    return typed.length();
  }

  private static int skipWhile(String typed, int start, char low, char high) {
    int at = start;
    while (isBetween(typed, at, low, high)) {
      at++;
    }
    return at;
  }

  private static boolean isBetween(String typed, int at, char low, char high) {
    return at < typed.length() && typed.charAt(at) >= low && typed.charAt(at) <= high;
  }
}
