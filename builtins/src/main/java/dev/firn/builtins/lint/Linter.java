package dev.firn.builtins.lint;

import dev.firn.db.object.Access;
import dev.firn.db.object.Database;
import dev.firn.lang.compile.MethodCompiler;
import dev.firn.lang.function.Builtin;
import dev.firn.lang.function.Builtins;
import dev.firn.lang.syntax.CompileError;
import dev.firn.lang.syntax.CompileException;
import dev.firn.lang.syntax.Construct;
import dev.firn.lang.syntax.Constructs;
import dev.firn.lang.syntax.Expr;
import dev.firn.lang.syntax.ParsedSource;
import dev.firn.lang.syntax.SourceRange;
import dev.firn.lang.syntax.Stmt;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Checks methods. It remembers what it learns of the objects, so they must not change meanwhile.
 */
public final class Linter {
  static final Comparator<Problem> SOURCE_ORDER =
      Comparator.comparingInt((Problem problem) -> problem.range().line())
          .thenComparingInt(problem -> problem.range().column());

  private final Builtins builtins;
  private final MethodChecks methods;
  private final Runnable checkTime;

  /**
   * Checks against any objects.
   *
   * @param objects finds an object by its name
   * @param checkTime is run now and then, and may throw to end a check
   */
  public Linter(
      Builtins builtins, Function<String, @Nullable KnownObject> objects, Runnable checkTime) {
    this.builtins = builtins;
    this.methods = new MethodChecks(objects);
    this.checkTime = checkTime;
  }

  /** Checks against the objects of a world, on that world's thread. */
  public static WorldLinter in(Database database, Builtins builtins) {
    return new WorldLinter(database, builtins, () -> {});
  }

  /**
   * The problems of a method, in the order of its source.
   *
   * @param definer the object that it is on, if that is known
   * @param name null for code that is run without being kept
   */
  public List<Problem> check(
      ParsedSource source, @Nullable KnownObject definer, @Nullable String name, Access access) {
    List<Problem> problems = new ArrayList<>();
    source
        .mistakes()
        .forEach(m -> problems.add(new Problem(ProblemKind.SYNTAX, m.range(), m.message())));
    checkTime.run();
    compile(source, problems);
    PatternChecks patterns = new PatternChecks(source, builtins, problems);
    VariableChecks variables = new VariableChecks(source, definer, problems);
    for (Stmt statement : source.syntax().body()) {
      Constructs.walk(
          statement,
          construct -> {
            checkTime.run();
            countArguments(source, construct, problems);
            patterns.check(construct);
            variables.check(construct);
          });
      methods.checkCalls(source, statement, definer, problems, checkTime);
    }
    new GroupChecks(source, patterns, problems).check();
    variables.checkUse();
    if (definer != null && name != null) {
      MethodChecks.checkShadowing(definer, name, access, problems);
    }
    problems.sort(SOURCE_ORDER);
    return problems;
  }

  private void compile(ParsedSource source, List<Problem> problems) {
    try {
      MethodCompiler.compile(source.syntax(), builtins);
    } catch (CompileException refusal) {
      for (CompileError error : refusal.errors()) {
        checkTime.run();
        Construct refused = error.construct();
        // The loop around a break may be the very statement that did not parse.
        boolean isEcho =
            !source.mistakes().isEmpty()
                && (refused instanceof Stmt.Break || refused instanceof Stmt.Continue);
        if (refused != null && !isEcho) {
          problems.add(problem(source, refused, error.message()));
        }
      }
    }
  }

  private Problem problem(ParsedSource source, Construct refused, String message) {
    SourceRange name = source.name(refused).range();
    if (refused instanceof Expr.FunctionCall call && message.startsWith("unknown function")) {
      return new Problem(
          ProblemKind.UNKNOWN_FUNCTION, name, message, builtins.nearestFunction(call.name()));
    } else if (refused instanceof Expr.Assign assignment) {
      return new Problem(ProblemKind.SYNTAX, source.range(assignment.target()), message);
    }
    boolean isShort = refused instanceof Expr && !(refused instanceof Expr.Comprehension);
    return new Problem(ProblemKind.SYNTAX, isShort ? source.range(refused) : name, message);
  }

  private void countArguments(ParsedSource source, Construct construct, List<Problem> problems) {
    if (construct instanceof Expr.FunctionCall call) {
      Builtin function = builtins.function(call.name());
      ArgumentCount count = ArgumentCount.of(call.arguments());
      if (function != null && !count.fits(function.parameters())) {
        String message = count.describe(function.signature(), function.parameters());
        problems.add(new Problem(ProblemKind.ARGUMENT_COUNT, source.range(call), message));
      }
    }
  }
}
