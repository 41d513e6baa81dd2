package dev.firn.regex.tcl;

import dev.firn.regex.automaton.EndOrder;
import dev.firn.regex.bytecode.OrderedPattern;
import dev.firn.regex.bytecode.OrderedPattern.Winner;
import dev.firn.regex.syntax.Anchor;
import dev.firn.regex.syntax.NextChars;
import dev.firn.regex.syntax.Node;
import dev.firn.regex.syntax.Node.Chars;
import dev.firn.regex.syntax.Node.Choice;
import dev.firn.regex.syntax.Node.Group;
import dev.firn.regex.syntax.Node.Lookahead;
import dev.firn.regex.syntax.Node.Preference;
import dev.firn.regex.syntax.Node.Repeat;
import dev.firn.regex.syntax.Node.Sequence;
import dev.firn.regex.syntax.Parsed;
import dev.firn.regex.syntax.Trees;
import dev.firn.regex.tcl.Part.Kind;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Rewrites a pattern so that a backtracker gives Tcl's answers.
 *
 * <p>The {@link Dissector} gives each piece of a sequence, and each round of a loop, the end that
 * it prefers among those from which the rest fits. So does a backtracker, if it comes upon each
 * piece's ends in that order of preference. The rewriting makes that likely, and {@link EndOrder}
 * proves it. The whole pattern needs no such proof, since the backtracker can try every way.
 */
public final class BacktrackingOrder {
  private static final int LARGEST_PROOF = 2000;

  private final EndOrder proofs;
  private boolean sound = true;

  private BacktrackingOrder(Parsed pattern) {
    proofs = new EndOrder(pattern);
  }

  /** The pattern rewritten, or null if no rewriting is known to give the same answers. */
  public static @Nullable OrderedPattern of(Parsed pattern) {
    Part root = Part.of(pattern);
    if (root.entangled && !hasPlainReferences(root)) {
      return null;
    }
    BacktrackingOrder order = new BacktrackingOrder(pattern);
    boolean lazy = root.prefersShortest();
    Node tree = order.rewrite(root, lazy, NextChars.UNKNOWN);
    if (!order.sound) {
      return null;
    }
    boolean firstWins =
        endsWithText(tree) || (!root.entangled && order.isOrdered(tree, lazy, NextChars.UNKNOWN));
    Winner winner = firstWins ? Winner.FIRST : lazy ? Winner.SHORTEST : Winner.LONGEST;
    return new OrderedPattern(tree, pattern.groups(), winner, /* keepsEarlierRounds= */ false);
  }

  /** Whether what each piece leaves for the later ones to see depends on its end alone. */
  private static boolean hasPlainReferences(Part root) {
    return root.kind == Kind.SEQUENCE
        && root.children.stream()
            .allMatch(
                piece ->
                    !piece.entangled
                        || isReferences(piece)
                        || (piece.kind == Kind.GROUP && !piece.body().entangled));
  }

  private static boolean isReferences(Part part) {
    return part.kind == Kind.REFERENCE
        || (part.kind == Kind.LOOP && part.body().kind == Kind.REFERENCE);
  }

  private static boolean endsWithText(Node node) {
    List<Node> children = node.children();
    if (node instanceof Choice) {
      return children.stream().allMatch(BacktrackingOrder::endsWithText);
    } else if (node instanceof Sequence || node instanceof Group) {
      return !children.isEmpty() && endsWithText(children.get(children.size() - 1));
    }
    return node == Anchor.END || node == Anchor.TEXT_END;
  }

  /**
   * A tree whose first way to match any stretch is how Tcl shares that stretch out.
   *
   * @param lazy whether the part's shorter matches should come first
   */
  private Node rewrite(Part part, boolean lazy, NextChars next) {
    return switch (part.kind) {
      case PLAIN -> withoutGroups(part.node, lazy);
      case REFERENCE -> part.node;
      case GROUP -> new Group(part.firstGroup, rewrite(part.body(), lazy, next));
      case SEQUENCE -> sequence(part.children, lazy, next);
      case CHOICE ->
          choice(part.children.stream().map(branch -> rewrite(branch, lazy, next)).toList(), lazy);
      case LOOP -> loop(part, lazy, next);
    };
  }

