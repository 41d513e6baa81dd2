package dev.firn.builtins.regexp;

import dev.firn.db.value.ColdError;
import dev.firn.db.value.ErrorCode;
import dev.firn.db.value.Limits;
import dev.firn.db.value.Text;
import dev.firn.regex.Match;
import dev.firn.regex.Regex;
import dev.firn.regex.Search;
import java.util.ArrayList;
import java.util.List;

/** A replacement of {@code strsed()}: literal text, with groups to put in between. */
final class Substitution {
  private static final long MOST_EXPANSIONS = 100_000_000;

  /** One more than there are groups. */
  private final List<String> literals = new ArrayList<>();

  private final List<Integer> groups = new ArrayList<>();
  private final Limits limits;
  private final StringBuilder out = new StringBuilder();
  private long expansions;

  private Substitution(String replacement, boolean expands, Limits limits) {
    this.limits = limits;
    int start = 0;
    for (int at = expands ? replacement.indexOf('%') : -1;
        at >= 0;
        at = replacement.indexOf('%', start)) {
      literals.add(replacement.substring(start, at));
      groups.add(groupAfter(replacement, at));
      start = at + 2;
    }
    literals.add(replacement.substring(start));
  }

  /** Replaces the first match in a string, or all of them. */
  static Text apply(Regex regex, Text string, Text replacement, boolean global, Limits limits) {
    String text = string.toString();
    Search search = regex.search(text);
    Match match = search.next().orElse(null);
    if (match == null) {
      return string;
    }
    // Genesis takes % literally unless the first group has a part in the first match.
    boolean expands = match.groupCount() > 0 && match.hasGroup(1);
    Substitution substitution = new Substitution(replacement.toString(), expands, limits);
    int copied = 0;
    while (match != null) {
      substitution.out.append(text, copied, match.start());
      substitution.expand(match, text);
      copied = match.end();
      // Genesis searches what is left as a string of its own, so ^ matches there again.
      if (match.end() > match.start()) {
        search.offset(copied);
      }
      match = global ? search.next().orElse(null) : null;
    }
    return Text.of(substitution.out.append(text, copied, text.length()).toString());
  }

  private static int groupAfter(String replacement, int percent) {
    int group = percent + 1 < replacement.length() ? replacement.charAt(percent + 1) - '0' : 0;
    if (group < 1 || group > 9) {
      throw new ColdError(
          ErrorCode.PERM,
          "The % at character "
              + (replacement.codePointCount(0, percent) + 1)
              + " of the replacement names no group; want %1 to %9.");
    }
    return group;
  }

  private void expand(Match match, String text) {
    out.append(literals.get(0));
    for (int i = 0; i < groups.size(); i++) {
      int group = groups.get(i);
      if (group <= match.groupCount() && match.hasGroup(group)) {
        out.append(text, match.start(group), match.end(group));
      }
      out.append(literals.get(i + 1));
      checkSize();
    }
    checkSize();
    // Groups that match nothing take time and add no length for the limit to catch.
    expansions += groups.size();
    if (expansions > MOST_EXPANSIONS) {
      throw new ColdError(
          ErrorCode.REGEXP, "The substitution puts in more than " + MOST_EXPANSIONS + " groups.");
    }
  }

  // A code point takes two chars at most. The exact check is made on the result.
  private void checkSize() {
    if (out.length() > 2L * limits.maxText()) {
      limits.checkText(out.codePointCount(0, out.length()));
    }
  }
}
