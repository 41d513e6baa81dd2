package dev.firn.regex.bytecode;

import static dev.firn.regex.bytecode.Opcode.IALOAD;
import static dev.firn.regex.bytecode.Opcode.IASTORE;
import static dev.firn.regex.bytecode.Opcode.IFEQ;
import static dev.firn.regex.bytecode.Opcode.IFLT;
import static dev.firn.regex.bytecode.Opcode.IFNULL;
import static dev.firn.regex.bytecode.Opcode.IF_ICMPEQ;
import static dev.firn.regex.bytecode.Opcode.IF_ICMPGE;
import static dev.firn.regex.bytecode.Opcode.IF_ICMPGT;
import static dev.firn.regex.bytecode.Opcode.IF_ICMPLT;

import dev.firn.regex.bytecode.CodeBuffer.Target;
import dev.firn.regex.bytecode.Operation.Again;
import dev.firn.regex.bytecode.Operation.Alternative;
import dev.firn.regex.bytecode.Operation.Alternatives;
import dev.firn.regex.bytecode.Operation.Assertion;
import dev.firn.regex.bytecode.Operation.Greed;
import dev.firn.regex.bytecode.Operation.Letters;
import dev.firn.regex.bytecode.Operation.Look;
import dev.firn.regex.bytecode.Operation.Peek;
import dev.firn.regex.bytecode.Operation.Rounds;
import dev.firn.regex.bytecode.Operation.Run;
import dev.firn.regex.bytecode.Operation.Save;
import dev.firn.regex.syntax.Node;
import dev.firn.regex.syntax.Node.BackReference;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Writes the code for operations. Each falls through when it has matched, and is given a label to
 * jump to when it cannot. It gives back the label at which it tries its next way, for the code
 * after it to fail to; that is the label it was given, if it has no other way.
 *
 * <p>An operation keeps what it needs for that in locals of its own. Only a loop whose rounds can
 * be taken back needs a stack, on which each round keeps the locals of the round before.
 */
final class PlanWriter {
  private final CodeBuffer code;
  private final Registers at;
  private final TextAccess text;
  private final RunWriter runs;
  private final boolean keepsEarlierRounds;
  private final @Nullable Run leader;
  private final int stack;
  private final int top;

  /**
   * Prepares to write one plan.
   *
   * @param leader the run with which every attempt begins, if it may rule later starts out
   */
  PlanWriter(
      CodeBuffer code,
      Registers at,
      TextAccess text,
      boolean keepsEarlierRounds,
      @Nullable Run leader) {
    this.code = code;
    this.at = at;
    this.text = text;
    this.keepsEarlierRounds = keepsEarlierRounds;
    this.leader = leader;
    runs = new RunWriter(code, at, text);
    stack = code.newLocal(int[].class);
    top = code.newLocal();
  }

  Target write(List<Operation> plan, Captures captures, Target fail) {
    Target retry = fail;
    for (Operation operation : plan) {
      retry = write(operation, captures, retry);
    }
    return retry;
  }

  @SuppressWarnings("ReferenceEquality") // An equal run further on does not lead.
  private Target write(Operation operation, Captures captures, Target fail) {
    if (operation instanceof Run run) {
      return runs.write(run, run == leader, fail);
    } else if (operation instanceof Alternatives choice) {
      return code.inRegion(() -> alternatives(choice, captures, fail));
    } else if (operation instanceof Rounds loop) {
      return code.inRegion(() -> rounds(loop, captures, fail));
    } else if (operation instanceof Look look) {
      return code.inRegion(() -> look(look, captures, fail));
    } else if (operation instanceof Letters letters) {
      letters(letters, fail);
    } else if (operation instanceof Save save) {
      code.load(at.position).store(captures.local(save.slot()));
    } else if (operation instanceof Assertion assertion) {
      text.anchor(assertion.anchor(), fail);
    } else if (operation instanceof Peek peek) {
      text.peek(peek, fail);
    } else {
      again(((Again) operation).reference(), captures, fail);
    }
    return fail;
  }

  private void letters(Letters letters, Target fail) {
    int length = letters.sets().size();
    code.load(at.position).load(at.end, -length).jump(IF_ICMPGT, fail);
    for (int offset = 0; offset < length; offset++) {
      text.test(at.position, offset, letters.sets().get(offset), fail);
    }
    code.add(at.position, length);
  }

  private void again(BackReference reference, Captures captures, Target fail) {
    int from = captures.local(2 * reference.group());
    int to = captures.local(2 * reference.group() + 1);
    at.payForScan(from, to);
    code.load(Registers.TEXT).load(from).load(to).load(at.position).load(at.end);
    code.push(reference.caseless() ? 1 : 0);
    Class<?>[] parameters = {
      at.textType(), int.class, int.class, int.class, int.class, boolean.class
    };
    code.callStatic(GeneratedMatcher.class, "again", int.class, parameters).store(at.position);
    code.load(at.position).push(GeneratedMatcher.DIFFERS).jump(IF_ICMPEQ, fail);
    code.load(at.position).jump(IFLT, at.giveUp);
  }

