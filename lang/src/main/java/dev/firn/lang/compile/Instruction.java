package dev.firn.lang.compile;

import static java.util.Objects.requireNonNull;

import dev.firn.db.value.Symbol;
import dev.firn.lang.function.Builtin;
import org.jspecify.annotations.Nullable;

/**
 * One step of a {@link Program}. An operand from 0 up is a register, and {@code ~n} is the
 * program's constant {@code n}. Only the compiler sets its fields.
 */
public final class Instruction {
  /** Stands for no destination register. */
  public static final int NONE = -1;

  final Op op;
  final int[] operands;
  final int line;
  int destination = NONE;
  int ticks;
  int target;
  boolean spread;
  String origin;
  @Nullable Symbol name;
  @Nullable Builtin function;
  @Nullable Scope scope;
  int handlerDepth;

  Instruction(Op op, int[] operands, int line) {
    this.op = op;
    this.operands = operands;
    this.line = line;
    this.origin = op.origin();
  }

  public Op op() {
    return op;
  }

  public int operandCount() {
    return operands.length;
  }

  public int operand(int index) {
    return operands[index];
  }

  public int destination() {
    return destination;
  }

  /** The line of the source that it came from. */
  public int line() {
    return line;
  }

  /** What it costs: the number of Genesis's opcodes that it stands for. */
  public int ticks() {
    return ticks;
  }

  /** Where it jumps to. */
  public int target() {
    return target;
  }

  /** Whether a call's one argument operand is a list of all the arguments. */
  public boolean isSpread() {
    return spread;
  }

  /** The opcode or function that a traceback names when it fails. */
  public String origin() {
    return origin;
  }

  public boolean hasName() {
    return name != null;
  }

  /** The variable, object or method that it names. */
  public Symbol name() {
    return requireNonNull(name);
  }

  public Builtin function() {
    return requireNonNull(function);
  }

  /** The innermost construct that has a say in its errors. */
  public @Nullable Scope scope() {
    return scope;
  }

  /** How many {@code with} handlers it stands in. */
  public int handlerDepth() {
    return handlerDepth;
  }
}
