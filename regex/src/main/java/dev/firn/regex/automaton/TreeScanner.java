package dev.firn.regex.automaton;

import dev.firn.regex.syntax.Anchor;
import dev.firn.regex.syntax.CharSet;
import dev.firn.regex.syntax.Neighbour;
import dev.firn.regex.syntax.Node;
import dev.firn.regex.syntax.Node.Chars;
import dev.firn.regex.syntax.Node.Choice;
import dev.firn.regex.syntax.Node.Group;
import dev.firn.regex.syntax.Node.Lookahead;
import dev.firn.regex.syntax.Node.Repeat;
import dev.firn.regex.syntax.Node.Sequence;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Scans with no tables, by carrying a set of positions through the tree itself. That is far quicker
 * than building automata for a pattern that may be used only once, but only on a short text.
 */
public final class TreeScanner implements Scanner {
  public static final Source SOURCE =
      new Source() {
        @Override
        public Scanner forward(Node node, Subject subject) {
          return new TreeScanner(node, subject, 1);
        }

        @Override
        public Scanner backward(Node node, Subject subject) {
          return new TreeScanner(node, subject, -1);
        }
      };

  private static final int LONGEST_TEXT = 255;
  private static final int MOST_COST = 1000;

  // Enough that no loop may lie in another.
  private static final int LOOP_COST = 32;

  private final Node root;
  private final Subject subject;
  private final String text;

  /** 1 to read forwards, -1 to read backwards. */
  private final int direction;

  /** The position at which reading stops. */
  private int bound;

  private TreeScanner(Node root, Subject subject, int direction) {
    this.root = root;
    this.subject = subject;
    this.direction = direction;
    text = subject.text;
  }

  /** Whether a pattern without back references is simple enough, and a text short enough. */
  public static boolean suits(Node root, Subject subject) {
    return subject.text.length() <= LONGEST_TEXT
        && !subject.hasSurrogates()
        && cost(root) <= MOST_COST;
  }

  private static int cost(Node node) {
    if (node instanceof Chars || node instanceof Anchor) {
      return 1;
    } else if (node instanceof Group group) {
      return cost(group.body());
    } else if (node instanceof Repeat repeat) {
      return repeat.body() instanceof Chars
          ? 1 + repeat.min()
          : Math.min(cost(repeat.body()), MOST_COST) * (repeat.max() > 1 ? LOOP_COST : 1) + 1;
    }
    int cost = 0;
    List<Node> children = node.children();
    for (int i = 0; i < children.size() && cost <= MOST_COST; i++) {
      cost += cost(children.get(i));
    }
    return Math.max(cost, 1);
  }

  @Override
  public int end(
      Subject subject,
      int from,
      int limit,
      boolean shortest,
      @Nullable PositionSet allowed,
      @Nullable DeadEnds deadEnds) {
    PositionSet ends = ends(subject, from, limit);
    int end = shortest ? ends.ceiling(from) : ends.floor(limit);
    while (end != PositionSet.NONE && allowed != null && !allowed.contains(end)) {
      end = shortest ? ends.ceiling(end + 1) : ends.floor(end - 1);
    }
    return end;
  }

  @Override
  public PositionSet ends(Subject subject, int from, int limit) {
    long[] positions = noPositions();
    add(positions, from);
    return scan(positions, limit);
  }

  @Override
  public PositionSet starts(Subject subject, PositionSet ends, int first, int last) {
    long[] positions = noPositions();
    for (int end = ends.ceiling(first); end != PositionSet.NONE; end = ends.ceiling(end + 1)) {
      add(positions, end);
    }
    return scan(positions, first);
  }

  private PositionSet scan(long[] positions, int bound) {
    this.bound = bound;
    subject.spend(text.length());
    move(root, positions);
    return new PositionSet(0, positions);
  }

  /** Replaces some positions with those that a node leads to, and says whether there are any. */
  private boolean move(Node node, long[] positions) {
    if (node instanceof Chars chars) {
      return read(chars.set(), positions);
    } else if (node instanceof Sequence sequence) {
      List<Node> items = sequence.children();
      for (int i = 0; i < items.size(); i++) {
        if (!move(items.get(direction > 0 ? i : items.size() - 1 - i), positions)) {
          return false;
        }
      }
      return true;
    } else if (node instanceof Group group) {
      return move(group.body(), positions);
    } else if (node instanceof Repeat repeat) {
      return repeat(repeat, positions);
    } else if (node instanceof Choice choice) {
      return choose(choice.children(), positions);
    }
    return node instanceof Anchor anchor
        ? keepAnchored(anchor, positions)
        : lookAhead((Lookahead) node, positions);
  }

