package dev.firn.lang.compile;

import dev.firn.db.value.Int;
import dev.firn.lang.compile.Emitter.Label;
import dev.firn.lang.syntax.Construct;
import dev.firn.lang.syntax.Expr;
import dev.firn.lang.syntax.LoopSource;
import java.util.List;

/**
 * A loop whose head has been emitted and whose body comes next. Statements and comprehensions share
 * it.
 *
 * @param variable the register that holds this round's element
 * @param counter the register that holds one more than this round's number or offset
 */
record OpenLoop(Emitter out, Label head, Label end, int variable, int counter) {
  static OpenLoop whileTrue(Expr condition, Emitter out, ExpressionCompiler expressions) {
    Label end = new Label();
    Label head = out.loop(end);
    expressions.jumpUnless(condition, end);
    return new OpenLoop(out, head, end, Instruction.NONE, Instruction.NONE);
  }

  static OpenLoop over(
      Construct loop, String name, LoopSource source, Emitter out, ExpressionCompiler expressions) {
    return over(loop, name, source, "FOR", out, expressions);
  }

  /** Starts a loop whose errors are put down to Genesis's opcode {@code origin}. */
  static OpenLoop over(
      Construct loop,
      String name,
      LoopSource source,
      String origin,
      Emitter out,
      ExpressionCompiler expressions) {
    int line = loop.line();
    Integer local = out.local(name);
    if (local == null) {
      out.error(loop, "the loop variable " + name + " is not declared with var or arg");
    }
    int variable = local == null ? out.temporary() : local;
    int counter = out.temporary();
    int limit = out.temporary();
    Label end = new Label();
    Label head;
    if (source instanceof LoopSource.Range range) {
      int[] bounds = expressions.values(List.of(range.from(), range.to()));
      out.line(line);
      out.emitInto(counter, Op.BOUND, bounds[0]).origin = origin + "_RANGE";
      out.emitInto(limit, Op.BOUND, bounds[1]).origin = origin + "_RANGE";
      head = head(out, Op.GREATER, counter, limit, end);
      out.move(variable, counter);
    } else {
      int domain = expressions.pinned(((LoopSource.Elements) source).collection());
      out.line(line);
      out.tick(1);
      out.emitInto(limit, Op.DOMAIN_SIZE, domain).origin =
          origin.equals("FOR") ? "FOR_LIST" : origin;
      out.move(counter, out.constant(Int.ZERO));
      head = head(out, Op.GREATER_OR_EQUAL, counter, limit, end);
      out.emitInto(variable, Op.ELEMENT, domain, counter);
    }
    out.emitInto(counter, Op.STEP, counter, out.constant(Int.ONE));
    return new OpenLoop(out, head, end, variable, counter);
  }

  private static Label head(Emitter out, Op isPast, int counter, int limit, Label end) {
    Label head = out.loop(end);
    int mark = out.mark();
    out.tick(1);
    out.jump(Op.JUMP_IF, end, out.compute(mark, isPast, counter, limit).destination);
    out.release(mark);
    return head;
  }

  /** Goes on to the next round. */
  void repeat() {
    out.tick(1);
    out.jump(Op.JUMP, head);
  }

  /** Ends the body. */
  void close() {
    repeat();
    out.place(end);
  }
}
