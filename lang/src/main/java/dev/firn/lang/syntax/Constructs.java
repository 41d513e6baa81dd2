package dev.firn.lang.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Walks a method's tree, for code that cares about few kinds of construct. */
public final class Constructs {
  private Constructs() {}

  /** Hands over a construct and then all that is in it, in the order of the source. */
  public static void walk(Construct construct, Consumer<Construct> action) {
    action.accept(construct);
    for (Construct part : partsOf(construct)) {
      walk(part, action);
    }
  }

  /** The constructs that stand directly in one, in the order of the source. */
  public static List<? extends Construct> partsOf(Construct construct) {
    if (construct instanceof Expr expr) {
      return operands(expr);
    } else if (construct instanceof Stmt.Expression s) {
      return List.of(s.value());
    } else if (construct instanceof Stmt.Block s) {
      return s.statements();
    } else if (construct instanceof Stmt.If s) {
      return present(s.condition(), s.whenTrue(), s.whenFalse());
    } else if (construct instanceof Stmt.For s) {
      return loop(s.source(), s.body());
    } else if (construct instanceof Stmt.While s) {
      return present(s.condition(), s.body());
    } else if (construct instanceof Stmt.Switch s) {
      return joined(present(s.subject()), s.cases());
    } else if (construct instanceof Stmt.Return s) {
      return present(s.value());
    } else if (construct instanceof Stmt.Catch s) {
      return present(s.body(), s.handler());
    } else if (construct instanceof Stmt.Case arm) {
      List<Construct> labels = new ArrayList<>();
      arm.labels().forEach(label -> labels.addAll(present(label.value(), label.upTo())));
      return joined(labels, arm.body());
    }
    return List.of();
  }

  private static List<? extends Construct> operands(Expr expr) {
    if (expr instanceof Expr.FunctionCall e) {
      return e.arguments();
    } else if (expr instanceof Expr.Pass e) {
      return e.arguments();
    } else if (expr instanceof Expr.MethodCall e) {
      return joined(present(e.receiver()), e.arguments());
    } else if (expr instanceof Expr.ComputedCall e) {
      return joined(present(e.receiver(), e.name()), e.arguments());
    } else if (expr instanceof Expr.ListOf e) {
      return e.elements();
    } else if (expr instanceof Expr.DictOf e) {
      return e.elements();
    } else if (expr instanceof Expr.BufferOf e) {
      return e.elements();
    } else if (expr instanceof Expr.FrobOf e) {
      return present(e.frobClass(), e.representation(), e.handler());
    } else if (expr instanceof Expr.Splice e) {
      return List.of(e.value());
    } else if (expr instanceof Expr.Index e) {
      return List.of(e.target(), e.index());
    } else if (expr instanceof Expr.Not e) {
      return List.of(e.operand());
    } else if (expr instanceof Expr.Negate e) {
      return List.of(e.operand());
    } else if (expr instanceof Expr.Binary e) {
      return List.of(e.left(), e.right());
    } else if (expr instanceof Expr.And e) {
      return List.of(e.left(), e.right());
    } else if (expr instanceof Expr.Or e) {
      return List.of(e.left(), e.right());
    } else if (expr instanceof Expr.Conditional e) {
      return List.of(e.condition(), e.whenTrue(), e.whenFalse());
    } else if (expr instanceof Expr.Assign e) {
      return List.of(e.target(), e.value());
    } else if (expr instanceof Expr.CompoundAssign e) {
      return List.of(e.value());
    } else if (expr instanceof Expr.OptionalAssign e) {
      return List.of(e.value());
    } else if (expr instanceof Expr.Comprehension e) {
      return loop(e.source(), e.body());
    } else if (expr instanceof Expr.Critical e) {
      return List.of(e.value());
    } else if (expr instanceof Expr.Propagate e) {
      return List.of(e.value());
    }
    return List.of();
  }

  private static List<Construct> loop(LoopSource source, Construct body) {
    return source instanceof LoopSource.Range range
        ? present(range.from(), range.to(), body)
        : present(((LoopSource.Elements) source).collection(), body);
  }

  private static List<Construct> present(@Nullable Construct... parts) {
    List<Construct> present = new ArrayList<>(parts.length);
    for (Construct part : parts) {
      if (part != null) {
        present.add(part);
      }
    }
    return present;
  }

  private static List<Construct> joined(List<Construct> first, List<? extends Construct> rest) {
    first.addAll(rest);
    return first;
  }
}
