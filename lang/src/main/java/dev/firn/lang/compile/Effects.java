package dev.firn.lang.compile;

import dev.firn.lang.syntax.Expr;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Knows which expressions may assign a local. In {@code x + (x = 2)} the first {@code x} must be
 * copied; nearly everywhere else an instruction can read a local's own register.
 */
final class Effects {
  // Nested expressions ask about the same subtrees again.
  private final IdentityHashMap<Expr, Boolean> known = new IdentityHashMap<>();

  static boolean isAssignment(Expr expr) {
    return expr instanceof Expr.Assign
        || expr instanceof Expr.CompoundAssign
        || expr instanceof Expr.OptionalAssign
        || expr instanceof Expr.Step;
  }

  boolean assigns(Expr expr) {
    if (isAssignment(expr) || expr instanceof Expr.Comprehension) {
      return true;
    }
    Boolean answer = known.get(expr);
    if (answer == null) {
      answer = false;
      for (Expr part : parts(expr)) {
        answer = answer || assigns(part);
      }
      known.put(expr, answer);
    }
    return answer;
  }

  private static List<Expr> parts(Expr expr) {
    if (expr instanceof Expr.Binary e) {
      return List.of(e.left(), e.right());
    } else if (expr instanceof Expr.Index e) {
      return List.of(e.target(), e.index());
    } else if (expr instanceof Expr.FunctionCall e) {
      return e.arguments();
    } else if (expr instanceof Expr.MethodCall e) {
      return with(e.arguments(), e.receiver());
    } else if (expr instanceof Expr.ComputedCall e) {
      return with(with(e.arguments(), e.name()), e.receiver());
    } else if (expr instanceof Expr.Pass e) {
      return e.arguments();
    } else if (expr instanceof Expr.ListOf e) {
      return e.elements();
    } else if (expr instanceof Expr.DictOf e) {
      return e.elements();
    } else if (expr instanceof Expr.BufferOf e) {
      return e.elements();
    } else if (expr instanceof Expr.FrobOf e) {
      return with(List.of(e.frobClass(), e.representation()), e.handler());
    } else if (expr instanceof Expr.And e) {
      return List.of(e.left(), e.right());
    } else if (expr instanceof Expr.Or e) {
      return List.of(e.left(), e.right());
    } else if (expr instanceof Expr.Conditional e) {
      return List.of(e.condition(), e.whenTrue(), e.whenFalse());
    } else if (expr instanceof Expr.Splice e) {
      return List.of(e.value());
    } else if (expr instanceof Expr.Not e) {
      return List.of(e.operand());
    } else if (expr instanceof Expr.Negate e) {
      return List.of(e.operand());
    } else if (expr instanceof Expr.Critical e) {
      return List.of(e.value());
    } else if (expr instanceof Expr.Propagate e) {
      return List.of(e.value());
    }
    return List.of();
  }

  private static List<Expr> with(List<Expr> parts, @Nullable Expr another) {
    List<Expr> all = new ArrayList<>(parts);
    if (another != null) {
      all.add(another);
    }
    return all;
  }
}
