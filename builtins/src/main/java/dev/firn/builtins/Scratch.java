package dev.firn.builtins;

import dev.firn.db.object.Access;
import dev.firn.db.object.ColdObject;
import dev.firn.db.object.Database;
import dev.firn.db.object.Dialect;
import dev.firn.db.object.MethodFlag;
import dev.firn.db.value.Literals;
import dev.firn.db.value.Symbol;
import dev.firn.db.value.Value;
import dev.firn.lang.function.Builtin;
import dev.firn.lang.syntax.CompileException;
import dev.firn.lang.task.Engine;
import dev.firn.lang.task.EngineOptions;
import dev.firn.lang.task.Task;
import dev.firn.lang.task.Traceback;
import java.util.List;
import java.util.Set;

/** A world in memory that holds only {@code $sys} and {@code $root}, to try code in. */
public final class Scratch {
  private final Database database;
  private final ColdObject root;
  private final ColdObject sys;
  private final Engine engine;

  /** A classic world that runs code as a script. */
  public Scratch() {
    this(Dialect.CLASSIC);
  }

  public Scratch(Dialect dialect) {
    this(dialect, EngineOptions.SCRIPT);
  }

  /** Work that the engine hands back to the world's thread runs on the thread that finished it. */
  public Scratch(Dialect dialect, EngineOptions options) {
    database = Database.inMemory(dialect);
    root = database.create(Database.ROOT, List.of());
    root.setName(Symbol.of("root"));
    sys = database.create(Database.SYS, List.of(root));
    sys.setName(Symbol.of("sys"));
    engine = new Engine(database, Catalog.of(dialect), options, Runnable::run);
  }

  public Database database() {
    return database;
  }

  public Engine engine() {
    return engine;
  }

  /** The object with a name, made as a child of {@code $root} if there is none. */
  public ColdObject object(String name) {
    ColdObject object = database.find(Symbol.of(name));
    if (object == null) {
      object = database.create(List.of(root));
      object.setName(Symbol.of(name));
    }
    return object;
  }

  /** Adds every native method, on {@code $string}, {@code $list} and the other usual objects. */
  public Scratch withNatives() {
    for (Builtin builtin : engine.builtins().natives()) {
      String name = builtin.name();
      int dot = name.indexOf('.');
      Symbol method = Symbol.of(name.substring(dot + 1));
      object(name.substring(0, dot))
          .putMethod(method, List.of(), Access.PUBLIC, Set.of(MethodFlag.NATIVE), name);
    }
    return this;
  }

  /**
   * Runs the body of a method as {@code $sys}, with any tasks that it leaves paused.
   *
   * @return the literal of what it returns, or the code of its error, such as {@code ~type}
   * @throws IllegalArgumentException if it does not compile
   * @throws IllegalStateException if it never ends, because it was suspended or cancelled
   */
  public String eval(String body) {
    Task task;
    try {
      task = engine.evaluate(sys, body.lines().toList());
    } catch (CompileException e) {
      throw new IllegalArgumentException(e.errors().toString(), e);
    }
    while (engine.hasPaused()) {
      engine.runNextPaused();
    }
    Traceback failure = task.failure();
    Value result = failure == null ? task.result() : failure.code();
    if (result == null) {
      throw new IllegalStateException("The task has no result; it is " + task.state());
    }
    return Literals.of(result, database);
  }
}
