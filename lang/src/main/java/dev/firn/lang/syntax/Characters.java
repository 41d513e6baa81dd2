package dev.firn.lang.syntax;

import java.util.Locale;

/** The character classes and the string escapes that code, literals and textdumps share. */
public final class Characters {
  private Characters() {}

  /** Whether the character may stand in a name. Names are ASCII. */
  public static boolean isNamePart(int c) {
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_' || isDigit(c);
  }

  /** Whether the character is an ASCII digit. */
  public static boolean isDigit(int c) {
    return c >= '0' && c <= '9';
  }

  /** Whether the character is ASCII white space. */
  public static boolean isSpace(int c) {
    return c == ' ' || (c >= '\t' && c <= '\r');
  }

  /** Whether the text is one or more name characters, and so needs no quotes after a sigil. */
  public static boolean isName(String text) {
    return !text.isEmpty() && endOfName(text, 0) == text.length();
  }

  /** The index of the first character at or after {@code from} that cannot stand in a name. */
  public static int endOfName(String text, int from) {
    int end = from;
    while (end < text.length() && isNamePart(text.charAt(end))) {
      end++;
    }
    return end;
  }

  /** The index of the quote that closes the one at {@code open}, or the length if none does. */
  public static int closingQuote(String text, int open) {
    int at = open + 1;
    while (at < text.length() && text.charAt(at) != '"') {
      at += isEscape(text, at) ? 2 : 1;
    }
    return at;
  }

  /** What the text between the quotes at {@code open} and {@code close} stands for. */
  public static String unquote(String text, int open, int close) {
    String raw = text.substring(open + 1, close);
    if (raw.indexOf('\\') < 0) {
      return raw;
    }
    StringBuilder content = new StringBuilder(raw.length());
    int at = 0;
    while (at < raw.length()) {
      at += isEscape(raw, at) ? 2 : 1;
      content.append(raw.charAt(at - 1));
    }
    return content.toString();
  }

  /** The index in quoted text that lies so many characters of its content after {@code from}. */
  static int advance(String text, int from, int characters) {
    int at = from;
    for (int i = 0; i < characters && at < text.length(); i++) {
      at += isEscape(text, at) ? 2 : 1;
    }
    return at;
  }

  /** A character as an error message names it: by number too, unless it is plain to see. */
  public static String describe(int c) {
    if (c > ' ' && c < 0x7f) {
      return "\"" + (char) c + "\"";
    }
    return String.format(Locale.ROOT, "the character U+%04X", c);
  }

  // A backslash escapes only a quote or another backslash; elsewhere it stands for itself.
  private static boolean isEscape(String text, int at) {
    return text.charAt(at) == '\\'
        && at + 1 < text.length()
        && (text.charAt(at + 1) == '"' || text.charAt(at + 1) == '\\');
  }
}
