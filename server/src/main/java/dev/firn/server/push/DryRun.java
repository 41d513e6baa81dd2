package dev.firn.server.push;

import dev.firn.builtins.Catalog;
import dev.firn.builtins.lint.Linter;
import dev.firn.builtins.lint.Problem;
import dev.firn.builtins.lint.WorldLinter;
import dev.firn.db.object.Authorship;
import dev.firn.db.object.ColdObject;
import dev.firn.db.object.Method;
import dev.firn.lang.syntax.CompileException;
import dev.firn.lang.task.Engine;
import dev.firn.lang.task.EngineOptions;
import dev.firn.lang.textdump.Location;
import java.util.List;

/** Makes a plan's edits on the snapshot, to find what is wrong with them before the world does. */
final class DryRun {
  private final WorldText world;
  private final Findings findings;
  private final Engine engine;
  private final Patch patch;
  private int editsMade;

  DryRun(WorldText world, Plan plan) {
    this.world = world;
    this.findings = plan.findings();
    this.patch = plan.patch();
    this.engine =
        new Engine(
            world.database(),
            Catalog.of(world.database().dialect()),
            EngineOptions.SCRIPT.withLimits(world.limits()),
            Runnable::run);
  }

  /** Makes the edits that the patch has gained since the last call. */
  void catchUp() {
    new Editing(
            world,
            engine.builtins(),
            new Authorship(0, -1, patch.author, patch.route),
            fault -> {
              // Nothing else changes a snapshot, so a surprise only follows from another fault.
              if (!fault.isStale() || !findings.hasFaults()) {
                findings.fault(String.valueOf(fault.getMessage()));
              }
            })
        .apply(patch.edits.subList(editsMade, patch.edits.size()));
    editsMade = patch.edits.size();
  }

  /** Lists the errors of code whose heading is at a place. */
  void compile(List<String> source, Location heading) {
    try {
      engine.compile(source);
    } catch (CompileException e) {
      e.errors().forEach(error -> findings.fault(heading.plus(error.line()), error.message()));
    }
  }

  void compile(Difference difference) {
    if (difference.part().isMethod() && difference.inFile() != null) {
      compile(Editing.parse(difference.inFile()).source(), difference.where());
    }
  }

  /** Warns of what is doubtful in the parts that the edits have written. */
  void lint(List<Difference> taken) {
    WorldLinter linter = Linter.in(world.database(), engine.builtins());
    for (Difference difference : taken) {
      ColdObject object = world.find(difference.source().reference);
      Part part = difference.part();
      Method method = object != null && part.isMethod() ? object.method(part.symbol()) : null;
      if (method != null) {
        for (Problem problem : linter.check(method)) {
          if (!problem.kind().stopsCompiling()) {
            findings.warning(difference.where().plus(problem.range().line()), problem.message());
          }
        }
      } else if (object != null && part.isDeclaration() && difference.inWorld() == null) {
        warnOfForgottenDefiner(object, difference);
      }
    }
  }

  /** {@code var name = "a coin";} declares a second variable, which nothing inherited reads. */
  private void warnOfForgottenDefiner(ColdObject object, Difference difference) {
    ObjectSource.Written written = difference.source().parts.get(difference.part());
    if (written == null || written.namesDefiner()) {
      return;
    }
    String name = difference.part().name();
    object.ancestors().stream()
        .filter(other -> other != object && other.variable(difference.part().symbol()) != null)
        .findFirst()
        .ifPresent(
            definer ->
                findings.warning(
                    difference.where(),
                    "this declares a new variable; to set that of %s, write \"var %s %s\""
                        .formatted(definer, definer, name)));
  }
}
