package dev.firn.lang.jit;

import static org.objectweb.asm.Opcodes.AASTORE;
import static org.objectweb.asm.Opcodes.ALOAD;
import static org.objectweb.asm.Opcodes.ANEWARRAY;
import static org.objectweb.asm.Opcodes.CHECKCAST;
import static org.objectweb.asm.Opcodes.DUP;
import static org.objectweb.asm.Opcodes.GOTO;
import static org.objectweb.asm.Opcodes.IFEQ;
import static org.objectweb.asm.Opcodes.ILOAD;
import static org.objectweb.asm.Opcodes.INSTANCEOF;
import static org.objectweb.asm.Opcodes.ISTORE;
import static org.objectweb.asm.Opcodes.POP;
import static org.objectweb.asm.Opcodes.POP2;

import dev.firn.db.value.Int;
import dev.firn.db.value.Real;
import dev.firn.db.value.Value;
import dev.firn.lang.compile.Instruction;
import dev.firn.lang.compile.Program;
import dev.firn.lang.run.Frame;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Label;

/**
 * A frame's state as JVM locals. A register has a local for each kind that it is ever held as, and
 * this class tracks which of them is current at the code being written.
 */
final class Locals {
  private static final int FRAME = 1;

  private final Assembler asm;
  private final Program program;

  /** By kind and register, the JVM local; 0 until there is one. */
  private final int[][] homes;

  private final int ticks;
  private final int pc;
  private @Nullable Kind[] kinds;

  Locals(Assembler asm, Program program) {
    this.asm = asm;
    this.program = program;
    this.homes = new int[Kind.values().length][program.registerCount()];
    this.kinds = new Kind[program.registerCount()];
    this.ticks = asm.newLocal(int.class);
    this.pc = asm.newLocal(int.class);
  }

  void loadFrame() {
    asm.visitVarInsn(ALOAD, FRAME);
  }

  void loadTicks() {
    asm.visitVarInsn(ILOAD, ticks);
  }

  void spend(int cost) {
    for (int left = cost; left > 0; left -= Short.MAX_VALUE) {
      asm.visitIincInsn(ticks, -Math.min(left, Short.MAX_VALUE));
    }
  }

  void readTicksFromFrame() {
    loadFrame();
    asm.invoke(Frame.class, "ticks");
    asm.visitVarInsn(ISTORE, ticks);
  }

  /** Notes the instruction being run, so that many instructions can share one way out. */
  void markPosition(int instruction) {
    asm.push(instruction);
    asm.visitVarInsn(ISTORE, pc);
  }

  void writePositionToFrame() {
    loadFrame();
    asm.visitVarInsn(ILOAD, pc);
    loadTicks();
    asm.invoke(Frame.class, "at", int.class, int.class);
  }

  /** How the given registers are held now. */
  Shape snapshot(BitSet live) {
    Kind[] snapshot = new Kind[kinds.length];
    for (int r = live.nextSetBit(0); r >= 0; r = live.nextSetBit(r + 1)) {
      snapshot[r] = kind(r);
    }
    return new Shape(snapshot);
  }

  /** Goes on writing code at a place where registers are held as given. */
  void restore(Shape snapshot) {
    kinds = snapshot.toArray();
  }

  Kind kind(int operand) {
    Kind kind = operand < 0 ? Kind.of(program.constant(operand)) : kinds[operand];
    if (kind == null) {
      throw new IllegalStateException("register " + operand + " is read before it is written");
    }
    return kind;
  }

  /** Jumps away unless the operand's value can be held as the given kind. */
  void guard(int operand, Kind wanted, Label otherwise) {
    Kind held = kind(operand);
    if (wanted == Kind.VALUE || held == wanted) {
      return;
    }
    if (held != Kind.VALUE) {
      asm.visitJumpInsn(GOTO, otherwise);
      return;
    }
    load(operand, Kind.VALUE);
    asm.type(INSTANCEOF, wanted.boxedType);
    asm.visitJumpInsn(IFEQ, otherwise);
  }

  /** Pushes an operand as a kind that it is known to fit. */
  void load(int operand, Kind wanted) {
    Kind held = kind(operand);
    if (operand < 0) {
      loadConstant(program.constant(operand), wanted);
      return;
    }
    asm.visitVarInsn(held.opcode(ILOAD), home(operand, held));
    if (held == wanted) {
      return;
    }
    if (held != Kind.VALUE) {
      asm.invoke(held.boxedType, "of", held.javaType);
    }
    if (wanted != Kind.VALUE) {
      asm.type(CHECKCAST, wanted.boxedType);
      asm.invoke(wanted.boxedType, "value");
    }
  }

  private void loadConstant(Value constant, Kind wanted) {
    switch (wanted) {
      case LONG -> asm.visitLdcInsn(((Int) constant).value());
      case DOUBLE -> asm.visitLdcInsn(((Real) constant).value());
      case VALUE -> asm.constant(constant);
    }
  }

  /** Pops a value into a register, or drops it for {@link Instruction#NONE}. */
  void store(int register, Kind kind) {
    if (register == Instruction.NONE) {
      asm.visitInsn(kind == Kind.VALUE ? POP : POP2);
      return;
    }
    asm.visitVarInsn(kind.opcode(ISTORE), home(register, kind));
    kinds[register] = kind;
  }

  /** Changes how registers are held, to kinds that they are known to fit. */
  void convert(Shape wanted) {
    for (int r = 0; r < wanted.size(); r++) {
      Kind kind = wanted.kind(r);
      if (kind != null && kind != kind(r)) {
        load(r, kind);
        store(r, kind);
      }
    }
  }

  /** Pushes an array of the instruction's operands from the given one on. */
  void loadOperands(Instruction instruction, int first) {
    newArray(instruction.operandCount() - first);
    for (int i = first; i < instruction.operandCount(); i++) {
      fill(i - first, instruction.operand(i));
    }
  }

  /** Pushes the registers as the interpreter keeps them. */
  void loadRegisters() {
    newArray(program.registerCount());
    for (int r = 0; r < kinds.length; r++) {
      if (kinds[r] != null) {
        fill(r, r);
      }
    }
  }

  private void newArray(int length) {
    asm.push(length);
    asm.type(ANEWARRAY, Value.class);
  }

  private void fill(int index, int operand) {
    asm.visitInsn(DUP);
    asm.push(index);
    load(operand, Kind.VALUE);
    asm.visitInsn(AASTORE);
  }

  @SuppressWarnings("EnumOrdinal") // Only an index.
  private int home(int register, Kind kind) {
    int[] ofKind = homes[kind.ordinal()];
    if (ofKind[register] == 0) {
      ofKind[register] = asm.newLocal(kind.javaType);
    }
    return ofKind[register];
  }
}
