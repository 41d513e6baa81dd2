package dev.firn.regex;

import dev.firn.regex.syntax.CharSet;
import dev.firn.regex.syntax.CharTable;
import dev.firn.regex.syntax.Node;
import dev.firn.regex.syntax.Node.Chars;
import dev.firn.regex.syntax.Node.Preference;
import dev.firn.regex.syntax.Node.Repeat;
import dev.firn.regex.syntax.Parsed;
import dev.firn.regex.syntax.Trees;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Matches a pattern that is a literal or one set, and then perhaps a greedy run: the separators and
 * words that texts are split on. Their matches come so thick that starting an engine for each would
 * be most of the cost, and there is no choice to make, so this needs no memory and no budget.
 */
final class RunMatcher {
  private static final int LONGEST_LITERAL = 16;

  private final String literal;
  private final @Nullable CharTable first;
  private final @Nullable CharTable run;

  private RunMatcher(String literal, @Nullable CharSet first, @Nullable CharSet run) {
    this.literal = literal;
    this.first = first == null ? null : new CharTable(first);
    this.run = run == null ? null : new CharTable(run);
  }

  /** The token that a pattern is, or null if it is more than that. */
  static @Nullable RunMatcher of(Parsed pattern) {
    if (pattern.groups() > 0) {
      return null;
    }
    List<CharSet> head = new ArrayList<>();
    CharSet run = null;
    for (Node item : Trees.spine(pattern.root())) {
      if (run == null && item instanceof Chars chars) {
        head.add(chars.set());
      } else if (run == null && item instanceof Repeat repeat && isGreedyRun(repeat)) {
        run = ((Chars) repeat.body()).set();
        if (repeat.min() == 1) {
          head.add(run);
        }
      } else {
        return null;
      }
    }
    return of(head, run);
  }

  private static @Nullable RunMatcher of(List<CharSet> head, @Nullable CharSet run) {
    StringBuilder literal = new StringBuilder();
    for (CharSet set : head) {
      if (!set.isSingle() || !set.isNarrow()) {
        return head.size() == 1 ? new RunMatcher("", set, run) : null;
      }
      literal.appendCodePoint(set.last());
    }
    return head.isEmpty() || head.size() > LONGEST_LITERAL
        ? null
        : new RunMatcher(literal.toString(), null, run);
  }

  private static boolean isGreedyRun(Repeat repeat) {
    return repeat.body() instanceof Chars
        && repeat.min() <= 1
        && repeat.max() == Node.UNBOUNDED
        && repeat.preference() == Preference.LONGEST;
  }

  /** Where the first match from {@code from} on begins, or -1. */
  int start(String text, int from) {
    if (first != null) {
      int start = first.span(text, from, false);
      return start == text.length() ? -1 : start;
    }
    return literal.length() == 1
        ? text.indexOf(literal.charAt(0), from)
        : text.indexOf(literal, from);
  }

  /** The first match from {@code from} on, or null. */
  @Nullable Match find(String text, int from) {
    int start = start(text, from);
    if (start < 0) {
      return null;
    }
    int end =
        start + (first == null ? literal.length() : Character.charCount(text.codePointAt(start)));
    return new Match(text, new int[] {start, run == null ? end : run.span(text, end, true)});
  }
}
