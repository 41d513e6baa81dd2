package dev.firn.regex.syntax;

import dev.firn.regex.syntax.Node.Chars;
import dev.firn.regex.syntax.Node.Choice;
import dev.firn.regex.syntax.Node.Lookahead;
import dev.firn.regex.syntax.Node.Repeat;
import java.util.ArrayList;
import java.util.List;

/**
 * What must come next in a text for the rest of a pattern to match there. Offsets and lengths count
 * {@code char}s, so nothing is known beyond a set whose members may take two.
 *
 * @param sets for each of the first few offsets, a set that holds the char there, if there is one
 * @param least how many chars must be left at least
 * @param exact how many must be left exactly, or {@link #ANY_NUMBER}
 * @param wordEdge whether a word must begin or end here
 * @param rest what is left of the pattern
 */
public record NextChars(List<CharSet> sets, int least, int exact, boolean wordEdge, Rest rest) {
  public static final int ANY_NUMBER = -1;

  /** Where nothing is known of what follows. */
  public static final NextChars UNKNOWN =
      new NextChars(List.of(), 0, ANY_NUMBER, false, Rest.MAY_FAIL);

  /** Where the pattern is over. */
  public static final NextChars FINISHED =
      new NextChars(List.of(), 0, ANY_NUMBER, false, Rest.NOTHING);

  private static final int MOST_OFFSETS = 8;

  // Beyond any text, and yet safe to add to a position.
  private static final int MOST_CHARS = 1 << 20;

  /** What is left of a pattern. */
  public enum Rest {
    NOTHING,
    OPTIONAL,
    MAY_FAIL
  }

  /** What must come next if a node is to match first, and then all that this stands for. */
  public NextChars after(Node node) {
    if (node instanceof Chars chars) {
      return afterOne(chars.set());
    } else if (node instanceof Anchor anchor) {
      return afterAnchor(anchor);
    } else if (node instanceof Lookahead) {
      return unsure();
    } else if (node instanceof Repeat repeat) {
      return afterRepeat(repeat);
    }
    List<Node> children = node.children();
    NextChars next = node instanceof Choice ? after(children.get(0)) : this;
    if (node instanceof Choice) {
      for (Node branch : children.subList(1, children.size())) {
        next = next.or(after(branch));
      }
      return next;
    }
    for (int i = children.size() - 1; i >= 0; i--) {
      next = next.after(children.get(i));
    }
    return node instanceof Node.BackReference ? next.unsure() : next;
  }

  /** What must come next at the end of a round of a loop, if this must come after the loop. */
  public NextChars afterRound(Repeat loop) {
    return loop.max() == 1 ? this : lengthOnly().after(loop.body()).or(this).unsure();
  }

  private NextChars afterOne(CharSet set) {
    boolean oneChar = set.avoidsPairs();
    List<CharSet> shifted = new ArrayList<>(List.of(set));
    shifted.addAll(sets.subList(0, oneChar ? Math.min(sets.size(), MOST_OFFSETS - 1) : 0));
    int total = oneChar && exact != ANY_NUMBER ? exact + 1 : ANY_NUMBER;
    return new NextChars(shifted, least + 1, total, false, Rest.MAY_FAIL);
  }

  private NextChars afterAnchor(Anchor anchor) {
    return switch (anchor) {
      case END, TEXT_END -> new NextChars(List.of(CharSet.NONE), 0, 0, false, Rest.MAY_FAIL);
      case LINE_END -> new NextChars(List.of(CharSet.NEWLINE), least, exact, false, Rest.MAY_FAIL);
      case WORD_START, WORD_END, WORD_EDGE ->
          new NextChars(sets, least, exact, true, Rest.MAY_FAIL);
      default -> unsure();
    };
  }

  private NextChars afterRepeat(Repeat repeat) {
    if (repeat.body() instanceof Chars chars) {
      NextChars next = this;
      for (int i = Math.min(repeat.max() - repeat.min(), MOST_OFFSETS); i > 0; i--) {
        next = next.afterOne(chars.set()).or(this);
      }
      for (int i = 0; i < repeat.min(); i++) {
        next = next.afterOne(chars.set());
      }
      return next;
    }
    NextChars round = (repeat.max() == 1 ? this : lengthOnly()).after(repeat.body());
    if (repeat.min() == 0) {
      return round.or(this);
    }
    long total = least + Math.max(0L, round.least - least) * repeat.min();
    return new NextChars(
        round.sets, (int) Math.min(total, MOST_CHARS), round.exact, round.wordEdge, round.rest);
  }

  private NextChars or(NextChars other) {
    List<CharSet> either = new ArrayList<>();
    for (int offset = 0; offset < Math.min(sets.size(), other.sets.size()); offset++) {
      either.add(sets.get(offset).union(other.sets.get(offset)));
    }
    return new NextChars(
        either,
        Math.min(least, other.least),
        exact == other.exact ? exact : ANY_NUMBER,
        wordEdge && other.wordEdge,
        rest == Rest.MAY_FAIL && other.rest == Rest.MAY_FAIL ? Rest.MAY_FAIL : Rest.OPTIONAL);
  }

  private NextChars unsure() {
    return new NextChars(sets, least, exact, wordEdge, Rest.MAY_FAIL);
  }

  private NextChars lengthOnly() {
    return new NextChars(List.of(), least, ANY_NUMBER, false, Rest.MAY_FAIL);
  }

  /** No more than this says of the very next char. */
  public NextChars firstOnly() {
    return new NextChars(List.of(first()), Math.min(least, 1), ANY_NUMBER, false, Rest.MAY_FAIL);
  }

  /** A set that holds the very next char, if there is one. */
  public CharSet first() {
    return sets.isEmpty() ? CharSet.ANY : sets.get(0);
  }

  /** Whether no text can meet both this and another. */
  public boolean excludes(NextChars other) {
    int known = Math.min(Math.min(sets.size(), other.sets.size()), Math.max(least, other.least));
    for (int offset = 0; offset < known; offset++) {
      if (!sets.get(offset).overlaps(other.sets.get(offset))) {
        return true;
      }
    }
    return false;
  }
}
