package dev.firn.regex.syntax;

import dev.firn.regex.Flag;
import dev.firn.regex.Syntax;
import java.util.Locale;
import java.util.Set;

/** How one of Tcl's patterns is to be read: the caller's flags, as its own prefixes amend them. */
final class Options {
  Syntax syntax;
  boolean caseless;
  boolean expanded;
  boolean newlineStops;
  boolean newlineAnchors;

  /** Takes any director and embedded options from the front of the pattern. */
  Options(Syntax syntax, Set<Flag> flags, Cursor in) {
    this.syntax = syntax;
    caseless = flags.contains(Flag.NOCASE);
    expanded = flags.contains(Flag.EXPANDED);
    newlineStops = flags.contains(Flag.NEWLINE) || flags.contains(Flag.NLSTOP);
    newlineAnchors = flags.contains(Flag.NEWLINE) || flags.contains(Flag.NLANCH);
    if (syntax == Syntax.QUOTE) {
      refuseLayoutFlags(flags, "a quoted pattern", in);
    } else {
      director(in);
    }
    if (this.syntax == Syntax.ADVANCED) {
      embedded(in);
    }
  }

  /** Refuses the flags about white space and lines, for a syntax in which they mean nothing. */
  static void refuseLayoutFlags(Set<Flag> flags, String what, Cursor in) {
    for (Flag flag : flags) {
      if (flag != Flag.NOCASE && flag != Flag.NOSUB && flag != Flag.CANMATCH) {
        throw in.error(
            "flag " + flag.name().toLowerCase(Locale.ROOT) + " does not apply to " + what, 0);
      }
    }
  }

  private void director(Cursor in) {
    if (in.take("***=")) {
      syntax = Syntax.QUOTE;
    } else if (in.take("***:")) {
      syntax = Syntax.ADVANCED;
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
    while (!in.take(")")) {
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
      case 'b' -> syntax = Syntax.BASIC;
      case 'e' -> syntax = Syntax.EXTENDED;
      case 'q' -> syntax = Syntax.QUOTE;
      case 'c', 'i' -> caseless = letter == 'i';
      case 't', 'x' -> expanded = letter == 'x';
      case 'm', 'n', 'p', 's', 'w' -> {
        newlineStops = letter != 's' && letter != 'w';
        newlineAnchors = letter != 's' && letter != 'p';
      }
      default -> throw in.error("unknown embedded option " + in.since(at), at);
    }
  }

  CharSet literal(int codePoint) {
    return caseless ? CaseFolding.casesOf(codePoint) : CharSet.of(codePoint);
  }

  /** All that is not in a set, which leaves out newline if that stops a match. */
  CharSet allBut(CharSet set) {
    return (newlineStops ? new CharSet.Builder().add(set).add('\n').build() : set).complement();
  }
}
