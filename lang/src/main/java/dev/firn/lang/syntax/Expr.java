package dev.firn.lang.syntax;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A ColdC expression. Parentheses and unary plus leave no node. */
public sealed interface Expr extends Construct {
  /** The line, from 1, of the operator or name that makes this expression what it is. */
  @Override
  int line();

  /** {@code 42}. A minus sign in front is a {@link Negate}. */
  record IntLiteral(int line, long value) implements Expr {}

  /** {@code 1.5}. */
  record FloatLiteral(int line, double value) implements Expr {}

  /** {@code "text"}. */
  record StringLiteral(int line, String value) implements Expr {}

  /** {@code 'name}. */
  record SymbolLiteral(int line, String name) implements Expr {}

  /** {@code ~name}. */
  record ErrorLiteral(int line, String name) implements Expr {}

  /** {@code #12}. */
  record ObjectNumber(int line, long id) implements Expr {}

  /** {@code $name}, which is looked up each time it is evaluated. */
  record ObjectName(int line, String name) implements Expr {}

  /** A local variable if the method declares the name, else an object variable. */
  record Variable(int line, String name) implements Expr {}

  /** {@code name(arguments)}. */
  record FunctionCall(int line, String name, List<Expr> arguments) implements Expr {}

  /** {@code pass(arguments)}. */
  record Pass(int line, List<Expr> arguments) implements Expr {}

  /** {@code receiver.name(arguments)}; without a receiver, a call on {@code this()}. */
  record MethodCall(int line, @Nullable Expr receiver, String name, List<Expr> arguments)
      implements Expr {}

  /** {@code receiver.(name)(arguments)}; without a receiver, a call on {@code this()}. */
  record ComputedCall(int line, @Nullable Expr receiver, Expr name, List<Expr> arguments)
      implements Expr {}

  /** {@code [elements]}. */
  record ListOf(int line, List<Expr> elements) implements Expr {}

  /** {@code #[elements]}, where each element should evaluate to a pair. */
  record DictOf(int line, List<Expr> elements) implements Expr {}

  /** {@code `[elements]}. */
  record BufferOf(int line, List<Expr> elements) implements Expr {}

  /** {@code <frobClass, representation>} or {@code <frobClass, representation, handler>}. */
  record FrobOf(int line, Expr frobClass, Expr representation, @Nullable Expr handler)
      implements Expr {}

  /** {@code @value}. Stands only directly in a list of arguments or elements. */
  record Splice(int line, Expr value) implements Expr {}

  /** {@code target[index]}. */
  record Index(int line, Expr target, Expr index) implements Expr {}

  /** {@code !operand}. */
  record Not(int line, Expr operand) implements Expr {}

  /** {@code -operand}. */
  record Negate(int line, Expr operand) implements Expr {}

  /** An operator that evaluates both sides. */
  record Binary(int line, Operator operator, Expr left, Expr right) implements Expr {}

  /** {@code left && right}. */
  record And(int line, Expr left, Expr right) implements Expr {}

  /** {@code left || right}. */
  record Or(int line, Expr left, Expr right) implements Expr {}

  /** {@code condition ? whenTrue : whenFalse}, also written with a bar for the colon. */
  record Conditional(int line, Expr condition, Expr whenTrue, Expr whenFalse) implements Expr {}

  /** {@code target = value}. The grammar takes any target; the compiler judges it. */
  record Assign(int line, Expr target, Expr value) implements Expr {}

  /** {@code name += value}, and the same with minus, times and divide. */
  record CompoundAssign(int line, Operator operator, String name, Expr value) implements Expr {}

  /** {@code name ?= value}: assigns if the variable is false, or marks an optional in a scatter. */
  record OptionalAssign(int line, String name, Expr value) implements Expr {}

  /** {@code ++name}, {@code name++}, {@code --name} or {@code name--}; the delta is 1 or -1. */
  record Step(int line, String name, int delta, boolean prefix) implements Expr {}

  /** {@code map variable in source to (body)}, and its three relatives. */
  record Comprehension(int line, Kind kind, String variable, LoopSource source, Expr body)
      implements Expr {
    /** The keyword that the comprehension starts with. */
    public enum Kind {
      MAP,
      HASH,
      FILTER,
      FIND
    }
  }

  /** {@code (| value |)}: an error becomes its code. */
  record Critical(int line, Expr value) implements Expr {}

  /** {@code (> value <)}: an error reaches the caller under its own code. */
  record Propagate(int line, Expr value) implements Expr {}
}
