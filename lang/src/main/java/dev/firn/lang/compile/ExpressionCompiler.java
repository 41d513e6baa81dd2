package dev.firn.lang.compile;

import dev.firn.db.value.Dict;
import dev.firn.db.value.ErrorCode;
import dev.firn.db.value.Int;
import dev.firn.db.value.ListValue;
import dev.firn.db.value.Real;
import dev.firn.db.value.Ref;
import dev.firn.db.value.Symbol;
import dev.firn.db.value.Text;
import dev.firn.db.value.Value;
import dev.firn.lang.compile.Emitter.Label;
import dev.firn.lang.function.Builtins;
import dev.firn.lang.syntax.Expr;
import dev.firn.lang.syntax.LoopSource;
import dev.firn.lang.syntax.Operator;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Compiles expressions. Each yields an operand: a constant, a local's own register, or a temporary
 * that stays taken until the caller releases it.
 */
final class ExpressionCompiler {
  private final Emitter out;
  private final AssignmentCompiler assignments;
  private final CallCompiler calls;
  private final ListCompiler lists;
  private final Effects effects = new Effects();

  ExpressionCompiler(Emitter out, Builtins builtins) {
    this.out = out;
    this.lists = new ListCompiler(out, this);
    this.assignments = new AssignmentCompiler(out, this);
    this.calls = new CallCompiler(out, this, lists, builtins);
  }

  int value(Expr expr) {
    Value literal = literal(expr);
    if (literal != null) {
      out.tick(1);
      return out.constant(literal);
    } else if (expr instanceof Expr.Variable e) {
      return assignments.read(e.line(), e.name());
    } else if (expr instanceof Expr.ObjectName e) {
      Instruction lookup = operation(e.line(), Op.OBJECT, List.of());
      lookup.name = Symbol.of(e.name());
      return lookup.destination;
    } else if (expr instanceof Expr.Binary e) {
      return binary(e);
    } else if (expr instanceof Expr.Index e) {
      return operation(e.line(), Op.INDEX, List.of(e.target(), e.index())).destination;
    } else if (expr instanceof Expr.Not e) {
      return operation(e.line(), Op.NOT, List.of(e.operand())).destination;
    } else if (expr instanceof Expr.Negate e) {
      return negate(e);
    } else if (expr instanceof Expr.And e) {
      return shortCircuit(e.left(), Op.JUMP_UNLESS, e.right());
    } else if (expr instanceof Expr.Or e) {
      return shortCircuit(e.left(), Op.JUMP_IF, e.right());
    } else if (expr instanceof Expr.Conditional e) {
      return conditional(e);
    } else if (expr instanceof Expr.ListOf e) {
      return lists.literal(e);
    } else if (expr instanceof Expr.DictOf e) {
      return lists.dictionary(e);
    } else if (expr instanceof Expr.BufferOf e) {
      return lists.buffer(e);
    } else if (expr instanceof Expr.FrobOf e) {
      return frob(e);
    } else if (expr instanceof Expr.Comprehension e) {
      return comprehension(e);
    } else if (expr instanceof Expr.Critical e) {
      return critical(e);
    } else if (expr instanceof Expr.Propagate e) {
      return propagate(e);
    }
    return Effects.isAssignment(expr) ? assignments.assignment(expr) : calls.call(expr);
  }

  static @Nullable Value literal(Expr expr) {
    if (expr instanceof Expr.IntLiteral e) {
      return Int.of(e.value());
    } else if (expr instanceof Expr.StringLiteral e) {
      return Text.of(e.value());
    } else if (expr instanceof Expr.SymbolLiteral e) {
      return Symbol.of(e.name());
    } else if (expr instanceof Expr.ErrorLiteral e) {
      return ErrorCode.of(e.name());
    } else if (expr instanceof Expr.FloatLiteral e) {
      return Real.of(e.value());
    } else if (expr instanceof Expr.ObjectNumber e) {
      return Ref.of(e.id());
    }
    return null;
  }

  /** Evaluates an expression for its effects. */
  void discard(Expr expr) {
    value(expr);
    out.tick(1);
  }

  /** Yields an operand that keeps its value whatever the code that follows assigns. */
  int pinned(Expr expr) {
    int operand = value(expr);
    if (!out.isLocal(operand)) {
      return operand;
    }
    return out.compute(out.mark(), Op.MOVE, operand).destination;
  }

  /** Evaluates expressions in order. A local is copied only if a later one might assign it. */
  int[] values(List<Expr> exprs) {
    int lastAssigning = exprs.size() - 1;
    while (lastAssigning > 0 && !effects.assigns(exprs.get(lastAssigning))) {
      lastAssigning--;
    }
    int[] operands = new int[exprs.size()];
    for (int i = 0; i < operands.length; i++) {
      operands[i] = i < lastAssigning ? pinned(exprs.get(i)) : value(exprs.get(i));
    }
    return operands;
  }

