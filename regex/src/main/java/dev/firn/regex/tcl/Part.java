package dev.firn.regex.tcl;

import dev.firn.regex.syntax.Anchor;
import dev.firn.regex.syntax.Node;
import dev.firn.regex.syntax.Node.BackReference;
import dev.firn.regex.syntax.Node.Chars;
import dev.firn.regex.syntax.Node.Choice;
import dev.firn.regex.syntax.Node.Group;
import dev.firn.regex.syntax.Node.Preference;
import dev.firn.regex.syntax.Node.Repeat;
import dev.firn.regex.syntax.Node.Sequence;
import dev.firn.regex.syntax.Parsed;
import dev.firn.regex.syntax.Trees;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/**
 * A stretch of a pattern that gets its own share of a match. Neighbours that hold no group and
 * agree in preference make one part, which is as long or as short as it can be as a whole.
 */
public final class Part {
  enum Kind {
    /** Holds nothing to report or check. */
    PLAIN,
    GROUP,
    SEQUENCE,
    CHOICE,
    LOOP,
    REFERENCE
  }

  private static final int NO_GROUP = Integer.MAX_VALUE;

  final Kind kind;
  final Node node;
  final List<Part> children;
  final int width;

  // The rest is settled while the tree is built, and does not change after.
  Preference preference = Preference.NONE;

  /** Whether it takes the least it can in a sequence. Only {1,1} sets this apart from the above. */
  boolean takesLeast;

  int firstGroup = NO_GROUP;
  int lastGroup;

  /** Whether it holds a back reference, or a group that one names. */
  boolean entangled;

  private boolean hasReference;
  private boolean mixed;

  private Part(Kind kind, Node node, List<Part> children) {
    this.node = node;
    width = Trees.width(node);
    for (int i = 0; i < children.size(); i++) {
      Part child = children.get(i);
      mixed |= child.mixed;
      prefer(child.preference);
      firstGroup = Math.min(firstGroup, child.firstGroup);
      lastGroup = Math.max(lastGroup, child.lastGroup);
      entangled |= child.entangled;
      hasReference |= child.hasReference;
    }
    boolean plain = kind != Kind.GROUP && kind != Kind.REFERENCE && lastGroup == 0 && !entangled;
    this.kind = plain ? Kind.PLAIN : kind;
    this.children = plain ? List.of() : children;
  }

  public static Part of(Parsed pattern) {
    return of(pattern.root(), pattern.referenced());
  }

  private static Part of(Node node, Set<Integer> referenced) {
    if (node instanceof BackReference) {
      Part part = new Part(Kind.REFERENCE, node, List.of());
      part.entangled = true;
      part.hasReference = true;
      return part;
    } else if (node instanceof Group group) {
      Part part = new Part(Kind.GROUP, node, List.of(of(group.body(), referenced)));
      part.firstGroup = group.number();
      part.lastGroup = Math.max(part.lastGroup, group.number());
      part.entangled |= referenced.contains(group.number());
      return part;
    } else if (node instanceof Repeat run && run.body() instanceof Chars && run.max() > 1) {
      return new Part(Kind.PLAIN, run, List.of()).overrule(run.preference());
    } else if (node instanceof Repeat repeat) {
      return repeat(repeat, of(repeat.body(), referenced));
    } else if (node instanceof Choice) {
      return new Part(Kind.CHOICE, node, each(node, referenced)).overrule(Preference.LONGEST);
    } else if (node instanceof Sequence sequence) {
      return sequence(sequence, referenced);
    }
    return new Part(Kind.PLAIN, node, List.of());
  }

  private static List<Part> each(Node parent, Set<Integer> referenced) {
    List<Part> parts = new ArrayList<>(parent.children().size());
    for (Node child : parent.children()) {
      parts.add(of(child, referenced));
    }
    return parts;
  }

  private static Part repeat(Repeat repeat, Part body) {
    if (repeat.min() == 1 && repeat.max() == 1) {
      Part once = new Part(Kind.SEQUENCE, repeat, List.of(body)).overrule(repeat.preference());
      once.takesLeast = body.takesLeast;
      return once;
    } else if (repeat.min() == 0 || body.hasReference || body.kind == Kind.PLAIN) {
      return new Part(Kind.LOOP, repeat, List.of(body)).overrule(repeat.preference());
    }
    // Groups report their last round, so the rounds before it can be one plain part.
    int max = repeat.max() == Node.UNBOUNDED ? Node.UNBOUNDED : repeat.max() - 1;
    Node earlier = new Repeat(repeat.body(), repeat.min() - 1, max, repeat.preference());
    Part lead =
        new Part(Kind.PLAIN, earlier, List.of())
            .overrule(repeat.preference().orElse(body.preference));
    return new Part(Kind.SEQUENCE, repeat, List.of(lead, body));
  }

  private static Part sequence(Sequence node, Set<Integer> referenced) {
    List<Node> items = node.children();
    List<Part> pieces = new ArrayList<>(items.size());
    int runStart = 0;
    Preference run = Preference.NONE;
    for (int i = 0; i < items.size(); i++) {
      if (items.get(i) instanceof Chars || items.get(i) instanceof Anchor) {
        continue;
      }
      Part item = of(items.get(i), referenced);
      if (item.kind == Kind.PLAIN && !item.mixed && !conflict(run, item.preference)) {
        run = run.orElse(item.preference);
      } else {
        addRun(items, runStart, i, run, pieces);
        pieces.add(item);
        runStart = i + 1;
        run = Preference.NONE;
      }
    }
    addRun(items, runStart, items.size(), run, pieces);
    return new Part(Kind.SEQUENCE, node, pieces);
  }

  private static void addRun(
      List<Node> items, int from, int to, Preference preference, List<Part> pieces) {
    if (from < to) {
      Node run =
          to - from == 1 ? items.get(from) : new Sequence(new ArrayList<>(items.subList(from, to)));
      pieces.add(new Part(Kind.PLAIN, run, List.of()).overrule(preference));
    }
  }

  private static boolean conflict(Preference one, Preference other) {
    return one != other && one != Preference.NONE && other != Preference.NONE;
  }

  /** The first preference met is the one that counts. */
  private void prefer(Preference later) {
    mixed |= conflict(preference, later);
    preference = preference.orElse(later);
    takesLeast = preference == Preference.SHORTEST;
  }

  private Part overrule(Preference stronger) {
    Preference weaker = preference;
    preference = stronger;
    prefer(weaker);
    return this;
  }

  /** The only child of a group or a loop. */
  Part body() {
    return children.get(0);
  }

  boolean prefersShortest() {
    return preference == Preference.SHORTEST;
  }
}
