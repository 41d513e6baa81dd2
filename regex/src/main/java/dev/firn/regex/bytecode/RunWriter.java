package dev.firn.regex.bytecode;

import static dev.firn.regex.bytecode.Opcode.IF_ICMPGE;
import static dev.firn.regex.bytecode.Opcode.IF_ICMPGT;
import static dev.firn.regex.bytecode.Opcode.IF_ICMPLT;

import dev.firn.regex.bytecode.CodeBuffer.Target;
import dev.firn.regex.bytecode.Operation.Greed;
import dev.firn.regex.bytecode.Operation.Run;
import dev.firn.regex.syntax.Node;

/** Writes the code for runs of one set. */
final class RunWriter {
  private final CodeBuffer code;
  private final Registers at;
  private final TextAccess text;

  RunWriter(CodeBuffer code, Registers at, TextAccess text) {
    this.code = code;
    this.at = at;
    this.text = text;
  }

  /**
   * Writes a run, and tells where to go for its next way to match.
   *
   * @param leads whether every attempt begins with it. If one then fails, so would those from
   *     further inside the same stretch, as they could try no end that it has not
   */
  Target write(Run run, boolean leads, Target fail) {
    int floor = code.newLocal();
    int limit = run.greed() == Greed.LAZY ? code.newLocal() : at.scratch;
    code.load(at.position, run.min()).store(floor).load(at.end, -run.reserve()).store(limit);
    code.load(floor).load(limit).jump(IF_ICMPGT, fail);
    boolean unbounded = run.max() == Node.UNBOUNDED;
    if (!unbounded) {
      code.load(limit).load(at.position, run.max());
      code.callStatic(Math.class, "min", int.class, int.class, int.class).store(limit);
    }
    int reach = run.greed() == Greed.LAZY ? floor : limit;
    if (run.min() > 0 || run.greed() != Greed.LAZY) {
      scan(run, reach);
    }
    if (leads && unbounded) {
      code.load(at.position).store(at.ruledOut);
    }
    if (run.min() > 0) {
      Target enough = new Target();
      code.load(at.position).load(floor).jump(IF_ICMPGE, enough);
      if (leads) {
        code.load(at.position).store(at.ruledOut);
      }
      code.jump(fail).place(enough);
    }
    if (run.greed() == Greed.LAZY) {
      return takeMore(run, limit, leads && unbounded, fail);
    }
    at.payForScan(floor, at.position);
    return run.greed() == Greed.GREEDY ? giveBack(run, floor, fail) : fail;
  }

  private void scan(Run run, int limit) {
    if (ignoresPairs(run) && text.takesAll(run.set())) {
      code.load(limit).store(at.position);
      return;
    }
    Target done = new Target();
    Target head = code.loopHead();
    code.load(at.position).load(limit).jump(IF_ICMPGE, done);
    test(run, at.position, done);
    at.advance(at.position);
    code.jump(head).place(done);
  }

  private Target giveBack(Run run, int floor, Target fail) {
    int cut = code.newLocal();
    Target retry = new Target();
    Target look = new Target();
    Target shorter = new Target();
    Target found = new Target();
    code.load(at.position).store(cut).jump(look).place(retry);
    at.payForRetry();
    code.add(cut, -1).place(look);
    Target head = code.loopHead();
    code.load(cut).load(floor).jump(IF_ICMPLT, fail);
    text.peekWithin(cut, run.stop(), shorter);
    code.jump(found).place(shorter);
    at.retreat(cut);
    code.jump(head).place(found).load(cut).store(at.position);
    return retry;
  }

  private Target takeMore(Run run, int limit, boolean rulesOut, Target fail) {
    int cut = code.newLocal();
    Target retry = new Target();
    Target look = new Target();
    Target longer = new Target();
    Target found = new Target();
    code.load(at.position).store(cut).jump(look).place(retry);
    at.payForRetry();
    takeOne(run, cut, limit, rulesOut, fail);
    code.place(look);
    Target head = code.loopHead();
    text.peekWithin(cut, run.stop(), longer);
    code.jump(found).place(longer);
    takeOne(run, cut, limit, rulesOut, fail);
    code.jump(head).place(found).load(cut).store(at.position);
    return retry;
  }

  private void takeOne(Run run, int cut, int limit, boolean rulesOut, Target fail) {
    code.load(cut).load(limit).jump(IF_ICMPGE, fail);
    test(run, cut, fail);
    at.advance(cut);
    at.payForOne();
    if (rulesOut) {
      code.load(cut).store(at.ruledOut);
    }
  }

  private void test(Run run, int position, Target fail) {
    if (ignoresPairs(run)) {
      text.testAsChars(position, 0, run.set(), fail);
    } else {
      text.test(position, 0, run.set(), fail);
    }
  }

  // Such a run need not count characters, and its peek keeps it from stopping inside a pair.
  private boolean ignoresPairs(Run run) {
    return at.inBytes
        || (run.min() <= 1 && run.max() == Node.UNBOUNDED && TextAccess.takesAllPairs(run.set()));
  }
}
