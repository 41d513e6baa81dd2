package dev.firn.lang.compile;

import dev.firn.db.value.Int;
import dev.firn.db.value.Symbol;
import dev.firn.lang.compile.Emitter.Label;
import dev.firn.lang.function.Builtin;
import dev.firn.lang.function.Builtins;
import dev.firn.lang.syntax.Expr;
import java.util.ArrayList;
import java.util.List;

/** Compiles calls of functions and methods. */
final class CallCompiler {
  private final Emitter out;
  private final ExpressionCompiler expressions;
  private final ListCompiler lists;
  private final Builtins builtins;

  CallCompiler(Emitter out, ExpressionCompiler expressions, ListCompiler lists, Builtins builtins) {
    this.out = out;
    this.expressions = expressions;
    this.lists = lists;
    this.builtins = builtins;
  }

  int call(Expr expr) {
    if (expr instanceof Expr.FunctionCall e) {
      return function(e);
    } else if (expr instanceof Expr.MethodCall e) {
      Expr receiver = e.receiver();
      out.tick(receiver == null ? 2 : 0);
      Instruction call =
          receiver == null
              ? emit(e.line(), Op.CALL_SELF, List.of(), e.arguments())
              : emit(e.line(), Op.CALL, List.of(receiver), e.arguments());
      call.name = Symbol.of(e.name());
      return call.destination;
    } else if (expr instanceof Expr.ComputedCall e) {
      Expr receiver = e.receiver();
      Expr target =
          receiver != null ? receiver : new Expr.FunctionCall(e.line(), "this", List.of());
      return emit(e.line(), Op.CALL_COMPUTED, List.of(target, e.name()), e.arguments()).destination;
    }
    return emit(expr.line(), Op.PASS, List.of(), ((Expr.Pass) expr).arguments()).destination;
  }

  private int function(Expr.FunctionCall expr) {
    boolean bare = expr.arguments().isEmpty();
    if (bare && expr.name().equals("this")) {
      out.tick(2);
      return out.compute(out.mark(), Op.THIS).destination;
    }
    Builtin function = builtins.function(expr.name());
    if (function == null) {
      out.error(expr, unknownFunction(expr.name()));
    } else if (bare && expr.name().equals("refresh")) {
      return refresh(expr.line(), function);
    }
    Instruction call = emit(expr.line(), Op.FUNCTION, List.of(), expr.arguments());
    call.function = function;
    call.origin = expr.name();
    return call.destination;
  }

  private String unknownFunction(String name) {
    String near = builtins.nearestFunction(name);
    return "unknown function "
        + name
        + "()"
        + (near == null ? "" : "; did you mean " + near + "()?");
  }

  /** Every busy loop calls {@code refresh()}, and nearly always to no effect. */
  private int refresh(int line, Builtin function) {
    Label fresh = new Label();
    out.line(line);
    out.tick(2);
    out.jump(Op.JUMP_IF_FRESH, fresh);
    Instruction call = out.emit(Op.FUNCTION);
    call.function = function;
    call.origin = function.name();
    out.place(fresh);
    return out.constant(Int.ONE);
  }

  private Instruction emit(int line, Op op, List<Expr> leading, List<Expr> arguments) {
    int mark = out.mark();
    boolean spread = ListCompiler.hasSplice(arguments);
    int[] operands;
    if (spread) {
      operands = new int[leading.size() + 1];
      for (int i = 0; i < leading.size(); i++) {
        operands[i] = expressions.pinned(leading.get(i));
      }
      operands[leading.size()] = lists.list(line, arguments);
    } else {
      List<Expr> all = new ArrayList<>(leading);
      all.addAll(arguments);
      operands = expressions.values(all);
    }
    out.line(line);
    out.tick(2);
    Instruction call = out.compute(mark, op, operands);
    call.spread = spread;
    return call;
  }
}
