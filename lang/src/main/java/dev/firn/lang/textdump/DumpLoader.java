package dev.firn.lang.textdump;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.firn.db.object.ColdObject;
import dev.firn.db.object.Database;
import dev.firn.db.object.Method;
import dev.firn.db.object.MethodFlag;
import dev.firn.db.value.ColdError;
import dev.firn.db.value.Limits;
import dev.firn.db.value.Ref;
import dev.firn.db.value.Symbol;
import dev.firn.db.value.Value;
import dev.firn.lang.syntax.CompileException;
import dev.firn.lang.syntax.LiteralReader;
import dev.firn.lang.task.Engine;
import dev.firn.lang.task.Task;
import dev.firn.lang.task.Traceback;
import dev.firn.lang.textdump.Directive.Age;
import dev.firn.lang.textdump.Directive.Target;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;

/** Carries out a dump's directives on an engine's database, in order. */
public final class DumpLoader {
  private static final int DIRECTIVES_PER_COMMIT = 20_000;

  /** What {@code method()} and tracebacks call an {@code eval} block, as under coldcc. */
  private static final Symbol EVAL_NAME = Symbol.of("coldcc_eval");

  private final Engine engine;
  private final Database database;
  private final Limits limits;
  private final DumpListener listener;
  private final ObjectNumbers numbers;
  private final NativeBinder natives;
  private final ServerCalls serverCalls;
  private ColdObject current;
  private CompletableFuture<Void> lastCommit = CompletableFuture.completedFuture(null);
  private long directives;
  private int percent = -1;

  private DumpLoader(Dump dump, Engine engine, DumpListener listener) {
    this.engine = engine;
    this.database = engine.database();
    this.limits = engine.options().limits();
    this.listener = listener;
    this.numbers = new ObjectNumbers(dump, database);
    this.natives = new NativeBinder(database, engine.builtins());
    this.serverCalls = new ServerCalls(database);
    this.current = requireNonNull(database.find(Database.ROOT));
  }

  /**
   * Loads a dump, on the engine's thread. A stored database is committed along the way, so that the
   * dump need not fit in memory: after a {@link DumpException}, throw the database away.
   */
  public static void load(Dump dump, Engine engine, DumpListener listener) {
    addCoreObjects(engine.database());
    DumpLoader loader = new DumpLoader(dump, engine, listener);
    dump.read(loader::step, listener::warning, loader::progress);
    loader.natives.finish(listener::warning);
    loader.serverCalls.finish(listener::warning);
    loader.numbers.reportUndefined(listener::warning);
  }

  /** Gives an empty database the two objects that every dump can count on. */
  public static void addCoreObjects(Database database) {
    if (database.find(Database.ROOT) == null) {
      ColdObject root = database.create(Database.ROOT, List.of());
      root.setName(Symbol.of("root"));
      database.create(Database.SYS, List.of(root)).setName(Symbol.of("sys"));
    }
  }

  private boolean step(Directive directive) {
    try {
      apply(directive);
    } catch (ColdError e) {
      throw new DumpException(directive.where(), String.valueOf(e.getMessage()));
    }
    if (++directives % DIRECTIVES_PER_COMMIT == 0) {
      // Reading may run one commit ahead of the disk, and no further.
      lastCommit.join();
      lastCommit = database.commit();
    }
    return !(directive instanceof Directive.EvalBlock && listener.wantsToStop());
  }

  private void progress(int reached) {
    if (reached != percent) {
      percent = reached;
      listener.progress(reached);
    }
  }

  private void apply(Directive directive) {
    if (directive instanceof Directive.VariableLine line) {
      variable(line);
    } else if (directive instanceof Directive.MethodBlock block) {
      method(block);
    } else if (directive instanceof Directive.ObjectLine line) {
      object(line);
    } else if (directive instanceof Directive.NameLine line) {
      name(line);
    } else if (directive instanceof Directive.ParentLine line) {
      parent(line);
    } else if (directive instanceof Directive.EvalBlock block) {
      eval(block);
    } else if (directive instanceof Directive.NativeLine line) {
      natives.bind(current(line), line);
    } else if (directive instanceof Directive.NextObjectLine line) {
      numbers.reserveBelow(line.number(), line.where());
    } else if (directive instanceof Directive.TimerLine line) {
      timer(line);
    } else if (directive instanceof Directive.AnnotationLine line) {
      AnnotationLines.load(database.annotations(), current(line), line);
    }
  }

  private void timer(Directive.TimerLine line) {
    Value literal =
        LiteralReader.readAt(
                line.line(),
                line.valueAt(),
                name -> Ref.of(numbers.numberOf(name, line.where())),
                limits)
            .value();
    if (line.isTotals()) {
      TimerLines.loadTotals(database.timers(), literal, line.where());
    } else {
      TimerLines.load(database.timers(), current(line), literal, line.where());
    }
  }

