package dev.firn.regex.automaton;

import dev.firn.regex.syntax.CharSet;
import dev.firn.regex.syntax.Frequencies;
import dev.firn.regex.syntax.Node;
import dev.firn.regex.syntax.Node.Chars;
import dev.firn.regex.syntax.Trees;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Skips text that cannot match, by looking for a clue that every match contains: a literal, which
 * the JVM finds with vector instructions, or a {@link Window} of character sets.
 */
public final class Prefilter {
  private static final int MOST_CLUES = 12;
  private static final int LONGEST_LITERAL = 16;

  // Rough costs for each character of text, where running the automaton over it costs 1.
  private static final double LITERAL_COST = 0.05;
  private static final double INNER_COST = 0.02;
  private static final double GENERATED_COST = 0.6;
  private static final double STOP_COST = 15;
  private static final double RARE = 0.004;

  private final String literal;
  private final @Nullable Window window;
  private final double chance;
  private final double cost;

  // What a match can consume before its clue.
  private long lowLead;
  private long highLead;
  private boolean wideLead;

  private Prefilter(String literal, @Nullable Window window, List<Node> lead) {
    this.literal = literal;
    this.window = window;
    for (Node item : lead) {
      Trees.walk(item, this::addLead);
    }
    chance = window == null ? chanceOf(literal) : window.chance();
    cost =
        (window == null ? LITERAL_COST : window.cost())
            + (hasLead() ? INNER_COST : 0)
            + chance * STOP_COST;
  }

  /** The prefilter that looks cheapest for a pattern, or null if none would pay. */
  static @Nullable Prefilter of(Node root) {
    return of(root, true);
  }

  /** The same for generated code: always a window. */
  public static @Nullable Prefilter forGeneratedCode(Node root) {
    Prefilter best = of(root, false);
    return best != null && best.cost < GENERATED_COST ? best : null;
  }

  private static @Nullable Prefilter of(Node root, boolean literals) {
    List<Node> spine = Trees.spine(root);
    Prefilter best = null;
    int clues = 0;
    for (int i = 0; i < spine.size() && clues < MOST_CLUES; i++) {
      List<Node> lead = spine.subList(0, i);
      List<Node> rest = spine.subList(i, spine.size());
      if (i == 0 || !(spine.get(i - 1) instanceof Chars)) {
        Window window = Window.of(rest);
        best = window == null ? best : cheaper(best, new Prefilter("", window, lead));
        clues++;
      }
      if (literals && isLiteral(spine.get(i)) && (i == 0 || !isLiteral(spine.get(i - 1)))) {
        best = cheaper(best, new Prefilter(leadingLiteral(rest), null, lead));
        clues++;
      }
    }
    return best != null && best.cost < 1 ? best : null;
  }

  private static Prefilter cheaper(@Nullable Prefilter best, Prefilter other) {
    return best != null && best.cost <= other.cost ? best : other;
  }

  private static boolean isLiteral(Node node) {
    return node instanceof Chars chars && chars.set().isSingle() && chars.set().isNarrow();
  }

  private static String leadingLiteral(List<Node> items) {
    StringBuilder literal = new StringBuilder();
    for (int i = 0; i < Math.min(items.size(), LONGEST_LITERAL) && isLiteral(items.get(i)); i++) {
      literal.appendCodePoint(((Chars) items.get(i)).set().last());
    }
    return literal.toString();
  }

  private static double chanceOf(String literal) {
    double chance = 1;
    for (int i = 0; i < literal.length(); i++) {
      chance *= Frequencies.of(literal.charAt(i));
    }
    return chance;
  }

  private void addLead(Node node) {
    if (node instanceof Chars chars) {
      CharSet set = chars.set();
      lowLead |= set.lowAscii();
      highLead |= set.highAscii();
      wideLead |= set.last() >= 128;
    }
  }

  /** The clue of a prefilter {@link #forGeneratedCode}. */
  public Window window() {
    return Objects.requireNonNull(window);
  }

  /** What finds that clue in a long text. A subject keeps it from one match to the next. */
  public Sieve sieve(String text, int from, @Nullable Subject subject) {
    Sieve sieve = subject == null ? null : subject.sieve;
    if (sieve == null) {
      sieve = new Sieve(window(), text, from);
      if (subject != null) {
        subject.sieve = sieve;
      }
    }
    return sieve;
  }

  /** A set that holds every char that a match can take before its clue. */
  public CharSet lead() {
    CharSet ascii = CharSet.ofBits(lowLead, highLead);
    return wideLead ? ascii.union(CharSet.range(128, CharSet.LIMIT - 1)) : ascii;
  }

  /** Whether a match can begin before its clue. */
  public boolean hasLead() {
    return lowLead != 0 || highLead != 0 || wideLead;
  }

  /** Whether matches begin with the clue, and it seldom turns up without one. */
  boolean pinpointsStarts() {
    return !hasLead() && chance < RARE;
  }

  /** Where the next clue is, or -1. */
  int find(String text, int from) {
    if (window != null) {
      return window.find(text, from, text.length());
    }
    return literal.length() == 1
        ? text.indexOf(literal.charAt(0), from)
        : text.indexOf(literal, from);
  }

  /** Where a match can begin at the earliest, if the first clue from {@code from} on is here. */
  int earliestStart(String text, int from, int clue) {
    int start = clue;
    while (start > from && canLead(text.charAt(start - 1))) {
      start--;
    }
    boolean splitsPair =
        start > from
            && Character.isLowSurrogate(text.charAt(start))
            && Character.isHighSurrogate(text.charAt(start - 1));
    return splitsPair ? start - 1 : start;
  }

  private boolean canLead(char c) {
    return c >= 128 ? wideLead : CharSet.hasBit(lowLead, highLead, c);
  }
}
