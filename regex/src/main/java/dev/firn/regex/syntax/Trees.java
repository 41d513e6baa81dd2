package dev.firn.regex.syntax;

import dev.firn.regex.syntax.Node.BackReference;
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
import java.util.function.UnaryOperator;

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

  /** A node like this one, over what a function makes of each of its children. */
  public static Node mapChildren(Node node, UnaryOperator<Node> change) {
    List<Node> children = node.children().stream().map(change).toList();
    if (node instanceof Repeat repeat) {
      return new Repeat(children.get(0), repeat.min(), repeat.max(), repeat.preference());
    } else if (node instanceof Group group) {
      return new Group(group.number(), children.get(0));
    } else if (node instanceof Lookahead lookahead) {
      return new Lookahead(lookahead.number(), children.get(0), lookahead.negated());
    } else if (node instanceof BackReference reference) {
      return new BackReference(reference.group(), reference.caseless(), children.get(0));
    } else if (node instanceof Choice) {
      return new Choice(children);
    }
    return node instanceof Sequence ? new Sequence(children) : node;
  }

  /** How many nodes there are. */
  public static int count(Node node) {
    int count = 1;
    for (Node child : node.children()) {
      count += count(child);
    }
    return count;
  }

  /** Whether a node might match no characters, were its constraints to hold. */
  public static boolean canBeEmpty(Node node) {
    if (node instanceof Chars) {
      return false;
    } else if (node instanceof Lookahead || (node instanceof Repeat repeat && repeat.min() == 0)) {
      return true;
    }
    boolean oneWillDo = node instanceof Choice;
    for (Node child : node.children()) {
      if (canBeEmpty(child) == oneWillDo) {
        return oneWillDo;
      }
    }
    return !oneWillDo;
  }

  /** How many nodes there would be with every bound written out; it saturates. */
  public static int size(Node node) {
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
    } else if (node instanceof Anchor || node instanceof Lookahead) {
      return 0;
    } else if (node instanceof Group group) {
      return width(group.body());
    } else if (node instanceof Repeat repeat) {
      int body = repeat.min() == repeat.max() ? width(repeat.body()) : VARIABLE;
      return body == VARIABLE ? VARIABLE : body * repeat.min();
    }
    List<Node> children = node.children();
    int total = 0;
    for (int i = 0; i < children.size(); i++) {
      int width = width(children.get(i));
      if (width == VARIABLE || (node instanceof Choice && i > 0 && width != total)) {
        return VARIABLE;
      }
      total = node instanceof Choice ? width : total + width;
    }
    return total;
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
