package dev.firn.builtins.lint;

import dev.firn.regex.Match;
import dev.firn.regex.Regex;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Finds what other syntaxes have taught people to write, and Spencer's silently takes to mean
 * something else. The pattern need not be valid, or whole.
 */
final class SpencerSpelling {
  private static final int LONGEST_FIX = 400;
  private static final int LONGEST_BOUND = "{255,255}".length();
  private static final Regex BOUND = Regex.compile("^\\{([0-9]{1,3})(,([0-9]{1,3})?)?\\}");
  private static final String WORD = "a-zA-Z0-9_";
  private static final Map<Character, String> ESCAPES = Map.of('d', "0-9", 'w', WORD, 's', " ");
  private static final Map<String, String> CLASSES =
      Map.of(
          "[:alpha:]", "a-zA-Z",
          "[:digit:]", "0-9",
          "[:alnum:]", "a-zA-Z0-9",
          "[:upper:]", "A-Z",
          "[:lower:]", "a-z",
          "[:space:]", " ",
          "[:blank:]", " ",
          "[:xdigit:]", "0-9a-fA-F",
          "[:punct:]", "!-/:-@[-`{-~");

  private final String pattern;
  private final List<PatternFault> faults = new ArrayList<>();
  private int at;

  private SpencerSpelling(String pattern) {
    this.pattern = pattern;
  }

  static List<PatternFault> faultsIn(String pattern) {
    SpencerSpelling spelling = new SpencerSpelling(pattern);
    spelling.scan();
    return spelling.faults;
  }

  private void scan() {
    while (at < pattern.length()) {
      int start = at;
      int earlier = faults.size();
      int c = pattern.codePointAt(at);
      at += Character.charCount(c);
      if (c == ')') {
        boundAfterGroup();
      } else if ("^$|*+?(".indexOf(c) < 0) {
        String atom = c == '\\' ? escape(start) : c == '[' ? set(start) : Character.toString(c);
        bound(start, atom, earlier);
      }
    }
  }

  /** Reads on after a backslash, and gives the spelling that works. */
  private String escape(int start) {
    if (at == pattern.length()) {
      return "\\";
    }
    char c = pattern.charAt(at);
    at = pattern.offsetByCodePoints(at, 1);
    String written = pattern.substring(start, at);
    String members = c < 0x80 ? ESCAPES.get(Character.toLowerCase(c)) : null;
    String lead = "in Spencer's syntax " + written + " is just " + c;
    if (members != null) {
      String fix = (Character.isUpperCase(c) ? "[^" : "[") + members + "]";
      faults.add(new PatternFault(start, at, lead + "; write " + fix, fix));
      return fix;
    } else if (c == 'b') {
      String edges = "(^|[^a-z]) before a word and ([^a-z]|$) after it";
      faults.add(new PatternFault(start, at, lead + "; write " + edges, null));
    } else if (c >= '1' && c <= '9') {
      String message = lead + "; only the advanced syntax has back references";
      faults.add(new PatternFault(start, at, message, null));
    }
    return written;
  }

  /** Reads on after an opening bracket, and gives the spelling that works. */
  private String set(int start) {
    StringBuilder fixed = new StringBuilder("[");
    int first = pattern.startsWith("^", at) ? at + 1 : at;
    while (at < pattern.length() && (pattern.charAt(at) != ']' || at == first)) {
      String written = misspeltMembers();
      if (written == null) {
        int length = pattern.startsWith("\\\\", at) ? 2 : 1;
        fixed.append(pattern, at, at + length);
        at += length;
      } else {
        String fix = written.length() == 2 ? ESCAPES.get(written.charAt(1)) : CLASSES.get(written);
        String message =
            "in Spencer's syntax %s in brackets is just those characters; write %s"
                .formatted(written, " ".equals(fix) ? "a space" : fix);
        faults.add(new PatternFault(at, at + written.length(), message, fix));
        fixed.append(fix);
        at += written.length();
      }
    }
    if (at == pattern.length()) {
      return pattern.substring(start);
    }
    at++;
    return fixed.append(']').toString();
  }

  private @Nullable String misspeltMembers() {
    if (pattern.charAt(at) == '\\' && at + 1 < pattern.length()) {
      return ESCAPES.containsKey(pattern.charAt(at + 1)) ? pattern.substring(at, at + 2) : null;
    }
    return CLASSES.keySet().stream()
        .filter(name -> pattern.startsWith(name, at))
        .findAny()
        .orElse(null);
  }

  /** A bound and what it repeats are one fault, in place of the faults since {@code earlier}. */
  private void bound(int start, String atom, int earlier) {
    Match bound = takeBound();
    if (bound == null) {
      return;
    }
    int least = Integer.parseInt(bound.group(1));
    int most = bound.hasGroup(3) ? Integer.parseInt(bound.group(3)) : least;
    if (most < least || (most + 1L) * (atom.length() + 1) > LONGEST_FIX) {
      addBoundWithoutFix(bound);
      return;
    }
    String fix = atom.repeat(least) + (atom + "?").repeat(most - least);
    if (bound.hasGroup(2) && !bound.hasGroup(3)) {
      fix = least == 0 ? atom + "*" : fix + "+";
    }
    faults.subList(earlier, faults.size()).clear();
    String advice = fix.isEmpty() ? "leave it out" : "write " + fix;
    faults.add(new PatternFault(start, at, plainBraces(bound) + advice, fix));
  }

  // Writing a group out again would change the numbers of the groups after it.
  private void boundAfterGroup() {
    Match bound = takeBound();
    if (bound != null) {
      addBoundWithoutFix(bound);
    }
  }

  private void addBoundWithoutFix(Match bound) {
    String advice = "write each round out, or use the advanced syntax";
    faults.add(new PatternFault(at - bound.end(), at, plainBraces(bound) + advice, null));
  }

  private static String plainBraces(Match bound) {
    return "in Spencer's syntax " + bound.group() + " is just those characters; ";
  }

  private @Nullable Match takeBound() {
    if (!pattern.startsWith("{", at)) {
      return null;
    }
    String ahead = pattern.substring(at, Math.min(pattern.length(), at + LONGEST_BOUND));
    Match bound = BOUND.find(ahead).orElse(null);
    at += bound == null ? 0 : bound.end();
    return bound;
  }
}
