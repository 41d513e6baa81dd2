package dev.firn.builtins.lint;

import dev.firn.builtins.lint.PatternChecks.Groups;
import dev.firn.lang.syntax.Construct;
import dev.firn.lang.syntax.Constructs;
import dev.firn.lang.syntax.Expr;
import dev.firn.lang.syntax.ParsedSource;
import dev.firn.lang.syntax.Stmt;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Finds the indexes into a match that its pattern cannot fill. It follows a match into a local
 * variable, for as long as every way through the method leaves that match there.
 */
final class GroupChecks {
  /** Following more would make each branch cost as much as the method is long. */
  private static final int MOST_FOLLOWED = 50;

  private final ParsedSource source;
  private final PatternChecks patterns;
  private final List<Problem> problems;
  private final Set<String> locals = new HashSet<>();
  private final Map<String, Groups> held = new HashMap<>();

  GroupChecks(ParsedSource source, PatternChecks patterns, List<Problem> problems) {
    this.source = source;
    this.patterns = patterns;
    this.problems = problems;
    source.syntax().locals().forEach(local -> locals.add(local.name()));
  }

  /** Such as {@code the pattern has 2 groups}. */
  static String has(int count, String noun) {
    return "the pattern has " + (count == 0 ? "no" : count) + " " + noun + (count == 1 ? "" : "s");
  }

  void check() {
    // A statement that did not parse may have set any variable.
    if (!source.mistakes().isEmpty()) {
      locals.clear();
    }
    source.syntax().body().forEach(this::visit);
  }

  private void visit(Construct construct) {
    if (construct instanceof Expr.Assign assignment) {
      assign(assignment);
      return;
    }
    boolean jumps =
        construct instanceof Stmt.For
            || construct instanceof Stmt.While
            || construct instanceof Stmt.Catch
            || construct instanceof Expr.Comprehension;
    if (jumps) {
      forgetAllSetIn(construct);
    }
    List<? extends Construct> parts = Constructs.partsOf(construct);
    for (int i = 0; i < parts.size(); i++) {
      if (mayBeSkipped(construct, i)) {
        Map<String, Groups> before = new HashMap<>(held);
        visit(parts.get(i));
        held.entrySet().retainAll(before.entrySet());
      } else {
        visit(parts.get(i));
      }
    }
    if (construct instanceof Expr.Index e && e.index() instanceof Expr.IntLiteral index) {
      checkIndex(groupsIn(e.target()), index.value(), index);
    }
    forgetSetBy(construct);
  }

  private static boolean mayBeSkipped(Construct construct, int part) {
    return construct instanceof Stmt.Catch
        || (part > 0
            && (construct instanceof Stmt.If
                || construct instanceof Stmt.Switch
                || construct instanceof Stmt.For
                || construct instanceof Stmt.While
                || construct instanceof Expr.Comprehension
                || construct instanceof Expr.Conditional
                || construct instanceof Expr.And
                || construct instanceof Expr.Or));
  }

  private void assign(Expr.Assign assignment) {
    visit(assignment.value());
    Groups groups = groupsIn(assignment.value());
    forgetSetBy(assignment);
    if (assignment.target() instanceof Expr.ListOf scatter) {
      for (int i = 0; i < scatter.elements().size(); i++) {
        if (scatter.elements().get(i) instanceof Expr.Variable target) {
          checkIndex(groups, i + 1, target);
        }
      }
    } else if (assignment.target() instanceof Expr.Variable variable
        && groups != null
        && locals.contains(variable.name())
        && held.size() < MOST_FOLLOWED) {
      held.put(variable.name(), groups);
    }
  }

  private void forgetAllSetIn(Construct construct) {
    if (!held.isEmpty()) {
      Constructs.walk(construct, this::forgetSetBy);
    }
  }

  private void forgetSetBy(Construct construct) {
    if (construct instanceof Expr.Assign assignment) {
      Constructs.walk(assignment.target(), part -> held.remove(VariableChecks.variableOf(part)));
    } else if (construct instanceof Stmt.For loop) {
      held.remove(loop.variable());
    } else if (construct instanceof Expr.Comprehension loop) {
      held.remove(loop.variable());
    } else if (!(construct instanceof Expr.Variable)) {
      held.remove(VariableChecks.variableOf(construct));
    }
  }

  private @Nullable Groups groupsIn(Expr value) {
    if (value instanceof Expr.Variable variable) {
      return held.get(variable.name());
    } else if (value instanceof Expr.Assign assignment) {
      return groupsIn(assignment.value());
    } else if (value instanceof Expr.Critical critical) {
      return groupsIn(critical.value());
    } else if (value instanceof Expr.Propagate propagate) {
      return groupsIn(propagate.value());
    }
    return patterns.groupsOf(value);
  }

  private void checkIndex(@Nullable Groups groups, long index, Construct where) {
    if (groups == null) {
      return;
    }
    long last =
        switch (groups.function()) {
          case "match_regexp", "regexp_exec" -> groups.count() + 1L;
          case "regexp" -> Math.max(1, groups.count());
          case "match_pattern" -> groups.count();
          default -> Long.MAX_VALUE;
        };
    if (index > last) {
      String message =
          "%s, so %s() never fills element %s"
              .formatted(
                  has(
                      groups.count(),
                      groups.function().equals("match_pattern") ? "wildcard" : "group"),
                  groups.function(),
                  index);
      problems.add(new Problem(ProblemKind.GROUP_INDEX, source.range(where), message));
    }
  }
}