  private void object(Directive.ObjectLine line) {
    ColdObject existing = numbers.find(line.object());
    if (line.age() == Age.OLD) {
      if (existing == null || isCore(existing)) {
        String why = existing == null ? " does not exist" : " cannot be destroyed";
        listener.warning(line.where(), "ignored: " + line.object() + why);
      } else {
        database.destroy(existing);
      }
    } else if (existing == null) {
      current = numbers.create(line.object(), parents(line), line.where());
    } else if (line.age() == Age.NEW && !isCore(existing)) {
      current = replace(existing, line);
    } else {
      current = existing;
      // $sys is made before any dump is read, so only this line can give it other parents.
      if (existing.id() == Database.SYS && !line.parents().isEmpty()) {
        existing.setParents(parents(line));
      }
    }
  }

  private ColdObject replace(ColdObject old, Directive.ObjectLine line) {
    listener.warning(line.where(), old + " exists already, and is destroyed to be made anew");
    Symbol name = old.name();
    database.destroy(old);
    ColdObject object = database.create(old.id(), parents(line));
    object.setName(name);
    return object;
  }

  private List<ColdObject> parents(Directive.ObjectLine line) {
    if (line.parents().isEmpty()) {
      throw new DumpException(
          line.where(), line.object() + " needs parents to be made, as in \": $root;\"");
    }
    List<ColdObject> parents = new ArrayList<>();
    List<Target> missing = new ArrayList<>();
    for (Target target : line.parents()) {
      ColdObject parent = numbers.find(target);
      if (parent == null) {
        missing.add(target);
      } else {
        parents.add(parent);
      }
    }
    for (Target target : missing) {
      String fault = "the parent " + target + " of " + line.object() + " is not defined yet";
      if (parents.isEmpty()) {
        throw new DumpException(line.where(), fault);
      }
      listener.warning(line.where(), fault + ", and is left out");
    }
    return parents;
  }

  private void parent(Directive.ParentLine line) {
    ColdObject parent = existing(line.parent(), line);
    List<ColdObject> parents = current(line).parents();
    if (line.age() == Age.OLD) {
      if (parents.remove(parent) && parents.isEmpty()) {
        throw new DumpException(line.where(), current + " would have no parent left");
      }
    } else if (!parents.contains(parent)) {
      parents.add(parent);
    }
    current.setParents(parents);
  }

  private void name(Directive.NameLine line) {
    Long number = line.number();
    if (line.age() == Age.OLD) {
      numbers.removeName(line.name());
    } else if (number == null) {
      numbers.numberOf(line.name(), line.where());
    } else if (!numbers.isTaken(line.name())) {
      numbers.name(line.name(), number, line.where());
    } else if (numbers.numberOf(line.name(), line.where()) != number) {
      listener.warning(line.where(), "ignored: $" + line.name().name() + " has another number");
    }
  }

  private void variable(Directive.VariableLine line) {
    ColdObject object = current(line);
    Target target = line.definer();
    ColdObject definer = target == null ? object : numbers.find(target);
    if (definer == null || !object.hasAncestor(definer.id())) {
      listener.warning(line.where(), "ignored: " + target + " is not an ancestor of " + object);
    } else if (line.age() == Age.OLD) {
      object.remove(definer.id(), line.name());
    } else {
      object.put(definer.id(), line.name(), value(line));
    }
  }

  private Value value(Directive.VariableLine line) {
    return line.value(
        name -> Ref.of(numbers.numberOf(name, line.where())), limits, listener::warning);
  }

  private void method(Directive.MethodBlock block) {
    Target target = block.definer();
    ColdObject definer = target == null ? current(block) : existing(target, block);
    if (block.age() == Age.OLD && block.source().isEmpty()) {
      definer.removeMethod(block.name());
      natives.removed(definer, block.name());
      return;
    }
    try {
      engine.compile(block.source());
    } catch (CompileException e) {
      throw refusal(block, e);
    }
    Method method =
        definer.putMethod(block.name(), block.source(), block.access(), block.flags(), null);
    serverCalls.defined(method, block.where());
    if (method.has(MethodFlag.NATIVE)) {
      natives.declared(method, block.where());
    }
  }

  private void eval(Directive.EvalBlock block) {
    try {
      Task task = engine.evaluate(current(block), EVAL_NAME, engine.compile(block.source()));
      task.whenDone(
          () -> {
            Traceback failure = task.failure();
            if (failure != null) {
              listener.evalFailed(block.where(), failure);
            }
          });
    } catch (CompileException e) {
      throw refusal(block, e);
    }
  }

  private static DumpException refusal(Directive block, CompileException e) {
    return new DumpException(
        e.errors().stream()
            .map(error -> block.where().plus(error.line()) + ": " + error.message())
            .collect(joining("\n")));
  }

  private ColdObject current(Directive directive) {
    if (current.isDestroyed()) {
      throw new DumpException(directive.where(), "the current object has been destroyed");
    }
    return current;
  }

  private ColdObject existing(Target target, Directive directive) {
    ColdObject object = numbers.find(target);
    if (object == null) {
      throw new DumpException(directive.where(), target + " is not defined yet");
    }
    return object;
  }

  static boolean isCore(ColdObject object) {
    return object.id() == Database.ROOT || object.id() == Database.SYS;
  }
}
