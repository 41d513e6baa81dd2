package dev.firn.regex.spencer;

import dev.firn.regex.automaton.Subject;
import dev.firn.regex.syntax.Anchor;
import dev.firn.regex.syntax.CharSet;
import dev.firn.regex.syntax.Node;
import dev.firn.regex.syntax.Node.Chars;
import dev.firn.regex.syntax.Node.Choice;
import dev.firn.regex.syntax.Node.Group;
import dev.firn.regex.syntax.Node.Repeat;
import dev.firn.regex.syntax.Node.Sequence;
import dev.firn.regex.syntax.Parsed;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Makes Spencer's choices on the tree itself, for one search of a text without surrogates. It costs
 * less than building a {@link StepProgram} for a pattern that may be used only once. It recurses
 * and remembers nothing, so it gives up early.
 */
final class TreeBacktracker {
  private static final int MOST_STEPS = 4096;
  private static final int DEEPEST = 64;

  private final Node root;
  private final Subject subject;
  private final String text;
  private final int[] spans;
  private int stepsLeft = MOST_STEPS;
  private int depth;

  /**
   * What is left to do: a sequence from an index on, the closing of a group, or more rounds of a
   * loop; and then the rest, which is null once the pattern is over.
   */
  private record Rest(Node node, int index, @Nullable Rest then) {}

  TreeBacktracker(Parsed pattern, Subject subject) {
    this.subject = subject;
    root = pattern.root();
    text = subject.text;
    spans = new int[2 * pattern.groups() + 2];
    Arrays.fill(spans, -1);
  }

  /** The first match that begins between two positions, or null. */
  int @Nullable [] find(int first, int last) {
    for (int start = first; start <= last && !gaveUp(); start++) {
      if (match(root, start, null)) {
        spans[0] = start;
        return spans;
      }
    }
    return null;
  }

  /** Whether the answer of {@link #find} means nothing. */
  boolean gaveUp() {
    return stepsLeft < 0;
  }

  private boolean match(Node node, int position, @Nullable Rest rest) {
    if (--stepsLeft < 0 || depth == DEEPEST) {
      stepsLeft = -1;
      return false;
    }
    depth++;
    boolean matched;
    if (node instanceof Sequence sequence) {
      matched = sequence(sequence, 0, position, rest);
    } else if (node instanceof Group group) {
      int earlier = save(2 * group.number(), position);
      matched = match(group.body(), position, new Rest(group, 0, rest));
      spans[2 * group.number()] = matched ? spans[2 * group.number()] : earlier;
    } else if (node instanceof Repeat repeat) {
      matched = repeat(repeat, repeat.min(), position, rest);
    } else if (node instanceof Choice choice) {
      matched = choose(choice.children(), position, rest);
    } else {
      matched = holds((Anchor) node, position) && resume(rest, position);
    }
    depth--;
    return matched;
  }

  private boolean resume(@Nullable Rest rest, int position) {
    if (--stepsLeft < 0) {
      return false;
    } else if (rest == null) {
      spans[1] = position;
      return true;
    } else if (rest.node instanceof Sequence sequence) {
      return sequence(sequence, rest.index, position, rest.then);
    } else if (rest.node instanceof Group group) {
      int earlier = save(2 * group.number() + 1, position);
      if (resume(rest.then, position)) {
        return true;
      }
      spans[2 * group.number() + 1] = earlier;
      return false;
    }
    return repeat((Repeat) rest.node, 0, position, rest.then);
  }

  private int save(int slot, int position) {
    int earlier = spans[slot];
    spans[slot] = position;
    return earlier;
  }

  private boolean sequence(Sequence sequence, int index, int from, @Nullable Rest rest) {
    List<Node> items = sequence.children();
    int position = from;
    for (int i = index; i < items.size(); i++) {
      Node item = items.get(i);
      if (!(item instanceof Chars chars)) {
        return match(item, position, i + 1 < items.size() ? new Rest(sequence, i + 1, rest) : rest);
      } else if (position == text.length() || !chars.set().contains(text.charAt(position))) {
        return false;
      }
      position++;
      stepsLeft--;
    }
    return resume(rest, position);
  }

  private boolean choose(List<Node> branches, int position, @Nullable Rest rest) {
    for (int i = 0; i < branches.size() && !gaveUp(); i++) {
      if (match(branches.get(i), position, rest)) {
        return true;
      }
    }
    return false;
  }

  private boolean repeat(Repeat repeat, int min, int position, @Nullable Rest rest) {
    if (repeat.body() instanceof Chars chars) {
      return run(chars.set(), repeat, position, rest);
    }
    return match(repeat.body(), position, repeat.max() == 1 ? rest : new Rest(repeat, 0, rest))
        || (min == 0 && resume(rest, position));
  }

  private boolean run(CharSet set, Repeat bounds, int from, @Nullable Rest rest) {
    int limit = from + Math.min(bounds.max(), text.length() - from);
    int end = from;
    while (end < limit && set.contains(text.charAt(end))) {
      end++;
    }
    stepsLeft -= end - from;
    for (; end >= from + bounds.min(); end--) {
      if (resume(rest, end)) {
        return true;
      }
    }
    return false;
  }

  private boolean holds(Anchor anchor, int position) {
    return anchor == Anchor.START
        ? position == subject.begin && !subject.notBol
        : position == text.length() && !subject.notEol;
  }
}
