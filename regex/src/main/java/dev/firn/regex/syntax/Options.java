package dev.firn.regex.syntax;

import java.util.Locale;
import java.util.Set;

/** How one of Tcl's patterns is to be read: the caller's flags, as its own prefixes amend them. */
final class Options {
  Grammar grammar;
  boolean caseless;
  boolean expanded;
  boolean newlineStops;
  boolean newlineAnchors;

  /** Takes any director and embedded options from the front of the pattern. */
  Options(Grammar grammar, Set<PatternOption> flags, Cursor in) {
    this.grammar = grammar;
    caseless = flags.contains(PatternOption.NOCASE);
    expanded = flags.contains(PatternOption.EXPANDED);
    newlineStops = flags.contains(PatternOption.NEWLINE) || flags.contains(PatternOption.NLSTOP);
    newlineAnchors = flags.contains(PatternOption.NEWLINE) || flags.contains(PatternOption.NLANCH);
    if (grammar == Grammar.QUOTE) {
      refuseLayoutFlags(flags, "a quoted pattern", in);
    } else {
      director(in);
    }
    if (this.grammar == Grammar.ADVANCED) {
      embedded(in);
    }
  }

  /** Refuses the flags about white space and lines, for a syntax in which they mean nothing. */
  static void refuseLayoutFlags(Set<PatternOption> flags, String what, Cursor in) {
    for (PatternOption flag : flags) {
      if (flag != PatternOption.NOCASE) {
        throw in.error(
            "flag " + flag.name().toLowerCase(Locale.ROOT) + " does not apply to " + what, 0);
      }
    }
  }

  private void director(Cursor in) {
    if (in.take("***=")) {
      grammar = Grammar.QUOTE;
    } else if (in.take("***:")) {
      grammar = Grammar.ADVANCED;
    } else if (in.take("***")) {
      throw in.error("*** must be followed by : or =", 0);
    }
  }

  private void embedded(Cursor in) {
    int start = in.position();
    if (!in.take("(?") || !Character.isLetter(in.peek())) {
      in.moveTo(start);
      return;
    }
    while (!in.take(')')) {
      if (in.atEnd()) {
        throw in.error("unmatched (", start);
      }
      option(in);
    }
  }

  private void option(Cursor in) {
    int at = in.position();
    int letter = in.next();
    switch (letter) {
      case 'b' -> grammar = Grammar.BASIC;
      case 'e' -> grammar = Grammar.EXTENDED;
      case 'q' -> grammar = Grammar.QUOTE;
      case 'c', 'i' -> caseless = letter == 'i';
      case 't', 'x' -> expanded = letter == 'x';
      case 'm', 'n', 'p', 's', 'w' -> {
        newlineStops = letter != 's' && letter != 'w';
        newlineAnchors = letter != 's' && letter != 'p';
      }
      default -> throw in.error("unknown embedded option " + in.since(at), at);
    }
  }

  /** All that is not in a set, which leaves out newline if that stops a match. */
  CharSet allBut(CharSet set) {
    return (newlineStops ? new CharSet.Builder().add(set).add('\n').build() : set).complement();
  }
}
