package dev.firn.regex.syntax;

import java.util.HashMap;
import java.util.Map;

/**
 * POSIX's names for the portable characters, as {@code [.name.]} and {@code [=name=]} take them.
 */
final class CharacterNames {
  private static final Map<String, Integer> CODES = codes();

  private CharacterNames() {}

  /** The code point that a name or a lone character stands for, or -1. */
  static int find(String name) {
    boolean lone = name.codePointCount(0, name.length()) == 1;
    return lone ? name.codePointAt(0) : CODES.getOrDefault(name, -1);
  }

  private static Map<String, Integer> codes() {
    Map<String, Integer> codes = new HashMap<>();
    nameFrom(
        codes,
        0,
        """
        NUL SOH STX ETX EOT ENQ ACK BEL/alert BS/backspace HT/tab LF/newline VT/vertical-tab
        FF/form-feed CR/carriage-return SO SI DLE DC1 DC2 DC3 DC4 NAK SYN ETB CAN EM SUB ESC
        IS4/FS IS3/GS IS2/RS IS1/US space exclamation-mark quotation-mark number-sign dollar-sign
        percent-sign ampersand apostrophe left-parenthesis right-parenthesis asterisk plus-sign
        comma hyphen/hyphen-minus period/full-stop slash/solidus zero one two three four five six
        seven eight nine colon semicolon less-than-sign equals-sign greater-than-sign
        question-mark commercial-at\
        """);
    nameFrom(
        codes,
        '[',
        """
        left-square-bracket backslash/reverse-solidus right-square-bracket
        circumflex/circumflex-accent underscore/low-line grave-accent\
        """);
    nameFrom(
        codes,
        '{',
        "left-brace/left-curly-bracket vertical-line right-brace/right-curly-bracket tilde DEL");
    return Map.copyOf(codes);
  }

  private static void nameFrom(Map<String, Integer> codes, int first, String names) {
    int code = first;
    for (String synonyms : names.replace('\n', ' ').split(" ", -1)) {
      for (String name : synonyms.split("/", -1)) {
        codes.put(name, code);
      }
      code++;
    }
  }
}
