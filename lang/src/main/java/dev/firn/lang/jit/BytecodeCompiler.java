package dev.firn.lang.jit;

import static org.objectweb.asm.Opcodes.AALOAD;
import static org.objectweb.asm.Opcodes.ALOAD;
import static org.objectweb.asm.Opcodes.ARETURN;
import static org.objectweb.asm.Opcodes.GOTO;
import static org.objectweb.asm.Opcodes.IFEQ;
import static org.objectweb.asm.Opcodes.IFLE;
import static org.objectweb.asm.Opcodes.IFNE;
import static org.objectweb.asm.Opcodes.IF_ICMPGT;
import static org.objectweb.asm.Opcodes.LCONST_0;

import dev.firn.db.value.Value;
import dev.firn.lang.compile.Instruction;
import dev.firn.lang.compile.Op;
import dev.firn.lang.compile.Program;
import dev.firn.lang.run.Alarm;
import dev.firn.lang.run.CompiledCode;
import dev.firn.lang.run.Frame;
import dev.firn.lang.run.Routine;
import dev.firn.lang.run.SecondTier;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Label;
import org.objectweb.asm.LimitExceededException;
import org.objectweb.asm.MethodTooLargeException;
import org.slf4j.LoggerFactory;

/** Translates a method from one entry: it writes the control flow, and delegates the rest. */
public final class BytecodeCompiler {
  /** Longer methods would hardly fit in one of the JVM's. */
  private static final int MOST_INSTRUCTIONS = 4000;

  /**
   * Translating takes time in proportion to instructions times registers, while the world waits.
   */
  private static final int MOST_STATE = 200_000;

  /** The JVM local of the first parameter after the frame. */
  private static final int FIRST_PARAMETER = 2;

  private final Routine routine;
  private final Program program;
  private final int entry;
  private final boolean takesArray;
  private final Liveness liveness;
  private final Assembler asm;
  private final Locals locals;
  private final Flow flow;
  private final Exits exits;
  private final ArithmeticWriter arithmetic;
  private final OperatorWriter operators;
  private final CallWriter calls;

  private BytecodeCompiler(RuntimeMethods runtime, Routine routine, int entry) {
    this.routine = routine;
    this.program = routine.program();
    this.entry = entry;
    this.takesArray = entry != SecondTier.START || !CompiledCode.isDirect(program);
    this.liveness = new Liveness(program);
    this.asm =
        takesArray
            ? new Assembler(runtime, title(routine), "enter", Frame.class, Value[].class)
            : new Assembler(
                runtime,
                title(routine),
                "call",
                CallWriter.parameters(program.argumentRegisters()));
    this.locals = new Locals(asm, program);
    this.flow = new Flow(asm, locals, liveness, routine);
    this.exits = new Exits(asm, locals, liveness, flow, program);
    Translation translation = new Translation(routine, asm, locals, exits);
    this.arithmetic = new ArithmeticWriter(translation);
    this.operators = new OperatorWriter(translation);
    this.calls = new CallWriter(translation);
  }

  /** A second tier for one world. */
  public static SecondTier tier() {
    RuntimeMethods runtime = new RuntimeMethods();
    return (routine, entry) -> compile(runtime, routine, entry);
  }

  private static @Nullable CompiledCode compile(
      RuntimeMethods runtime, Routine routine, int entry) {
    Program program = routine.program();
    if (program.size() > MOST_INSTRUCTIONS
        || (long) program.size() * program.registerCount() > MOST_STATE) {
      return null;
    }
    try {
      return new BytecodeCompiler(runtime, routine, entry).translate();
    } catch (MethodTooLargeException | LimitExceededException e) {
      return null;
    } catch (RuntimeException | LinkageError e) {
      // A fault here should cost a world only speed, but fail a test.
      assert false : e;
      LoggerFactory.getLogger(BytecodeCompiler.class)
          .warn("{} stays interpreted", title(routine), e);
      return null;
    }
  }

  private static String title(Routine routine) {
    StringBuilder title = new StringBuilder("ColdC_").append(routine.definer().id()).append('_');
    String name = routine.name().name();
    for (int i = 0; i < Math.min(name.length(), 40); i++) {
      title.append(Character.isLetterOrDigit(name.charAt(i)) ? name.charAt(i) : '_');
    }
    return title.toString();
  }

