package dev.firn.lang.jit;

import static org.objectweb.asm.Opcodes.DCMPL;
import static org.objectweb.asm.Opcodes.DCONST_0;
import static org.objectweb.asm.Opcodes.GOTO;
import static org.objectweb.asm.Opcodes.IADD;
import static org.objectweb.asm.Opcodes.IDIV;
import static org.objectweb.asm.Opcodes.IFEQ;
import static org.objectweb.asm.Opcodes.IFGE;
import static org.objectweb.asm.Opcodes.IFGT;
import static org.objectweb.asm.Opcodes.IFLE;
import static org.objectweb.asm.Opcodes.IFLT;
import static org.objectweb.asm.Opcodes.IFNE;
import static org.objectweb.asm.Opcodes.IMUL;
import static org.objectweb.asm.Opcodes.INEG;
import static org.objectweb.asm.Opcodes.IREM;
import static org.objectweb.asm.Opcodes.ISUB;
import static org.objectweb.asm.Opcodes.L2D;
import static org.objectweb.asm.Opcodes.LCMP;
import static org.objectweb.asm.Opcodes.LCONST_0;
import static org.objectweb.asm.Opcodes.LCONST_1;

import dev.firn.db.value.Value;
import dev.firn.db.value.Values;
import dev.firn.lang.compile.Instruction;
import dev.firn.lang.compile.Op;
import dev.firn.lang.compile.Program;
import dev.firn.lang.jit.Exits.Risk;
import dev.firn.lang.run.Frame;
import dev.firn.lang.run.Operators;
import dev.firn.lang.run.Profile;
import org.objectweb.asm.Label;

/** Writes arithmetic on unboxed numbers, comparisons, and tests for truth. */
final class ArithmeticWriter {
  private final Assembler asm;
  private final Locals locals;
  private final Exits exits;
  private final Program program;
  private final Profile profile;

  ArithmeticWriter(Translation translation) {
    this.asm = translation.asm();
    this.locals = translation.locals();
    this.exits = translation.exits();
    this.program = translation.routine().program();
    this.profile = translation.routine().profile();
  }

  /** Writes the instruction if it is one for this class, and says whether it was. */
  boolean write(int pc, Instruction instruction) {
    switch (instruction.op()) {
      case ADD, SUBTRACT, MULTIPLY, SCALE, STEP, DIVIDE, MODULO, NEGATE -> {
        Kind kind = common(pc, instruction);
        if (kind == Kind.VALUE || (kind == Kind.DOUBLE && instruction.op() == Op.MODULO)) {
          return false;
        }
        calculate(pc, instruction, kind);
      }
      case EQUAL, NOT_EQUAL -> equality(pc, instruction);
      case LESS -> order(pc, instruction, IFLT);
      case LESS_OR_EQUAL -> order(pc, instruction, IFLE);
      case GREATER -> order(pc, instruction, IFGT);
      case GREATER_OR_EQUAL -> order(pc, instruction, IFGE);
      case NOT -> {
        locals.spend(instruction.ticks());
        loadTruth(instruction.operand(0));
        storeWhether(IFEQ, instruction);
      }
      default -> {
        return false;
      }
    }
    return true;
  }

  /** Pushes an {@code int} that is zero if the operand is false. */
  void loadTruth(int operand) {
    Kind kind = locals.kind(operand);
    locals.load(operand, kind);
    if (kind == Kind.VALUE) {
      asm.invoke(Value.class, "isTrue");
    } else {
      asm.visitInsn(kind == Kind.LONG ? LCONST_0 : DCONST_0);
      asm.visitInsn(kind == Kind.LONG ? LCMP : DCMPL);
    }
  }

  /** The kind that an operand has, or has always had. */
  private Kind expected(int pc, Instruction instruction, int index) {
    Kind held = locals.kind(instruction.operand(index));
    return held == Kind.VALUE ? Kind.guess(profile.kinds(pc, index)) : held;
  }

  /** The kind to work in, which is {@code VALUE} unless all operands are expected to be numbers. */
  private Kind common(int pc, Instruction instruction) {
    Kind common = Kind.LONG;
    for (int i = 0; i < instruction.operandCount(); i++) {
      Kind kind = expected(pc, instruction, i);
      common = kind.compareTo(common) > 0 ? kind : common;
    }
    return common;
  }

