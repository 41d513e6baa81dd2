package dev.firn.builtins.lint;

import dev.firn.db.object.Access;
import dev.firn.db.object.MethodFlag;
import dev.firn.lang.function.Parameters;
import dev.firn.lang.syntax.Construct;
import dev.firn.lang.syntax.Constructs;
import dev.firn.lang.syntax.Expr;
import dev.firn.lang.syntax.NearestName;
import dev.firn.lang.syntax.ParsedSource;
import dev.firn.lang.syntax.Parser;
import dev.firn.lang.syntax.SourceRange;
import dev.firn.lang.syntax.Stmt;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Checks the calls whose receiver is known, and whether a call can reach a method at all. */
final class MethodChecks {
  /** Classes are few and old, so the first descendants are the ones that define methods. */
  private static final int MOST_DESCENDANTS = 1000;

  private final Function<String, @Nullable KnownObject> objects;
  private final Map<KnownObject, Collection<KnownObject>> families = new HashMap<>();
  private final Map<KnownMethod, Parameters> parameters = new HashMap<>();

  MethodChecks(Function<String, @Nullable KnownObject> objects) {
    this.objects = objects;
  }

  static void checkShadowing(
      KnownObject definer, String name, Access access, List<Problem> problems) {
    KnownObject winner = null;
    for (KnownObject ancestor : definer.lineage()) {
      KnownMethod method = ancestor.equals(definer) ? null : ancestor.method(name);
      if (method != null
          && method.flags().contains(MethodFlag.NOOVERRIDE)
          && (method.access() == Access.FROB) == (access == Access.FROB)) {
        winner = ancestor;
      }
    }
    if (winner != null) {
      String message =
          "%s.%s() is nooverride, so no call reaches this method; give it another name"
              .formatted(winner.label(), name);
      problems.add(new Problem(ProblemKind.SHADOWED, SourceRange.on(1, 0, 0), message));
    }
  }

  void checkCalls(
      ParsedSource source,
      Construct construct,
      @Nullable KnownObject definer,
      List<Problem> problems,
      Runnable checkTime) {
    if (construct instanceof Expr.MethodCall call) {
      checkTime.run();
      Problem problem = check(source, call, definer);
      if (problem != null) {
        problems.add(problem);
      }
    }
    for (Construct part : Constructs.partsOf(construct)) {
      if (!expectsNoMethod(construct, part)) {
        checkCalls(source, part, definer, problems, checkTime);
      }
    }
  }

  private static boolean expectsNoMethod(Construct construct, Construct part) {
    return construct instanceof Stmt.Catch guard
        && guard.codes().contains("methodnf")
        && part.equals(guard.body());
  }

  private @Nullable Problem check(
      ParsedSource source, Expr.MethodCall call, @Nullable KnownObject definer) {
    Receiver receiver = Receiver.of(call.receiver(), definer, objects);
    if (receiver == null || !receiver.object().isWhollyKnown()) {
      return null;
    }
    Collection<? extends KnownObject> lineage = receiver.object().lineage();
    if (definitions(lineage, call.name()).stream().anyMatch(m -> takes(m, receiver, call))) {
      return null;
    }
    List<KnownMethod> found =
        definitions(receiver.isThis() ? family(receiver.object()) : lineage, call.name());
    SourceRange name = source.name(call).range();
    if (found.isEmpty()) {
      List<String> names = new ArrayList<>();
      lineage.forEach(ancestor -> names.addAll(ancestor.methodNames()));
      return Problem.misspelt(
          ProblemKind.UNKNOWN_METHOD,
          name,
          receiver.object().label() + " has no method " + call.name() + "()",
          NearestName.among(call.name(), names),
          "()");
    } else if (found.stream().anyMatch(method -> takes(method, receiver, call))) {
      return null;
    }
    Parameters wanted = parametersOf(found.get(0));
    String message = receiver.count(call).describe(wanted.signature(call.name()), wanted);
    return new Problem(ProblemKind.METHOD_ARGUMENTS, name, message);
  }

  private boolean takes(KnownMethod method, Receiver receiver, Expr.MethodCall call) {
    return method.flags().contains(MethodFlag.NATIVE)
        || receiver.count(call).fits(parametersOf(method));
  }

  private Parameters parametersOf(KnownMethod method) {
    return parameters.computeIfAbsent(
        method, known -> Parameters.of(Parser.read(headOf(known.source())).syntax()));
  }

  /** Lines enough for the parameters, which end at the first semicolon or the second. */
  private static List<String> headOf(List<String> source) {
    int end = 0;
    for (int ended = 0; end < source.size() && ended < 2; end++) {
      ended += source.get(end).contains(";") ? 1 : 0;
    }
    return source.subList(0, end);
  }

  private static List<KnownMethod> definitions(
      Collection<? extends KnownObject> searched, String name) {
    List<KnownMethod> found = new ArrayList<>();
    for (KnownObject object : searched) {
      KnownMethod method = object.method(name);
      if (method != null) {
        found.add(method);
      }
    }
    return found;
  }

  /** Wherever {@code this()} may get a method from, since it may be any descendant. */
  private Collection<KnownObject> family(KnownObject definer) {
    return families.computeIfAbsent(
        definer,
        unused -> {
          List<KnownObject> descendants = new ArrayList<>(List.of(definer));
          Set<KnownObject> family = new LinkedHashSet<>();
          for (int i = 0; i < descendants.size(); i++) {
            family.addAll(descendants.get(i).lineage());
            descendants.addAll(descendants.get(i).children(MOST_DESCENDANTS - descendants.size()));
          }
          return family;
        });
  }
}
