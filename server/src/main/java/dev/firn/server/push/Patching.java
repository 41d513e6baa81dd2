package dev.firn.server.push;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.firn.db.object.Authorship;
import dev.firn.db.object.ColdObject;
import dev.firn.db.object.Database;
import dev.firn.db.object.Lookup;
import dev.firn.db.object.Savepoint;
import dev.firn.db.value.ListValue;
import dev.firn.db.value.Literals;
import dev.firn.db.value.Symbol;
import dev.firn.db.value.Value;
import dev.firn.lang.compile.Program;
import dev.firn.lang.syntax.CompileException;
import dev.firn.lang.task.Engine;
import dev.firn.lang.task.Task;
import dev.firn.lang.task.Traceback;
import dev.firn.lang.textdump.Location;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.function.Supplier;

/** Applies a patch to a world, with the world's hooks and the files' eval blocks: all or none. */
public final class Patching {
  private static final Symbol EVAL = Symbol.of("eval");

  private final Patch patch;
  private final Engine engine;
  private final Database database;
  private final WorldText world;
  private final List<String> said = new ArrayList<>();

  private Patching(Patch patch, Engine engine) {
    this.patch = patch;
    this.engine = engine;
    this.database = engine.database();
    this.world = new WorldText(database, engine.options().limits());
  }

  /**
   * On the world's thread, between slices. Throws {@link PatchException} with the world as it was.
   *
   * @return what the world's hooks have to say
   */
  public static List<String> apply(Patch patch, Engine engine) {
    Patching patching = new Patching(patch, engine);
    if (patch.changesWorld()) {
      patching.editOrUndo();
    }
    Bases.store(patch.bases, engine.database());
    return patching.said;
  }

  static boolean hasRun(ColdObject object, String evalBlock, Database database) {
    return database.annotations().of(object.id()).containsKey(markOf(evalBlock));
  }

  static void markAsRun(ColdObject object, String evalBlock, Database database) {
    database.annotations().put(object, markOf(evalBlock), new byte[] {'1'});
  }

  private static String markOf(String code) {
    // Mending a comment or the indentation must not run it again.
    return "eval "
        + Base.fingerprint(
            code.lines()
                .map(String::strip)
                .filter(line -> !line.isEmpty() && !line.startsWith("//"))
                .collect(joining("\n")));
  }

  private void editOrUndo() {
    List<Task> earlier = engine.tasks();
    Savepoint savepoint = database.savepoint();
    try {
      edit();
    } catch (RuntimeException | StackOverflowError e) {
      List<Task> forked = engine.tasks();
      forked.removeAll(new HashSet<>(earlier));
      forked.forEach(engine::cancel);
      savepoint.rollBack();
      throw e;
    }
  }

  private void edit() {
    Editing editing =
        new Editing(
            world,
            engine.builtins(),
            new Authorship(engine.clock().millis(), -1, patch.author, patch.route),
            fault -> {
              throw fault;
            });
    editing.apply(patch.edits);
    if (isUpgrade()) {
      callHook("upgraded", world.value(patch.renamed));
    }
    editing.replaced.forEach(change -> callHook("value_pushed", change.toArray()));
    callHook("pushed", ColdObject.refsOf(List.copyOf(editing.made)));
    for (Edit edit : Editing.only(patch.edits, Edit.Action.EVALUATE)) {
      evaluate(editing.target(edit), edit);
    }
    for (Edit edit : Editing.only(patch.edits, Edit.Action.DESTROY)) {
      ColdObject object = world.find(edit.object());
      if (object != null) {
        callHook("push_destroys", object.ref());
        database.destroy(object);
      }
    }
  }

  private boolean isUpgrade() {
    return patch.route.equals(Patch.UPGRADE);
  }

  private void callHook(String name, Value... arguments) {
    ColdObject sys = requireNonNull(database.find(Database.SYS));
    Symbol method = Symbol.of(name);
    if (sys.methodTable().find(method, Lookup.PLAIN) != null) {
      Task task = run(() -> engine.start(sys, method, arguments));
      if (task.failure() != null) {
        throw new PatchException("$sys." + name + "() failed with " + task.failure());
      } else if (task.result() instanceof ListValue lines) {
        lines.forEach(line -> said.add(Literals.display(line, database)));
      }
    }
  }

  private void evaluate(ColdObject object, Edit edit) {
    if (hasRun(object, edit.text(), database)) {
      throw PatchException.stale(edit.where() + ": another push has run this block meanwhile");
    }
    Program program;
    try {
      program = engine.compile(edit.text().lines().toList());
    } catch (CompileException e) {
      throw new PatchException(edit.where() + ": " + e.getMessage());
    }
    Traceback failure = run(() -> engine.evaluate(object, EVAL, program)).failure();
    if (failure != null) {
      Location where = Location.parse(edit.where()).plus(failure.outermostLine());
      throw new PatchException(where + ": the eval block failed with " + failure);
    }
    markAsRun(object, edit.text(), database);
  }

  /** A migration must get to its end however large the world is; a user's block may be a loop. */
  private Task run(Supplier<Task> start) {
    return engine.atomically(isUpgrade() ? Duration.ZERO : engine.options().sliceTime(), start);
  }
}
