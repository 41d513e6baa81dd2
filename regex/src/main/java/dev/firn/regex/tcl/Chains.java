package dev.firn.regex.tcl;

import dev.firn.regex.syntax.Anchor;
import dev.firn.regex.syntax.CharSet;
import dev.firn.regex.syntax.Node;
import dev.firn.regex.syntax.Node.Chars;
import dev.firn.regex.syntax.Node.Choice;
import dev.firn.regex.syntax.Node.Preference;
import dev.firn.regex.syntax.Node.Repeat;
import dev.firn.regex.syntax.Trees;
import java.util.ArrayList;
import java.util.List;

/**
 * Recognises the patterns on which Tcl's rules and Spencer's order agree, so that the backtracker,
 * which finds groups several times as fast, can serve them.
 *
 * <p>A chain is a row of characters, greedy runs and choices of words. Take two ways to match one
 * from the same start, and at each joint the later of their two cuts: that is a way to match too.
 * So one way has every cut latest. It is both the longest and the first that a greedy search finds.
 */
public final class Chains {
  private static final int MOST_LETTERS = 100;

  private Chains() {}

  public static boolean isChain(Node root) {
    for (Node link : Trees.spine(root)) {
      if (!isLink(link)) {
        return false;
      }
    }
    return true;
  }

  private static boolean isLink(Node node) {
    if (node instanceof Repeat repeat) {
      boolean simple = repeat.min() <= 1 && (repeat.max() == 1 || repeat.max() == Node.UNBOUNDED);
      return repeat.body() instanceof Chars
          && repeat.preference() != Preference.SHORTEST
          && (simple || repeat.min() == repeat.max());
    }
    return node instanceof Chars
        || node == Anchor.START
        || node == Anchor.END
        || (node instanceof Choice && areSeparateWords(node.children()));
  }

  // A word that fits inside a longer one could begin later and yet end sooner.
  private static boolean areSeparateWords(List<Node> branches) {
    List<List<CharSet>> words = new ArrayList<>();
    int letters = 0;
    for (Node branch : branches) {
      List<CharSet> word = new ArrayList<>();
      for (Node letter : branch.children()) {
        if (!(letter instanceof Chars chars) || ++letters > MOST_LETTERS) {
          return false;
        }
        word.add(chars.set());
      }
      if (word.isEmpty()) {
        return false;
      }
      words.add(word);
    }
    return words.stream().noneMatch(a -> words.stream().anyMatch(b -> mayFitInside(a, b)));
  }

  private static boolean mayFitInside(List<CharSet> inner, List<CharSet> outer) {
    for (int at = 0; inner.size() < outer.size() && at + inner.size() <= outer.size(); at++) {
      int i = 0;
      while (i < inner.size() && inner.get(i).mayOverlap(outer.get(at + i))) {
        i++;
      }
      if (i == inner.size()) {
        return true;
      }
    }
    return false;
  }
}
