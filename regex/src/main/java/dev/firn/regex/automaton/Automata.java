package dev.firn.regex.automaton;

import dev.firn.regex.syntax.Node;
import dev.firn.regex.syntax.Parsed;
import java.util.IdentityHashMap;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The lazy automata of one pattern and of its parts, each made when it is first asked for. */
public final class Automata implements Scanner.Source {
  private static final int KEPT_BYTES = 512 << 10;
  private static final int CROWDED_BYTES = 32 << 20;

  final Alphabet alphabet;
  final Lookaheads lookaheads;
  final Tuning tuning;

  private final Node root;
  private final Set<Integer> referenced;
  private final IdentityHashMap<Node, Scanner> forward = new IdentityHashMap<>(4);
  private final IdentityHashMap<Node, Scanner> backward = new IdentityHashMap<>(4);
  private @Nullable Finder finder;
  private @Nullable Scanner whole;
  private @Nullable Nfa exact;
  private long bytes;

  Automata(Parsed pattern, Tuning tuning, Subject subject) {
    this.root = pattern.root();
    this.referenced = pattern.referenced();
    this.tuning = tuning;
    this.alphabet = new Alphabet(root, subject::spend);
    this.lookaheads = new Lookaheads(this, pattern.lookaheads());
  }

  /** Looks for the whole pattern anywhere in a text. */
  public Finder finder(Subject subject) {
    if (finder == null) {
      finder = new Finder(Dfa.unanchored(Nfa.forward(root), this, subject), alphabet);
    }
    return finder;
  }

  /** Finds where matches of the whole pattern end, given where they start. */
  public Scanner whole(Subject subject) {
    if (whole == null) {
      whole = forward(root, subject);
    }
    return whole;
  }

  /** The whole pattern, with the captures that its back references need. */
  Nfa exact() {
    if (exact == null) {
      exact = Nfa.saving(root, referenced);
      account((long) exact.states.length * Dfa.BYTES_PER_STATE);
    }
    return exact;
  }

  @Override
  public Scanner forward(Node node, Subject subject) {
    Scanner scanner = forward.get(node);
    return scanner != null ? scanner : add(forward, node, Nfa.forward(node), subject);
  }

  @Override
  public Scanner backward(Node node, Subject subject) {
    Scanner scanner = backward.get(node);
    return scanner != null ? scanner : add(backward, node, Nfa.backward(node), subject);
  }

  private Scanner add(
      IdentityHashMap<Node, Scanner> scanners, Node node, Nfa nfa, Subject subject) {
    Scanner scanner = new DfaScanner(Dfa.anchored(nfa, this, subject), alphabet);
    scanners.put(node, scanner);
    return scanner;
  }

  /** Whether these hold more memory than an idle pattern should. */
  boolean isLarge() {
    return bytes > KEPT_BYTES;
  }

  /** Whether these together are so large that each should start afresh sooner than grow. */
  boolean isCrowded() {
    return bytes > CROWDED_BYTES;
  }

  void account(long change) {
    bytes += change;
    Subject.checkMemory(bytes);
  }
}