  void jumpUnless(Expr condition, Label target) {
    int mark = out.mark();
    int operand = value(condition);
    out.tick(1);
    out.jump(Op.JUMP_UNLESS, target, operand);
    out.release(mark);
  }

  private Instruction operation(int line, Op op, List<Expr> operands) {
    int mark = out.mark();
    int[] values = values(operands);
    out.line(line);
    out.tick(1);
    return out.compute(mark, op, values);
  }

  private int binary(Expr.Binary expr) {
    Expr appended = expr.operator() == Operator.ADD ? ListCompiler.soleElement(expr.right()) : null;
    if (appended != null) {
      out.tick(2);
      return operation(expr.line(), Op.APPEND, List.of(expr.left(), appended)).destination;
    }
    Op op = Op.valueOf(expr.operator().name());
    return operation(expr.line(), op, List.of(expr.left(), expr.right())).destination;
  }

  private int negate(Expr.Negate expr) {
    if (expr.operand() instanceof Expr.IntLiteral number) {
      out.tick(2);
      return out.constant(Int.of(-number.value()));
    }
    return operation(expr.line(), Op.NEGATE, List.of(expr.operand())).destination;
  }

  /** Evaluates an expression into a temporary that the caller has taken. */
  void into(int result, Expr expr) {
    int mark = out.mark();
    out.moveLastUse(result, value(expr));
    out.release(mark);
  }

  private int shortCircuit(Expr left, Op skip, Expr right) {
    int result = out.temporary();
    Label end = new Label();
    into(result, left);
    out.tick(1);
    out.jump(skip, end, result);
    into(result, right);
    out.place(end);
    return result;
  }

  private int conditional(Expr.Conditional expr) {
    int result = out.temporary();
    Label otherwise = new Label();
    Label end = new Label();
    jumpUnless(expr.condition(), otherwise);
    into(result, expr.whenTrue());
    out.tick(1);
    out.jump(Op.JUMP, end);
    out.place(otherwise);
    into(result, expr.whenFalse());
    out.place(end);
    return result;
  }

  private int frob(Expr.FrobOf expr) {
    List<Expr> parts = new ArrayList<>(List.of(expr.frobClass(), expr.representation()));
    Expr handler = expr.handler();
    if (handler != null) {
      parts.add(handler);
    }
    return operation(expr.line(), handler == null ? Op.FROB : Op.HANDLED_FROB, parts).destination;
  }

  private int comprehension(Expr.Comprehension expr) {
    Expr.Comprehension.Kind kind = expr.kind();
    String origin = kind == Expr.Comprehension.Kind.HASH ? "OP_MAPHASH" : "OP_" + kind.name();
    int result = out.temporary();
    int mark = out.mark();
    Value empty =
        switch (kind) {
          case MAP, FILTER -> ListValue.EMPTY;
          case HASH -> Dict.EMPTY;
          case FIND -> Int.ZERO;
        };
    out.tick(2);
    out.move(result, out.constant(empty));
    OpenLoop loop = OpenLoop.over(expr, expr.variable(), expr.source(), origin, out, this);
    int outcome = value(expr.body());
    out.line(expr.line());
    switch (kind) {
      case MAP -> out.emitInto(result, Op.APPEND, result, outcome).origin = origin;
      case HASH -> out.emitInto(result, Op.ADD_PAIR, result, outcome);
      case FILTER, FIND -> {
        Label rejected = new Label();
        out.jump(Op.JUMP_UNLESS, rejected, outcome);
        if (kind == Expr.Comprehension.Kind.FILTER) {
          out.emitInto(result, Op.APPEND, result, loop.variable()).origin = origin;
        } else {
          found(expr, loop, result);
        }
        out.place(rejected);
      }
    }
    loop.close();
    out.release(mark);
    return result;
  }

  /** Leaves a {@code find} with the number of a range, or the position in a collection. */
  private void found(Expr.Comprehension expr, OpenLoop loop, int result) {
    boolean isRange = expr.source() instanceof LoopSource.Range;
    out.tick(2);
    out.emitInto(result, Op.STEP, loop.counter(), out.constant(Int.of(isRange ? -1 : 0)));
    out.jump(Op.JUMP, loop.end());
  }

  private int critical(Expr.Critical expr) {
    int result = out.temporary();
    Label end = new Label();
    out.tick(1);
    Scope scope = out.enter(Scope.Kind.CRITICAL, List.of());
    into(result, expr.value());
    out.leave(scope);
    out.tick(1);
    out.jump(Op.JUMP, end);
    out.placeTarget(scope);
    out.emitInto(result, Op.CAUGHT);
    out.place(end);
    return result;
  }

  private int propagate(Expr.Propagate expr) {
    out.tick(1);
    Scope scope = out.enter(Scope.Kind.PROPAGATE, List.of());
    int result = value(expr.value());
    out.leave(scope);
    out.tick(1);
    return result;
  }
}