  private boolean read(CharSet set, long[] positions) {
    long any = 0;
    long carry = 0;
    for (int i = 0; i < positions.length; i++) {
      int word = direction > 0 ? i : positions.length - 1 - i;
      long passed = 0;
      for (long left = positions[word]; left != 0; left &= left - 1) {
        if (takes(set, word * Long.SIZE + Long.numberOfTrailingZeros(left))) {
          passed |= Long.lowestOneBit(left);
        }
      }
      positions[word] = (direction > 0 ? passed << 1 : passed >>> 1) | carry;
      carry = direction > 0 ? passed >>> (Long.SIZE - 1) : passed << (Long.SIZE - 1);
      any |= passed;
    }
    return any != 0;
  }

  private boolean takes(CharSet set, int position) {
    return position != bound && set.contains(text.charAt(direction > 0 ? position : position - 1));
  }

  private boolean repeat(Repeat repeat, long[] positions) {
    for (int round = 0; round < repeat.min(); round++) {
      if (!move(repeat.body(), positions)) {
        return false;
      }
    }
    // Each further round goes on only from where no fewer rounds have got to.
    if (repeat.body() instanceof Chars chars) {
      run(chars.set(), repeat.max() - repeat.min(), positions);
      return true;
    }
    long[] latest = positions.clone();
    boolean more = true;
    for (int round = repeat.min(); more && round < repeat.max(); round++) {
      subject.spend(text.length());
      move(repeat.body(), latest);
      more = false;
      for (int word = 0; word < positions.length; word++) {
        latest[word] &= ~positions[word];
        positions[word] |= latest[word];
        more |= latest[word] != 0;
      }
    }
    return true;
  }

  private void run(CharSet set, int most, long[] positions) {
    long[] starts = positions.clone();
    for (int word = 0; word < starts.length; word++) {
      for (long left = starts[word]; left != 0; left &= left - 1) {
        int position = word * Long.SIZE + Long.numberOfTrailingZeros(left);
        for (int taken = 0; taken < most && takes(set, position); taken++) {
          position += direction;
          if (has(starts, position)) {
            break;
          }
          add(positions, position);
        }
      }
    }
  }

  private boolean choose(List<Node> branches, long[] positions) {
    long[] starts = positions.clone();
    long[] ends = noPositions();
    boolean any = move(branches.get(0), positions);
    for (int i = 1; i < branches.size(); i++) {
      System.arraycopy(starts, 0, ends, 0, ends.length);
      any |= move(branches.get(i), ends);
      for (int word = 0; word < ends.length; word++) {
        positions[word] |= ends[word];
      }
    }
    return any;
  }

  private boolean keepAnchored(Anchor anchor, long[] positions) {
    long any = 0;
    for (int word = 0; word < positions.length; word++) {
      for (long left = positions[word]; left != 0; left &= left - 1) {
        if (!holds(anchor, word * Long.SIZE + Long.numberOfTrailingZeros(left))) {
          positions[word] &= ~Long.lowestOneBit(left);
        }
      }
      any |= positions[word];
    }
    return any != 0;
  }

  private boolean holds(Anchor anchor, int position) {
    if (anchor == Anchor.START) {
      return position == subject.begin && !subject.notBol;
    } else if (anchor == Anchor.END) {
      return position == text.length() && !subject.notEol;
    }
    return anchor.holds(
        position == subject.begin ? edge(subject.notBol) : Neighbour.of(text.charAt(position - 1)),
        position == text.length() ? edge(subject.notEol) : Neighbour.of(text.charAt(position)));
  }

  private static Neighbour edge(boolean lineGoesOn) {
    return lineGoesOn ? Neighbour.CUT : Neighbour.EDGE;
  }

  private boolean lookAhead(Lookahead lookahead, long[] positions) {
    long[] matches = noPositions();
    for (int position = subject.begin; position <= text.length(); position++) {
      add(matches, position);
    }
    new TreeScanner(lookahead.body(), subject, -1).scan(matches, subject.begin);
    long any = 0;
    for (int word = 0; word < positions.length; word++) {
      positions[word] &= lookahead.negated() ? ~matches[word] : matches[word];
      any |= positions[word];
    }
    return any != 0;
  }

  private long[] noPositions() {
    return new long[text.length() / Long.SIZE + 1];
  }

  private static boolean has(long[] positions, int position) {
    return (positions[position >> 6] & (1L << position)) != 0;
  }

  private static void add(long[] positions, int position) {
    positions[position >> 6] |= 1L << position;
  }
}
