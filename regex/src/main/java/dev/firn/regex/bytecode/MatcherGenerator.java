package dev.firn.regex.bytecode;

import static dev.firn.regex.bytecode.Opcode.ARETURN;
import static dev.firn.regex.bytecode.Opcode.DUP;
import static dev.firn.regex.bytecode.Opcode.IALOAD;
import static dev.firn.regex.bytecode.Opcode.IASTORE;
import static dev.firn.regex.bytecode.Opcode.IFNONNULL;
import static dev.firn.regex.bytecode.Opcode.IFNULL;
import static dev.firn.regex.bytecode.Opcode.IF_ICMPGE;
import static dev.firn.regex.bytecode.Opcode.IF_ICMPLE;
import static dev.firn.regex.bytecode.Opcode.IF_ICMPNE;
import static dev.firn.regex.bytecode.Opcode.NEWARRAY;
import static dev.firn.regex.bytecode.Opcode.T_INT;

import dev.firn.regex.automaton.Prefilter;
import dev.firn.regex.automaton.Tuning;
import dev.firn.regex.bytecode.CodeBuffer.Target;
import dev.firn.regex.bytecode.Operation.Assertion;
import dev.firn.regex.bytecode.Operation.Look;
import dev.firn.regex.bytecode.Operation.Run;
import dev.firn.regex.bytecode.Operation.Save;
import dev.firn.regex.bytecode.OrderedPattern.Winner;
import dev.firn.regex.syntax.NextChars;
import dev.firn.regex.syntax.Node;
import dev.firn.regex.syntax.Node.BackReference;
import dev.firn.regex.syntax.Node.Chars;
import dev.firn.regex.syntax.Trees;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Writes a matcher's method: the loop over starts, an attempt at each, and the answer. */
public final class MatcherGenerator {
  /** The most nodes that a pattern may have, which bounds the time that generating takes. */
  public static final int MOST_NODES = 400;

  private final OrderedPattern pattern;
  private final Node root;
  private final Tuning tuning;
  private final CodeBuffer code;
  private final Registers at;
  private final TextAccess text;
  private final Captures captures;
  private final int answer;
  private final Target finish = new Target();

  private MatcherGenerator(OrderedPattern pattern, boolean inBytes, Tuning tuning) {
    this.pattern = pattern;
    this.tuning = tuning;
    root = inBytes ? inLatin1(pattern.root()) : pattern.root();
    code = new CodeBuffer(Registers.findType(inBytes));
    at = new Registers(code, inBytes, Trees.count(root), tuning.allowance());
    text = new TextAccess(code, at);
    captures = new Captures(code, pattern.groups());
    answer = code.newLocal(int[].class);
  }

  /**
   * A matcher for strings or for bytes, or null if the pattern is too large for one.
   *
   * @param fallback takes over the searches that the new matcher gives up
   */
  public static @Nullable TextMatcher generate(
      OrderedPattern pattern, boolean inBytes, Tuning tuning, TextMatcher fallback) {
    return new MatcherGenerator(pattern, inBytes, tuning).generate(fallback);
  }

  private @Nullable TextMatcher generate(TextMatcher fallback) {
    List<Operation> plan = Planner.plan(root, pattern.winner());
    if (Trees.isAnchored(root)) {
      attempt(plan, null, finish);
    } else {
      Target failed = new Target();
      Prefilter prefilter = tuning.shortcuts() ? Prefilter.forGeneratedCode(root) : null;
      Target nextStart =
          new StartWriter(code, at, text, finish).write(NextChars.UNKNOWN.after(root), prefilter);
      code.load(at.start).store(at.ruledOut);
      attempt(plan, hasReference(root) ? null : leader(plan), failed);
      code.place(failed).load(answer).jump(IFNONNULL, finish);
      at.payForRetry();
      code.load(at.ruledOut, 1).store(at.start).jump(nextStart);
    }
    code.place(at.giveUp);
    at.handOver();
    code.place(finish);
    at.keepAllowance();
    code.load(answer).op(ARETURN);
    return code.finish(fallback);
  }

  private static Node inLatin1(Node node) {
    return node instanceof Chars chars
        ? new Chars(chars.set().intersection(TextAccess.LATIN_1))
        : Trees.mapChildren(node, MatcherGenerator::inLatin1);
  }

  private static boolean hasReference(Node node) {
    return node instanceof BackReference
        || node.children().stream().anyMatch(MatcherGenerator::hasReference);
  }

  private static @Nullable Run leader(List<Operation> plan) {
    for (Operation step : plan) {
      if (!(step instanceof Save || step instanceof Assertion || step instanceof Look)) {
        return step instanceof Run run ? run : null;
      }
    }
    return null;
  }

  /** Jumps to {@code exhausted} when no way is left; there may be an answer by then. */
  private void attempt(List<Operation> plan, @Nullable Run leader, Target exhausted) {
    PlanWriter writer = new PlanWriter(code, at, text, pattern.keepsEarlierRounds(), leader);
    code.load(at.start).store(at.position);
    Target retry = writer.write(plan, captures, exhausted);
    if (pattern.winner() == Winner.FIRST) {
      makeAnswer();
    } else {
      boolean longest = pattern.winner() == Winner.LONGEST;
      Target best = new Target();
      code.load(answer).jump(IFNULL, best).load(at.position).load(answer).push(1).op(IALOAD);
      code.jump(longest ? IF_ICMPLE : IF_ICMPGE, retry).place(best);
      makeAnswer();
      code.load(at.position).load(longest ? at.end : at.start).jump(IF_ICMPNE, retry);
    }
    code.jump(finish);
  }

  private void makeAnswer() {
    code.push(captures.slotCount()).op(NEWARRAY).op(T_INT);
    for (int slot = 0; slot < captures.slotCount(); slot++) {
      int local = slot == 0 ? at.start : slot == 1 ? at.position : captures.local(slot);
      code.op(DUP).push(slot).load(local).op(IASTORE);
    }
    code.store(answer);
  }
}