  private Target look(Look look, Captures captures, Target fail) {
    int position = code.newLocal();
    int height = code.newLocal();
    Target absent = look.negated() ? new Target() : fail;
    code.load(at.position).store(position).load(top).store(height);
    write(look.body(), captures, absent);
    code.load(height).store(top);
    if (look.negated()) {
      code.jump(fail).place(absent);
    }
    code.load(position).store(at.position);
    return fail;
  }

  private Target alternatives(Alternatives choice, Captures captures, Target fail) {
    int position = code.newLocal();
    int taken = code.newLocal();
    Target matched = new Target();
    List<Target> retries = new ArrayList<>();
    code.load(at.position).store(position);
    captures.reset(choice.slots());
    for (Alternative branch : choice.branches()) {
      boolean last = retries.size() == choice.branches().size() - 1;
      Target next = last ? fail : new Target();
      Target retry = write(branch.plan(), captures, next);
      retries.add(branch.decides() && retry.equals(next) ? fail : retry);
      if (choice.retries()) {
        code.push(retries.size()).store(taken);
      }
      code.jump(matched);
      if (!last) {
        code.place(next).load(position).store(at.position);
        captures.reset(branch.slots());
      }
    }
    Target retry = choice.retries() ? new Target() : fail;
    if (choice.retries()) {
      code.place(retry);
      at.payForRetry();
      for (int i = 0; i < retries.size(); i++) {
        if (!retries.get(i).equals(fail)) {
          code.load(taken).push(i + 1).jump(IF_ICMPEQ, retries.get(i));
        }
      }
      code.jump(fail);
    }
    code.place(matched);
    return retry;
  }

  private Target rounds(Rounds loop, Captures captures, Target fail) {
    int count = code.newLocal();
    code.push(0).store(count);
    captures.reset(loop.slots());
    return loop.greed() == Greed.POSSESSIVE
        ? possessiveRounds(loop, count, captures, fail)
        : undoableRounds(loop, count, captures, fail);
  }

  private Target possessiveRounds(Rounds loop, int count, Captures captures, Target fail) {
    int position = code.newLocal();
    Target done = new Target();
    Target head = code.loopHead();
    at.payForRetry();
    code.load(at.position).store(position);
    Captures copies = captures.copy(loop.slots());
    leaveIfFull(loop, count, done);
    write(loop.body(), keepsEarlierRounds ? copies : captures, done);
    code.add(count, 1).jump(head);
    code.place(done).load(position).store(at.position);
    copies.reset(loop.slots());
    code.load(count).push(loop.min()).jump(IF_ICMPLT, fail);
    return fail;
  }

  private Target undoableRounds(Rounds loop, int count, Captures captures, Target fail) {
    boolean lazy = loop.greed() == Greed.LAZY;
    int position = code.newLocal();
    Target between = new Target();
    Target another = new Target();
    Target keep = new Target();
    Target undo = new Target();
    Target noMore = new Target();
    Target back = new Target();
    Target done = new Target();
    code.place(between).load(at.position).store(position);
    if (lazy) {
      code.load(count).push(loop.min()).jump(IF_ICMPGE, done);
    }
    code.place(another).load(position).store(at.position);
    at.payForRetry();
    leaveIfFull(loop, count, noMore);
    text.peek(loop.begin(), noMore);
    code.jump(keep);

    // The code that keeps the body's locals comes after it, since only then are they known.
    Target round = code.loopHead();
    int firstLocal = code.localCount();
    Captures inside = keepsEarlierRounds ? captures.copy(loop.slots()) : captures;
    Target retryRound = write(loop.body(), inside, undo);
    code.add(count, 1).jump(between);
    IntStream slots = IntStream.range(loop.slots().from(), loop.slots().to()).map(captures::local);
    IntStream own = IntStream.range(firstLocal, code.localCount());
    int[] kept =
        IntStream.concat(IntStream.of(at.position), IntStream.concat(slots, own)).toArray();
    code.place(keep);
    push(kept);
    code.jump(round).place(undo);
    pop(kept);

    code.place(noMore);
    if (!lazy) {
      code.load(count).push(loop.min()).jump(IF_ICMPGE, done);
    }
    code.place(back);
    at.payForRetry();
    code.load(count).jump(IFEQ, fail).add(count, -1).jump(retryRound).place(done);
    return lazy ? another : back;
  }

  private void leaveIfFull(Rounds loop, int count, Target full) {
    if (loop.max() != Node.UNBOUNDED) {
      code.load(count).push(loop.max()).jump(IF_ICMPGE, full);
    }
  }

  private void push(int[] locals) {
    code.load(Registers.THIS).load(stack).load(top, locals.length);
    code.call(GeneratedMatcher.class, "room", int[].class, int[].class, int.class);
    code.store(stack).load(stack).jump(IFNULL, at.giveUp);
    for (int i = 0; i < locals.length; i++) {
      code.load(stack).load(top, i).load(locals[i]).op(IASTORE);
    }
    code.add(top, locals.length);
  }

  private void pop(int[] locals) {
    code.add(top, -locals.length);
    for (int i = 0; i < locals.length; i++) {
      code.load(stack).load(top, i).op(IALOAD).store(locals[i]);
    }
  }
}
