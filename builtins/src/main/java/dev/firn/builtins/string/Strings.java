package dev.firn.builtins.string;

import dev.firn.builtins.sequence.Indexes;
import dev.firn.builtins.sequence.Needles;
import dev.firn.db.value.ColdError;
import dev.firn.db.value.ErrorCode;
import dev.firn.db.value.Int;
import dev.firn.db.value.Limits;
import dev.firn.db.value.Symbol;
import dev.firn.db.value.Text;
import dev.firn.db.value.TextBuilder;
import dev.firn.db.value.TextSearch;
import dev.firn.lang.function.Default;
import dev.firn.lang.function.Function;
import dev.firn.lang.function.Native;
import org.jspecify.annotations.Nullable;

/** Measuring, cutting, searching and replacing. */
final class Strings {
  private static final Symbol BOTH = Symbol.of("both");
  private static final Symbol LEFT = Symbol.of("left");
  private static final Symbol RIGHT = Symbol.of("right");

  private Strings() {}

  @Function(name = "strlen", help = "The number of characters in a string.")
  @Native(name = "string.length")
  static long length(Text string) {
    return string.length();
  }

  @Function(
      name = "substr",
      help = "The characters from a position on: so many of them, or all the rest.")
  @Native(name = "string.subrange")
  static Text substring(Text string, long start, @Nullable Int length) {
    int from = Indexes.gap(start, string.length());
    return string.slice(from, Indexes.end(from, length, string.length()));
  }

  @Function(name = "strgraft", help = "A string with another put in before a position.")
  static Text graft(Text string, long position, Text added) {
    int at = Indexes.gap(position, string.length());
    return at == string.length() ? string.concat(added) : spliced(string, at, at, added);
  }

  @Function(
      name = "stridx",
      help =
          "Where a string first stands in another from the origin on, in any case, or 0. A negative"
              + " origin counts from the end and searches backwards, and then case matters.")
  static long indexOf(Text string, Text search, @Default("1") long origin) {
    if (search.isEmpty()) {
      throw new ColdError(ErrorCode.TYPE, "The string to search for is empty.");
    }
    if (string.isEmpty()) {
      return 0;
    }
    int from = Indexes.origin(origin, string.length());
    return 1L
        + (origin > 0
            ? string.indexOfIgnoreCase(search, from)
            : TextSearch.lastIndexOf(string, search, from));
  }

  @Function(
      name = "strsub",
      help =
          "A string with each occurrence of another replaced. Among the flags, \"s\" replaces only"
              + " the first and \"c\" makes case matter; \"g\" and \"i\" undo them.")
  @Native(name = "string.replace")
  static Text replace(
      Limits limits, Text string, Text search, Text replacement, @Default("\"\"") Text flags) {
    if (search.isEmpty()) {
      return string;
    }
    boolean caseMatters = isSet(flags, 'c', 'i');
    if (!isSet(flags, 's', 'g')) {
      return Needles.replaceAll(
          limits, string, search, replacement, caseMatters, limits::checkText);
    }
    int found = TextSearch.indexOf(string, search, 0, caseMatters);
    return found < 0 ? string : spliced(string, found, found + search.length(), replacement);
  }

  private static Text spliced(Text string, int from, int to, Text added) {
    return new TextBuilder(string.length() + added.length())
        .append(string, 0, from)
        .append(added)
        .append(string, to, string.length())
        .build();
  }

  private static boolean isSet(Text flags, char on, char off) {
    return !flags.isEmpty() && flags.toString().lastIndexOf(on) > flags.toString().lastIndexOf(off);
  }

  @Function(
      name = "pad",
      help =
          "A string filled out on the right to a width, or on the left if the width is negative."
              + " A longer one is cut to the width.")
  static Text pad(Limits limits, Text string, long width, @Default("\" \"") Text filler) {
    requireFiller(filler);
    return fit(limits, string, width, filler);
  }

  @Native(name = "string.pad", help = "As pad(), but a filler that is not needed may be empty.")
  static Text fit(Limits limits, Text string, long width, @Default("\" \"") Text filler) {
    long wanted = Math.abs(Math.max(width, -Long.MAX_VALUE));
    if (wanted <= string.length()) {
      return string.slice(0, (int) wanted);
    }
    requireFiller(filler);
    limits.checkText(wanted);
    int room = (int) wanted - string.length();
    TextBuilder out = new TextBuilder((int) wanted);
    return (width > 0
            ? out.append(string).fill(filler, room)
            : out.fill(filler, room).append(string))
        .build();
  }

  static void requireFiller(Text filler) {
    if (filler.isEmpty()) {
      throw new ColdError(ErrorCode.RANGE, "The filler is empty; want one character or more.");
    }
  }

  @Native(
      name = "string.trim",
      help = "A string without the spaces at its 'left end, its 'right end, or 'both.")
  static Text trim(Text string, @Default("'both") Symbol end) {
    int from = 0;
    int to = string.length();
    while ((end == BOTH || end == LEFT) && from < to && string.codePointAt(from) == ' ') {
      from++;
    }
    while ((end == BOTH || end == RIGHT) && from < to && string.codePointAt(to - 1) == ' ') {
      to--;
    }
    return string.slice(from, to);
  }

  @Function(
      name = "strcmp",
      help =
          "Less than 0, 0 or more than 0 as the first string sorts before, with or after the"
              + " second. Case matters.")
  @Native(name = "string.compare")
  static long compare(Text first, Text second) {
    int common = Math.min(first.length(), second.length());
    int at = 0;
    while (at < common && first.codePointAt(at) == second.codePointAt(at)) {
      at++;
    }
    return codePointOrZero(first, at) - codePointOrZero(second, at);
  }

  private static long codePointOrZero(Text text, int index) {
    return index < text.length() ? text.codePointAt(index) : 0;
  }
}
