package dev.firn.lang.compile;

import dev.firn.db.value.Int;
import dev.firn.db.value.Symbol;
import dev.firn.lang.compile.Emitter.Label;
import dev.firn.lang.syntax.Expr;
import dev.firn.lang.syntax.Operator;

/** Compiles reading and assigning variables, scatter assignment included. */
final class AssignmentCompiler {
  /** The kinds of target in a scatter, in the order in which they must stand. */
  private enum Part {
    REQUIRED,
    OPTIONAL,
    REST
  }

  private final Emitter out;
  private final ExpressionCompiler expressions;

  AssignmentCompiler(Emitter out, ExpressionCompiler expressions) {
    this.out = out;
    this.expressions = expressions;
  }

  int read(int line, String name) {
    out.tick(1);
    Integer local = out.local(name);
    if (local != null) {
      return local;
    }
    out.line(line);
    Instruction get = out.compute(out.mark(), Op.GET_VAR);
    get.name = Symbol.of(name);
    return get.destination;
  }

  /** Stores a value, and yields an operand that holds it; the one given may no longer. */
  private int write(int line, String name, int value) {
    Integer local = out.local(name);
    if (local != null) {
      out.moveLastUse(local, value);
      return local;
    }
    out.line(line);
    out.emit(Op.SET_VAR, value).name = Symbol.of(name);
    return value;
  }

  int assignment(Expr expr) {
    if (expr instanceof Expr.CompoundAssign e) {
      return compound(e);
    } else if (expr instanceof Expr.Step e) {
      return step(e.line(), e.name(), e.delta(), e.prefix());
    } else if (expr instanceof Expr.OptionalAssign e) {
      return unlessTrue(e);
    }
    Expr.Assign assign = (Expr.Assign) expr;
    if (assign.target() instanceof Expr.Variable variable) {
      int value = expressions.value(assign.value());
      out.tick(1);
      return write(assign.line(), variable.name(), value);
    } else if (assign.target() instanceof Expr.ListOf targets) {
      int list = expressions.pinned(assign.value());
      out.tick(1);
      scatter(targets, list);
    } else {
      out.error(assign, "only a variable or a list of variables can stand left of =");
    }
    return out.constant(Int.ONE);
  }

  private int compound(Expr.CompoundAssign expr) {
    boolean adds = expr.operator() == Operator.ADD;
    // Genesis reads "+= 1" as "++", so it adds nothing to a string.
    if (adds && isOne(expr.value())) {
      return step(expr.line(), expr.name(), 1, true);
    }
    int mark = out.mark();
    Expr appended = adds ? ListCompiler.soleElement(expr.value()) : null;
    int value = expressions.value(appended == null ? expr.value() : appended);
    int old = read(expr.line(), expr.name());
    Op op = appended != null ? Op.APPEND : Op.valueOf(expr.operator().name());
    out.line(expr.line());
    out.tick(appended == null ? 2 : 4);
    Instruction change = out.compute(mark, op == Op.MULTIPLY ? Op.SCALE : op, old, value);
    change.origin =
        switch (op) {
          case SUBTRACT -> "MINUS_EQ";
          case MULTIPLY -> "MULT_EQ";
          case DIVIDE -> "DIV_EQ";
          default -> "PLUS_EQ";
        };
    return write(expr.line(), expr.name(), change.destination);
  }

  private static boolean isOne(Expr expr) {
    return (expr instanceof Expr.IntLiteral i && i.value() == 1)
        || (expr instanceof Expr.FloatLiteral f && f.value() == 1.0);
  }

  private int step(int line, String name, int delta, boolean prefix) {
    int old = read(line, name);
    if (!prefix && out.isLocal(old)) {
      old = out.compute(out.mark(), Op.MOVE, old).destination;
    }
    out.line(line);
    out.tick(prefix ? 2 : 1);
    Instruction step = out.compute(out.mark(), Op.STEP, old, out.constant(Int.of(delta)));
    step.origin = (prefix ? "P_" : "") + (delta > 0 ? "INCREMENT" : "DECREMENT");
    int stepped = write(line, name, step.destination);
    return prefix ? stepped : old;
  }

  private int unlessTrue(Expr.OptionalAssign expr) {
    int result = out.temporary();
    int mark = out.mark();
    Label end = new Label();
    out.moveLastUse(result, read(expr.line(), expr.name()));
    out.tick(1);
    out.jump(Op.JUMP_IF, end, result);
    int value = expressions.value(expr.value());
    out.tick(1);
    out.move(result, write(expr.line(), expr.name(), value));
    out.place(end);
    out.release(mark);
    return result;
  }

  private void scatter(Expr.ListOf targets, int list) {
    if (targets.elements().isEmpty()) {
      out.error(targets, "a scatter assignment needs at least one variable");
    }
    out.line(targets.line());
    int size = out.compute(out.mark(), Op.SCATTER_SIZE, list).destination;
    Part reached = Part.REQUIRED;
    int position = 0;
    for (Expr target : targets.elements()) {
      int mark = out.mark();
      Part part = scatterOne(target, list, size, out.constant(Int.of(position++)));
      if (part.compareTo(reached) < 0) {
        out.error(target, "in a scatter, plain variables come first, then ?= ones, then @rest");
      }
      reached = part;
      out.release(mark);
    }
  }

  private Part scatterOne(Expr target, int list, int size, int offset) {
    int line = target.line();
    if (target instanceof Expr.Variable variable) {
      write(line, variable.name(), take(Op.SCATTER_ELEMENT, list, offset));
    } else if (target instanceof Expr.ListOf nested) {
      scatter(nested, take(Op.SCATTER_ELEMENT, list, offset));
    } else if (target instanceof Expr.OptionalAssign optional) {
      Label missing = new Label();
      Label end = new Label();
      out.jump(Op.JUMP_UNLESS, missing, take(Op.LESS, offset, size));
      write(line, optional.name(), take(Op.SCATTER_ELEMENT, list, offset));
      out.jump(Op.JUMP, end);
      out.place(missing);
      write(line, optional.name(), expressions.value(optional.value()));
      out.tick(2);
      out.place(end);
      return Part.OPTIONAL;
    } else if (target instanceof Expr.Splice splice
        && splice.value() instanceof Expr.Variable rest) {
      write(line, rest.name(), take(Op.SCATTER_REST, list, offset));
      return Part.REST;
    } else {
      out.error(target, "a scatter assigns only to name, name ?= default, @name or a nested list");
    }
    return Part.REQUIRED;
  }

  private int take(Op op, int a, int b) {
    return out.compute(out.mark(), op, a, b).destination;
  }
}