  private void guardOperands(int pc, Instruction instruction) {
    boolean marked = false;
    for (int i = 0; i < instruction.operandCount(); i++) {
      int operand = instruction.operand(i);
      if (locals.kind(operand) == Kind.VALUE) {
        if (!marked) {
          locals.markPosition(pc);
          marked = true;
        }
        locals.guard(operand, expected(pc, instruction, i), exits.toInterpreter(pc));
      }
    }
    locals.spend(instruction.ticks());
  }

  private void loadOperands(int pc, Instruction instruction, Kind common) {
    for (int i = 0; i < instruction.operandCount(); i++) {
      Kind kind = common == Kind.VALUE ? common : expected(pc, instruction, i);
      locals.load(instruction.operand(i), kind);
      if (kind != common) {
        asm.visitInsn(L2D);
      }
    }
  }

  private void calculate(int pc, Instruction instruction, Kind kind) {
    guardOperands(pc, instruction);
    loadOperands(pc, instruction, kind);
    switch (instruction.op()) {
      case ADD, STEP -> asm.visitInsn(kind.opcode(IADD));
      case SUBTRACT -> asm.visitInsn(kind.opcode(ISUB));
      case MULTIPLY, SCALE -> asm.visitInsn(kind.opcode(IMUL));
      case NEGATE -> asm.visitInsn(kind.opcode(INEG));
      default -> divide(pc, instruction, kind);
    }
    locals.store(instruction.destination(), kind);
  }

  private void divide(int pc, Instruction instruction, Kind kind) {
    boolean isModulo = instruction.op() == Op.MODULO;
    int divisor = instruction.operand(1);
    if (divisor < 0 && program.constant(divisor).isTrue()) {
      // It cannot fail, and the JVM multiplies instead.
      asm.visitInsn(kind.opcode(isModulo ? IREM : IDIV));
      return;
    }
    String name = isModulo ? "modulo" : "divide";
    locals.markPosition(pc);
    exits.attempt(
        pc, Risk.THROWS, () -> asm.invoke(Operators.class, name, kind.javaType, kind.javaType));
  }

  private void equality(int pc, Instruction instruction) {
    boolean wantsEqual = instruction.op() == Op.EQUAL;
    if (common(pc, instruction) == Kind.LONG) {
      order(pc, instruction, wantsEqual ? IFEQ : IFNE);
      return;
    }
    locals.spend(instruction.ticks());
    if (isLight(instruction.operand(0)) || isLight(instruction.operand(1))) {
      loadOperands(pc, instruction, Kind.VALUE);
      asm.invoke(Values.class, "equal", Value.class, Value.class);
    } else {
      onValues(pc, instruction, "equal");
    }
    storeWhether(wantsEqual ? IFNE : IFEQ, instruction);
  }

  /** Whether an operand is a constant or a number, and so quick to compare with anything. */
  private boolean isLight(int operand) {
    return operand < 0 || locals.kind(operand) != Kind.VALUE;
  }

  private void onValues(int pc, Instruction instruction, String operator) {
    locals.markPosition(pc);
    locals.loadFrame();
    loadOperands(pc, instruction, Kind.VALUE);
    exits.attempt(
        pc,
        Risk.THROWS,
        () -> asm.invoke(Operators.class, operator, Frame.class, Value.class, Value.class));
  }

  private void order(int pc, Instruction instruction, int test) {
    Kind kind = common(pc, instruction);
    if (kind == Kind.VALUE) {
      locals.spend(instruction.ticks());
      onValues(pc, instruction, "compare");
    } else {
      guardOperands(pc, instruction);
      loadOperands(pc, instruction, kind);
      asm.visitInsn(kind == Kind.LONG ? LCMP : DCMPL);
    }
    storeWhether(test, instruction);
  }

  /** Stores 1 if the {@code int} on the stack passes a test, and otherwise 0. */
  private void storeWhether(int test, Instruction instruction) {
    Label passed = new Label();
    Label end = new Label();
    asm.visitJumpInsn(test, passed);
    asm.visitInsn(LCONST_0);
    asm.visitJumpInsn(GOTO, end);
    asm.visitLabel(passed);
    asm.visitInsn(LCONST_1);
    asm.visitLabel(end);
    locals.store(instruction.destination(), Kind.LONG);
  }
}
