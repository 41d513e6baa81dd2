package dev.firn.regex;

import dev.firn.regex.syntax.Anchor;
import dev.firn.regex.syntax.Node;
import dev.firn.regex.syntax.Parsed;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;

/** Spencer's order of choices in its plainest form: recursive, and exponential at worst. */
final class NaiveMatcher {
  private final String text;
  private final int[] spans;
  private int stepsLeft = 100_000;

  /** Thrown for the rare case on which this matcher would take too long. */
  @SuppressWarnings("serial")
  static final class TooSlow extends RuntimeException {}

  private NaiveMatcher(String text, int groups) {
    this.text = text;
    spans = new int[2 * groups + 2];
    Arrays.fill(spans, -1);
  }

  /** The first match from a position on, or null. */
  static Match find(Parsed pattern, String text, int from) {
    NaiveMatcher matcher = new NaiveMatcher(text, pattern.groups());
    Node whole = new Node.Group(0, pattern.root());
    for (int start = from; start <= text.length(); start++) {
      boolean insidePair = start < text.length() && Character.isLowSurrogate(text.charAt(start));
      if (!insidePair && matcher.match(whole, start, end -> true)) {
        return new Match(text, matcher.spans);
      }
    }
    return null;
  }

  private boolean match(Node node, int at, IntPredicate rest) {
    if (--stepsLeft == 0) {
      throw new TooSlow();
    } else if (node instanceof Node.Chars chars) {
      return at < text.length()
          && chars.set().contains(text.codePointAt(at))
          && rest.test(text.offsetByCodePoints(at, 1));
    } else if (node instanceof Anchor) {
      return at == (node == Anchor.START ? 0 : text.length()) && rest.test(at);
    } else if (node instanceof Node.Group group) {
      int slot = 2 * group.number();
      return save(slot, at, match(group.body(), at, end -> save(slot + 1, end, rest.test(end))));
    } else if (node instanceof Node.Repeat repeat) {
      return repeat(repeat, 0, at, rest);
    } else if (node instanceof Node.Choice) {
      return node.children().stream().anyMatch(branch -> match(branch, at, rest));
    }
    return sequence(node.children(), at, rest);
  }

  // Positions are saved on the way back from success, so the last round of a loop saves first.
  private boolean save(int slot, int position, boolean matched) {
    if (matched && spans[slot] < 0) {
      spans[slot] = position;
    }
    return matched;
  }

  private boolean repeat(Node.Repeat repeat, int done, int at, IntPredicate rest) {
    return (done < repeat.max()
            && match(repeat.body(), at, end -> repeat(repeat, done + 1, end, rest)))
        || (done >= repeat.min() && rest.test(at));
  }

  private boolean sequence(List<Node> items, int at, IntPredicate rest) {
    return items.isEmpty()
        ? rest.test(at)
        : match(items.get(0), at, end -> sequence(items.subList(1, items.size()), end, rest));
  }
}
