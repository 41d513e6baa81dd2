package dev.firn.lang.compile;

import dev.firn.db.value.ErrorCode;
import dev.firn.lang.compile.Emitter.Label;
import dev.firn.lang.function.Builtins;
import dev.firn.lang.syntax.CompileException;
import dev.firn.lang.syntax.Expr;
import dev.firn.lang.syntax.MethodSyntax;
import dev.firn.lang.syntax.Stmt;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Compiles a method's statements.
 *
 * <p>Throughout the compiler, a construct is charged the ticks that Genesis spends on it, one for
 * each of its opcodes. Worlds place their {@code refresh()} calls by that count.
 */
public final class MethodCompiler {
  private final Emitter out;
  private final ExpressionCompiler expressions;
  private @Nullable OpenLoop loop;

  private MethodCompiler(Emitter out, Builtins builtins) {
    this.out = out;
    this.expressions = new ExpressionCompiler(out, builtins);
  }

  public static Program compile(MethodSyntax syntax, Builtins builtins) throws CompileException {
    Emitter out = new Emitter(syntax);
    MethodCompiler compiler = new MethodCompiler(out, builtins);
    compiler.statements(syntax.body());
    compiler.returnValue(null);
    return out.finish();
  }

  private void statements(List<Stmt> statements) {
    for (Stmt statement : statements) {
      statement(statement);
    }
  }

  private void statement(Stmt statement) {
    int mark = out.mark();
    out.line(statement.line());
    if (statement instanceof Stmt.Expression s) {
      expressions.discard(s.value());
    } else if (statement instanceof Stmt.Block s) {
      statements(s.statements());
    } else if (statement instanceof Stmt.If s) {
      ifElse(s);
    } else if (statement instanceof Stmt.For s) {
      body(OpenLoop.over(s, s.variable(), s.source(), out, expressions), s.body());
    } else if (statement instanceof Stmt.While s) {
      body(OpenLoop.whileTrue(s.condition(), out, expressions), s.body());
    } else if (statement instanceof Stmt.Switch s) {
      switchCases(s);
    } else if (statement instanceof Stmt.Break || statement instanceof Stmt.Continue) {
      leaveRound(statement);
    } else if (statement instanceof Stmt.Return s) {
      returnValue(s.value());
    } else if (statement instanceof Stmt.Catch s) {
      catchErrors(s);
    }
    out.release(mark);
  }

  private void ifElse(Stmt.If statement) {
    Label otherwise = new Label();
    expressions.jumpUnless(statement.condition(), otherwise);
    statement(statement.whenTrue());
    Stmt whenFalse = statement.whenFalse();
    if (whenFalse == null) {
      out.place(otherwise);
      return;
    }
    Label end = new Label();
    out.tick(1);
    out.jump(Op.JUMP, end);
    out.place(otherwise);
    statement(whenFalse);
    out.place(end);
  }

  private void body(OpenLoop inner, Stmt body) {
    OpenLoop outer = loop;
    loop = inner;
    statement(body);
    loop = outer;
    inner.close();
  }

  private void leaveRound(Stmt statement) {
    boolean breaks = statement instanceof Stmt.Break;
    if (loop == null) {
      out.error(statement, (breaks ? "break" : "continue") + " is not inside a loop");
      return;
    }
    out.tick(1);
    out.jump(Op.JUMP, breaks ? loop.end() : loop.head());
  }

  private void returnValue(@Nullable Expr value) {
    int result =
        value == null ? out.compute(out.mark(), Op.THIS).destination : expressions.value(value);
    out.tick(1);
    out.emit(Op.RETURN, result);
  }

  private void switchCases(Stmt.Switch statement) {
    int subject = expressions.pinned(statement.subject());
    out.tick(1);
    Label end = new Label();
    List<Stmt> byDefault = List.of();
    List<Stmt.Case> cases = statement.cases();
    for (int i = 0; i < cases.size(); i++) {
      Stmt.Case arm = cases.get(i);
      if (!arm.labels().isEmpty()) {
        arm(subject, arm, end);
      } else if (i == cases.size() - 1) {
        byDefault = arm.body();
      } else {
        out.error(arm, "default must be the last case of its switch");
      }
    }
    out.tick(1);
    statements(byDefault);
    out.place(end);
  }

  private void arm(int subject, Stmt.Case arm, Label end) {
    Label body = new Label();
    Label next = new Label();
    for (int i = 0; i < arm.labels().size(); i++) {
      boolean last = i == arm.labels().size() - 1;
      int mark = out.mark();
      Stmt.Label label = arm.labels().get(i);
      Expr upTo = label.upTo();
      Instruction test;
      if (upTo == null) {
        int value = expressions.value(label.value());
        out.tick(1);
        test = out.compute(mark, Op.EQUAL, subject, value);
      } else {
        int[] bounds = expressions.values(List.of(label.value(), upTo));
        out.tick(1);
        test = out.compute(mark, Op.IN_RANGE, subject, bounds[0], bounds[1]);
        test.origin = last ? "LAST_CASE_RANGE" : "CASE_RANGE";
      }
      out.jump(last ? Op.JUMP_UNLESS : Op.JUMP_IF, last ? next : body, test.destination);
      out.release(mark);
    }
    out.place(body);
    statements(arm.body());
    out.tick(1);
    out.jump(Op.JUMP, end);
    out.place(next);
  }

  private void catchErrors(Stmt.Catch statement) {
    List<ErrorCode> codes = new ArrayList<>();
    for (String code : statement.codes()) {
      codes.add(ErrorCode.of(code));
    }
    Label end = new Label();
    out.tick(1);
    Scope scope = out.enter(Scope.Kind.CATCH, codes);
    statement(statement.body());
    out.leave(scope);
    out.tick(1);
    out.jump(Op.JUMP, end);

    out.placeTarget(scope);
    out.nestHandlers(1);
    // The handler's first instruction tells the frame at what depth to keep the error.
    out.emit(Op.TICK);
    Stmt handler = statement.handler();
    if (handler != null) {
      statement(handler);
    }
    out.nestHandlers(-1);
    out.tick(1);
    out.place(end);
  }
}