  private Node withoutGroups(Node node, boolean lazy) {
    if (node instanceof Group group) {
      return withoutGroups(group.body(), lazy);
    }
    boolean lazyInside = lazy && !(node instanceof Lookahead);
    Node plain = Trees.mapChildren(node, child -> withoutGroups(child, lazyInside));
    if (plain instanceof Repeat repeat) {
      sound &= repeat.max() == 1 || !Trees.canBeEmpty(repeat.body());
      return repeat(repeat, repeat.body(), lazy);
    } else if (plain instanceof Sequence && plain.children().size() == 1) {
      return plain.children().get(0);
    }
    return plain instanceof Choice ? choice(plain.children(), lazy) : plain;
  }

  private Node sequence(List<Part> pieces, boolean lazy, NextChars after) {
    Node[] nodes = new Node[pieces.size()];
    NextChars next = after;
    boolean endIsSettled = true;
    for (int i = nodes.length - 1; i >= 0; i--) {
      Part piece = pieces.get(i);
      nodes[i] = rewrite(piece, endIsSettled ? lazy : piece.takesLeast, next);
      sound =
          sound
              && (endIsSettled
                  || isReferences(piece)
                  || isOrdered(nodes[i], piece.takesLeast, next));
      endIsSettled &= piece.width != Trees.VARIABLE;
      next = next.after(nodes[i]);
    }
    return new Sequence(List.of(nodes));
  }

  // Branches of different widths never fit the same stretch, so their order is free.
  private static Node choice(List<Node> branches, boolean lazy) {
    List<Node> sorted = new ArrayList<>(branches);
    if (branches.stream().allMatch(branch -> Trees.width(branch) != Trees.VARIABLE)) {
      Comparator<Node> byWidth = Comparator.comparingInt(Trees::width);
      sorted.sort(lazy ? byWidth : byWidth.reversed());
    }
    return new Choice(sorted);
  }

  private Node loop(Part loop, boolean lazy, NextChars next) {
    Repeat repeat = (Repeat) loop.node;
    boolean once = repeat.max() == 1;
    boolean lazyRounds = once ? lazy : loop.body().prefersShortest();
    NextChars afterRound = next.afterRound(repeat);
    Node round = rewrite(loop.body(), lazyRounds, afterRound);
    if (Trees.canBeEmpty(round)) {
      // Tcl takes no round that matches nothing.
      round = nonEmpty(round);
    }
    sound = sound && (once || isReferences(loop) || isOrdered(round, lazyRounds, afterRound));
    return repeat(repeat, round, lazy);
  }

  private Node nonEmpty(Node node) {
    if (node instanceof Repeat run && run.body() instanceof Chars) {
      return new Repeat(run.body(), 1, run.max(), run.preference());
    } else if (node instanceof Group || (node instanceof Sequence && node.children().size() == 1)) {
      return Trees.mapChildren(node, this::nonEmpty);
    }
    sound = false;
    return node;
  }

  private static Node repeat(Repeat bounds, Node body, boolean lazy) {
    return new Repeat(
        body, bounds.min(), bounds.max(), lazy ? Preference.SHORTEST : Preference.LONGEST);
  }

  private boolean isOrdered(Node node, boolean lazy, NextChars next) {
    List<Node> varying =
        Trees.spine(node).stream().filter(item -> Trees.width(item) == Trees.VARIABLE).toList();
    boolean oneRun =
        varying.size() == 1
            && varying.get(0) instanceof Repeat run
            && run.body() instanceof Chars
            && (run.preference() == Preference.SHORTEST) == lazy
            && isStraight(node);
    return varying.isEmpty()
        || oneRun
        || (Trees.size(node) <= LARGEST_PROOF && proofs.holds(node, lazy, next));
  }

  /** Whether there is no choice in a node but how far its runs go. */
  private static boolean isStraight(Node node) {
    return !(node instanceof Choice)
        && node.children().stream().allMatch(BacktrackingOrder::isStraight);
  }
}
