package dev.firn.lang.jit;

import static org.objectweb.asm.Opcodes.GOTO;

import dev.firn.lang.compile.Op;
import dev.firn.lang.run.LoopSite;
import dev.firn.lang.run.Routine;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import org.objectweb.asm.Label;

/**
 * Makes the paths into an instruction agree on how registers are held.
 *
 * <p>At a loop's head the profile decides. Every other jump goes forward, so all paths are known
 * when their target is reached, and one pass over the code is enough.
 */
final class Flow {
  private final Assembler asm;
  private final Locals locals;
  private final Liveness liveness;
  private final Routine routine;
  private final Map<Integer, Map<Shape, Label>> arriving = new HashMap<>();
  private final Map<Integer, Label> heads = new HashMap<>();

  Flow(Assembler asm, Locals locals, Liveness liveness, Routine routine) {
    this.asm = asm;
    this.locals = locals;
    this.liveness = liveness;
    this.routine = routine;
  }

  /** A label by which code in the current state can go forward to an instruction. */
  Label forwardTo(int pc) {
    return arriving
        .computeIfAbsent(pc, key -> new LinkedHashMap<>())
        .computeIfAbsent(locals.snapshot(liveness.before(pc)), key -> new Label());
  }

  boolean isJumpedTo(int pc) {
    return arriving.containsKey(pc);
  }

  /** Joins the forward jumps to an instruction, and leaves the registers in the agreed state. */
  void join(int pc) {
    Map<Shape, Label> paths = arriving.remove(pc);
    if (paths == null) {
      return;
    }
    Shape agreed = paths.keySet().iterator().next();
    for (Shape path : paths.keySet()) {
      agreed = agreed.merge(path);
    }
    Label joined = paths.computeIfAbsent(agreed, key -> new Label());
    for (Map.Entry<Shape, Label> path : paths.entrySet()) {
      if (!path.getKey().equals(agreed)) {
        asm.visitLabel(path.getValue());
        locals.restore(path.getKey());
        locals.convert(agreed);
        asm.visitJumpInsn(GOTO, joined);
      }
    }
    asm.visitLabel(joined);
    locals.restore(agreed);
  }

  /** Goes to a loop's head, or to the interpreter if a register does not hold what it used to. */
  void enterLoop(int head, Exits exits) {
    Shape wanted = atHead(head);
    Label interpreter = null;
    for (int r = 0; r < wanted.size(); r++) {
      Kind kind = wanted.kind(r);
      if (kind != null && kind != Kind.VALUE && kind != locals.kind(r)) {
        if (interpreter == null) {
          locals.markPosition(head);
          interpreter = exits.toInterpreter(head);
        }
        locals.guard(r, kind, interpreter);
      }
    }
    locals.convert(wanted);
    asm.visitJumpInsn(GOTO, label(head));
  }

  void placeHead(int head) {
    asm.visitLabel(label(head));
    locals.restore(atHead(head));
  }

  boolean isHead(int pc) {
    return routine.program().instruction(pc).op() == Op.LOOP;
  }

  private Label label(int head) {
    return heads.computeIfAbsent(head, key -> new Label());
  }

  private Shape atHead(int head) {
    LoopSite loop = (LoopSite) routine.site(head);
    BitSet live = liveness.before(head);
    Kind[] kinds = new Kind[routine.program().registerCount()];
    for (int r = live.nextSetBit(0); r >= 0; r = live.nextSetBit(r + 1)) {
      kinds[r] = Kind.guess(loop.kinds(r));
    }
    return new Shape(kinds);
  }
}
