package dev.firn.lang.jit;

import static org.objectweb.asm.Opcodes.ALOAD;
import static org.objectweb.asm.Opcodes.ARETURN;
import static org.objectweb.asm.Opcodes.ASTORE;
import static org.objectweb.asm.Opcodes.DUP;
import static org.objectweb.asm.Opcodes.IFNE;
import static org.objectweb.asm.Opcodes.IF_ACMPEQ;
import static org.objectweb.asm.Opcodes.IF_ICMPEQ;
import static org.objectweb.asm.Opcodes.ILOAD;
import static org.objectweb.asm.Opcodes.ISTORE;
import static org.objectweb.asm.Opcodes.POP;
import static org.objectweb.asm.Opcodes.SWAP;

import dev.firn.db.value.ColdError;
import dev.firn.db.value.Value;
import dev.firn.lang.compile.Program;
import dev.firn.lang.compile.Scope;
import dev.firn.lang.run.CallStack;
import dev.firn.lang.run.CompiledCode;
import dev.firn.lang.run.Frame;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Label;
import org.objectweb.asm.Type;

/**
 * The ways off the usual path: to the interpreter, to a handler, out with an error, or out to wait.
 * They are written after the method's body, and instructions that need the same one share it.
 */
final class Exits {
  /** What may become of an operation besides giving a result. */
  enum Risk {
    THROWS,
    /** It may also return {@link CallStack#ABRUPT} with an error raised. */
    RAISES,
    /** It may also return {@link CallStack#ABRUPT} because the task is stopping to wait. */
    WAITS
  }

  private record Situation(Shape registers, @Nullable Scope scope, boolean waits) {}

  /** The code for one situation, with the handlers that it may lead to by their instructions. */
  private record Landing(Label thrown, Label returned, Map<Integer, Label> handlers) {}

  private final Assembler asm;
  private final Locals locals;
  private final Liveness liveness;
  private final Flow flow;
  private final Program program;
  private final Map<Shape, Label> handOvers = new LinkedHashMap<>();
  private final Map<Situation, Landing> landings = new LinkedHashMap<>();
  private final int result;
  private final int handler;

  Exits(Assembler asm, Locals locals, Liveness liveness, Flow flow, Program program) {
    this.asm = asm;
    this.locals = locals;
    this.liveness = liveness;
    this.flow = flow;
    this.program = program;
    this.result = asm.newLocal(Value.class);
    this.handler = asm.newLocal(int.class);
  }

  /** A label that has the interpreter run the marked instruction, whose ticks are not yet spent. */
  Label toInterpreter(int pc) {
    return handOvers.computeIfAbsent(locals.snapshot(liveness.before(pc)), key -> new Label());
  }

  /** Writes an operation of the marked instruction, which leaves its result on the stack. */
  void attempt(int pc, Risk risk, Runnable operation) {
    Landing landing = landing(pc, risk == Risk.WAITS);
    Label start = new Label();
    Label end = new Label();
    asm.visitTryCatchBlock(start, end, landing.thrown, Type.getInternalName(ColdError.class));
    asm.visitLabel(start);
    operation.run();
    asm.visitLabel(end);
    if (risk != Risk.THROWS) {
      asm.visitInsn(DUP);
      asm.visitVarInsn(ASTORE, result);
      asm.constant(CallStack.ABRUPT);
      asm.visitJumpInsn(IF_ACMPEQ, landing.returned);
      asm.visitVarInsn(ALOAD, result);
    }
  }

  private Landing landing(int pc, boolean waits) {
    BitSet live = waits ? liveness.across(pc) : liveness.inHandlers(pc);
    Scope innermost = program.instruction(pc).scope();
    Situation situation = new Situation(locals.snapshot(live), innermost, waits);
    Landing landing = landings.get(situation);
    if (landing == null) {
      landing = new Landing(new Label(), new Label(), new LinkedHashMap<>());
      for (Scope scope = innermost; scope != null; scope = scope.outer()) {
        if (scope.kind() != Scope.Kind.PROPAGATE) {
          landing.handlers.put(scope.target(), flow.forwardTo(scope.target()));
        }
      }
      landings.put(situation, landing);
    }
    return landing;
  }

  /** Writes them all, with the method of {@link CompiledCode} that reaches the interpreter. */
  void write(String handOver) {
    for (Map.Entry<Shape, Label> exit : handOvers.entrySet()) {
      asm.visitLabel(exit.getValue());
      locals.restore(exit.getKey());
      locals.writePositionToFrame();
      asm.visitVarInsn(ALOAD, 0);
      leaveThrough(handOver);
    }
    landings.forEach(this::write);
  }

  private void write(Situation situation, Landing landing) {
    locals.restore(situation.registers);
    asm.visitLabel(landing.thrown);
    locals.loadFrame();
    asm.visitInsn(SWAP);
    asm.invoke(Frame.class, "raise", ColdError.class);
    asm.visitInsn(POP);

    asm.visitLabel(landing.returned);
    locals.writePositionToFrame();
    if (situation.waits) {
      Label faulty = new Label();
      locals.loadFrame();
      asm.invoke(Frame.class, "isFaulty");
      asm.visitJumpInsn(IFNE, faulty);
      leaveThrough("park");
      asm.visitLabel(faulty);
    }
    locals.loadFrame();
    asm.invoke(Frame.class, "recover");
    asm.visitVarInsn(ISTORE, handler);
    for (Map.Entry<Integer, Label> target : landing.handlers.entrySet()) {
      asm.visitVarInsn(ILOAD, handler);
      asm.push(target.getKey());
      asm.visitJumpInsn(IF_ICMPEQ, target.getValue());
    }
    asm.constant(CallStack.ABRUPT);
    asm.visitInsn(ARETURN);
  }

  private void leaveThrough(String method) {
    locals.loadFrame();
    locals.loadRegisters();
    asm.invoke(CompiledCode.class, method, Frame.class, Value[].class);
    asm.visitInsn(ARETURN);
  }
}
