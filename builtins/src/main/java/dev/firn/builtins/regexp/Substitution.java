package dev.firn.builtins.regexp;

import dev.firn.db.value.ColdError;
import dev.firn.db.value.ErrorCode;
import dev.firn.db.value.Limits;
import dev.firn.db.value.Text;
import dev.firn.db.value.TextBuilder;
import dev.firn.db.value.TextSearch;
import dev.firn.regex.search.CompiledPattern;

/** One call of {@code strsed()}, whose replacement is literal text with groups to put in. */
final class Substitution {
  private static final int MOST_EXPANSIONS = 100_000_000;
  private static final int EXPANSIONS_PER_CHECK = 1 << 14;

  private final Text string;
  private final Text replacement;
  private final Limits limits;
  private final TextBuilder out;

  /** Where the replacement first names a group, or -1. */
  private final int firstPercent;

  private int expansions;

  private Substitution(Text string, Text replacement, boolean expands, Limits limits) {
    this.string = string;
    this.replacement = replacement;
    this.limits = limits;
    out = new TextBuilder(string.length() + replacement.length());
    firstPercent = expands ? TextSearch.indexOf(replacement, '%', 0) : -1;
  }

  /** Replaces the first match in a string, or all of them. */
  static Text apply(
      CompiledPattern pattern, Text string, Text replacement, boolean global, Limits limits) {
    Matches matches = new Matches(pattern, string, limits);
    int[] match = matches.next(/* withGroups= */ true);
    if (match == null) {
      return string;
    }
    // Genesis takes % literally unless the first group has a part in the first match.
    boolean expands = match.length > 2 && match[2] >= 0;
    Substitution substitution = new Substitution(string, replacement, expands, limits);
    int copied = 0;
    while (match != null) {
      substitution.put(string, copied, match[0]);
      substitution.expand(match);
      copied = match[1];
      // Genesis searches what is left as a string of its own, so ^ matches there again.
      if (match[1] > match[0]) {
        matches.beginAt(copied);
      }
      match = global ? matches.next(/* withGroups= */ true) : null;
    }
    substitution.put(string, copied, string.length());
    return substitution.out.build();
  }

  private void expand(int[] match) {
    int copied = 0;
    for (int at = firstPercent; at >= 0; at = TextSearch.indexOf(replacement, '%', copied)) {
      int slot = 2 * groupAfter(at);
      put(replacement, copied, at);
      if (slot < match.length && match[slot] >= 0) {
        put(string, match[slot], match[slot + 1]);
      }
      copied = at + 2;
      if (++expansions % EXPANSIONS_PER_CHECK == 0 || expansions > MOST_EXPANSIONS) {
        checkEffort();
      }
    }
    put(replacement, copied, replacement.length());
  }

  private int groupAfter(int percent) {
    int group = percent + 1 < replacement.length() ? replacement.codePointAt(percent + 1) - '0' : 0;
    if (group < 1 || group > 9) {
      throw new ColdError(
          ErrorCode.PERM,
          "The % at character "
              + (percent + 1)
              + " of the replacement names no group; want %1 to %9.");
    }
    return group;
  }

  // Groups that match nothing take time and add no length for the limit to catch.
  private void checkEffort() {
    limits.checkTime();
    if (expansions > MOST_EXPANSIONS) {
      throw new ColdError(
          ErrorCode.REGEXP, "The substitution puts in more than " + MOST_EXPANSIONS + " groups.");
    }
  }

  private void put(Text source, int from, int to) {
    if (to > from) {
      limits.checkText((long) out.length() + to - from);
      out.append(source, from, to);
    }
  }
}