  private CompiledCode translate() {
    int first = Math.max(entry, 0);
    loadRegisters(liveness.before(first));
    locals.readTicksFromFrame();
    asm.visitJumpInsn(GOTO, flow.forwardTo(first));
    boolean open = false;
    for (int pc = 0; pc < program.size(); pc++) {
      if (flow.isJumpedTo(pc)) {
        if (open) {
          asm.visitJumpInsn(GOTO, flow.forwardTo(pc));
        }
        flow.join(pc);
        open = true;
      }
      if (open && isLeftOut(pc)) {
        locals.markPosition(pc);
        asm.visitJumpInsn(GOTO, exits.toInterpreter(pc));
        open = false;
      } else if (flow.isHead(pc) && (open || encloses(pc, entry))) {
        if (open) {
          flow.enterLoop(pc, exits);
        }
        head(pc);
        open = true;
      } else if (open) {
        instruction(pc);
        open = program.instruction(pc).op().fallsThrough();
      }
    }
    exits.write(entry == SecondTier.START ? "handOver" : "handBack");
    return asm.load();
  }

  private void loadRegisters(BitSet live) {
    for (int r = live.nextSetBit(0); r >= 0; r = live.nextSetBit(r + 1)) {
      if (entry == SecondTier.START && r >= program.argumentRegisters()) {
        asm.visitInsn(LCONST_0);
        locals.store(r, Kind.LONG);
        continue;
      }
      asm.visitVarInsn(ALOAD, takesArray ? FIRST_PARAMETER : FIRST_PARAMETER + r);
      if (takesArray) {
        asm.push(r);
        asm.visitInsn(AALOAD);
      }
      locals.store(r, Kind.VALUE);
    }
  }

  /** Whether an instruction is left to the interpreter. A hot loop's refresh() soon will run. */
  private boolean isLeftOut(int pc) {
    return routine.linker().tiering().skipsUnreached()
        && !routine.profile().isReached(pc)
        && !(pc > 0 && program.instruction(pc - 1).op() == Op.JUMP_IF_FRESH);
  }

  private boolean encloses(int head, int pc) {
    return head < pc && pc < program.instruction(head).target();
  }

  private void head(int pc) {
    flow.placeHead(pc);
    locals.markPosition(pc);
    Label interrupted = exits.toInterpreter(pc);
    locals.loadTicks();
    asm.visitJumpInsn(IFLE, interrupted);
    asm.constant(routine.linker().alarm());
    asm.invoke(Alarm.class, "isRinging");
    asm.visitJumpInsn(IFNE, interrupted);
  }

  private void instruction(int pc) {
    Instruction instruction = program.instruction(pc);
    switch (instruction.op()) {
      case TICK -> locals.spend(instruction.ticks());
      case MOVE -> {
        Kind kind = locals.kind(instruction.operand(0));
        locals.spend(instruction.ticks());
        locals.load(instruction.operand(0), kind);
        locals.store(instruction.destination(), kind);
      }
      case JUMP, JUMP_IF, JUMP_UNLESS, JUMP_IF_FRESH -> jump(pc, instruction);
      case RETURN -> {
        locals.spend(instruction.ticks());
        locals.loadFrame();
        locals.load(instruction.operand(0), Kind.VALUE);
        locals.loadTicks();
        asm.invoke(Frame.class, "leave", Value.class, int.class);
        asm.visitInsn(ARETURN);
      }
      case FUNCTION, CALL, CALL_COMPUTED, CALL_SELF, PASS -> calls.write(pc, instruction);
      default -> {
        if (!arithmetic.write(pc, instruction)) {
          operators.write(pc, instruction);
        }
      }
    }
  }

  private void jump(int pc, Instruction jump) {
    locals.spend(jump.ticks());
    if (jump.target() <= pc) {
      flow.enterLoop(jump.target(), exits);
    } else if (jump.op() == Op.JUMP) {
      asm.visitJumpInsn(GOTO, flow.forwardTo(jump.target()));
    } else if (jump.op() == Op.JUMP_IF_FRESH) {
      locals.loadTicks();
      asm.push(Frame.LOW_TICKS);
      asm.visitJumpInsn(IF_ICMPGT, flow.forwardTo(jump.target()));
    } else {
      arithmetic.loadTruth(jump.operand(0));
      asm.visitJumpInsn(jump.op() == Op.JUMP_IF ? IFNE : IFEQ, flow.forwardTo(jump.target()));
    }
  }
}
