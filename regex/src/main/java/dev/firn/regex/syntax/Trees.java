package dev.firn.regex.syntax;

import dev.firn.regex.syntax.Node.Chars;
import dev.firn.regex.syntax.Node.Choice;
import dev.firn.regex.syntax.Node.Group;
import dev.firn.regex.syntax.Node.Lookahead;
import dev.firn.regex.syntax.Node.Preference;
import dev.firn.regex.syntax.Node.Repeat;
import dev.firn.regex.syntax.Node.Sequence;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** Facts about a tree of nodes. The parsers bound its depth, so these may recurse. */
public final class Trees {
  /** The width of a node whose matches differ in length. */
  public static final int VARIABLE = -1;

  private static final int LARGEST_OUTLINE = 100;
  private static final Node ANYTHING =
      new Repeat(new Chars(CharSet.ANY), 0, Node.UNBOUNDED, Preference.NONE);

  private Trees() {}

  /** Visits a node and all beneath it. */
  public static void walk(Node node, Consumer<Node> visitor) {
    visitor.accept(node);
    for (Node child : node.children()) {
      walk(child, visitor);
    }
  }

  /** How many nodes there would be with every bound written out; it saturates. */
  static int size(Node node) {
    long size = 0;
    for (Node child : node.children()) {
      size += size(child);
    }
    if (node instanceof Repeat repeat) {
      size *= Math.max(1, repeat.max() == Node.UNBOUNDED ? repeat.min() : repeat.max());
    }
    return (int) Math.min(size + 1, Integer.MAX_VALUE);
  }

  /** The number of code points in every match of a node, or {@link #VARIABLE}. */
  public static int width(Node node) {
    if (node instanceof Chars) {
      return 1;
    } else if (node instanceof Lookahead) {
      return 0;
    } else if (node instanceof Repeat repeat) {
      int body = width(repeat.body());
      return body == VARIABLE || repeat.min() != repeat.max() ? VARIABLE : body * repeat.min();
    } else if (node instanceof Choice) {
      int[] widths = node.children().stream().mapToInt(Trees::width).distinct().toArray();
      return widths.length == 1 ? widths[0] : VARIABLE;
    }
    int sum = 0;
    for (Node child : node.children()) {
      int width = width(child);
      if (width == VARIABLE) {
        return VARIABLE;
      }
      sum += width;
    }
    return sum;
  }

  /** Whether a node can match only where the text begins. */
  public static boolean isAnchored(Node node) {
    if (node instanceof Choice) {
      return node.children().stream().allMatch(Trees::isAnchored);
    } else if (node instanceof Sequence || node instanceof Group) {
      return !node.children().isEmpty() && isAnchored(node.children().get(0));
    }
    return node == Anchor.START || node == Anchor.TEXT_START;
  }

  /** What every match goes through in turn: the node with its sequences and groups opened. */
  public static List<Node> spine(Node node) {
    if (!(node instanceof Sequence || node instanceof Group)) {
      return List.of(node);
    }
    List<Node> items = new ArrayList<>();
    for (Node child : node.children()) {
      items.addAll(spine(child));
    }
    return items;
  }

  /** A small node without groups or constraints that matches all that {@code node} can. */
  static Node outline(Node node) {
    return size(node) > LARGEST_OUTLINE ? ANYTHING : unconstrained(node);
  }

  private static Node unconstrained(Node node) {
    if (node instanceof Chars) {
      return node;
    } else if (node instanceof Lookahead) {
      return Sequence.EMPTY;
    } else if (node instanceof Repeat repeat) {
      return new Repeat(unconstrained(repeat.body()), repeat.min(), repeat.max(), Preference.NONE);
    }
    List<Node> children = node.children().stream().map(Trees::unconstrained).toList();
    return node instanceof Choice ? new Choice(children) : new Sequence(children);
  }
}
