package dev.firn.builtins.string;

import dev.firn.builtins.Needle;
import dev.firn.builtins.Positions;
import dev.firn.db.value.ColdError;
import dev.firn.db.value.ErrorCode;
import dev.firn.db.value.Int;
import dev.firn.db.value.Limits;
import dev.firn.db.value.Symbol;
import dev.firn.db.value.Text;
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
    int from = Positions.gap(start, string.length());
    return string.slice(from, Positions.end(from, length, string.length()));
  }

  @Function(name = "strgraft", help = "A string with another put in before a position.")
  static Text graft(Text string, long position, Text added) {
    int at = Positions.gap(position, string.length());
    return string.slice(0, at).concat(added).concat(string.slice(at, string.length()));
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
    int from = string.offsetOf(Positions.origin(origin, string.length()));
    int found =
        origin > 0
            ? Needle.caseless(search.toString()).in(string.toString(), from)
            : Needle.lastIn(string.toString(), search.toString(), from);
    return found < 0 ? 0 : string.indexAt(found) + 1L;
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
    String text = string.toString();
    Needle needle =
        isSet(flags, 'c', 'i')
            ? Needle.exact(search.toString())
            : Needle.caseless(search.toString());
    int found = needle.in(text, 0);
    if (found < 0) {
      return string;
    }
    boolean once = isSet(flags, 's', 'g');
    long length = string.length();
    StringBuilder out = new StringBuilder(text.length() + replacement.length());
    int done = 0;
    while (found >= 0) {
      length += replacement.length() - search.length();
      limits.checkText(length);
      out.append(text.substring(done, found)).append(replacement.toString());
      done = found + needle.length();
      found = once ? -1 : needle.in(text, done);
    }
    return Text.of(out.append(text.substring(done)).toString());
  }

  private static boolean isSet(Text flags, char on, char off) {
    return !flags.isEmpty() && flags.toString().lastIndexOf(on) > flags.toString().lastIndexOf(off);
  }

  @Function(
      name = "pad",
      help =
          "A string filled out on the right to a width, or on the left if the width is negative."
              + " A longer one is cut to the width.")
  @Native(name = "string.pad")
  static Text pad(Limits limits, Text string, long width, @Default("\" \"") Text filler) {
    Padding.requireFiller(filler);
    long wanted = Math.abs(Math.max(width, -Long.MAX_VALUE));
    if (wanted <= string.length()) {
      return string.slice(0, (int) wanted);
    }
    limits.checkText(wanted);
    Text padding = Padding.of(filler, (int) wanted - string.length());
    return width > 0 ? string.concat(padding) : padding.concat(string);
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
    String left = first.toString();
    String right = second.toString();
    int common = Math.min(left.length(), right.length());
    int at = 0;
    while (at < common && left.charAt(at) == right.charAt(at)) {
      at++;
    }
    return codePointOrZero(left, at) - codePointOrZero(right, at);
  }

  private static long codePointOrZero(String text, int offset) {
    return offset < text.length() ? text.codePointAt(offset) : 0;
  }
}
