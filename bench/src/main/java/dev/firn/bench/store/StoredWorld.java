package dev.firn.bench.store;

import static java.util.Objects.requireNonNull;

import dev.firn.builtins.Catalog;
import dev.firn.db.object.ColdObject;
import dev.firn.db.object.Database;
import dev.firn.db.object.Dialect;
import dev.firn.db.store.WorldStore;
import dev.firn.db.value.Symbol;
import dev.firn.db.value.Value;
import dev.firn.lang.task.Engine;
import dev.firn.lang.task.EngineOptions;
import dev.firn.lang.task.Task;
import dev.firn.lang.task.Traceback;
import dev.firn.lang.textdump.DumpLoader;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;

/** A world on disk that runs tasks and commits between their slices, as a server does. */
final class StoredWorld implements AutoCloseable {
  private final Database database;
  private final Engine engine;

  /** Opens the world in a folder, making one of {@code $sys} and {@code $root} if there is none. */
  StoredWorld(Path folder) {
    this(WorldStore.inFolder(folder));
  }

  StoredWorld(WorldStore store) {
    if (!store.exists()) {
      store.create(Dialect.CLASSIC, DumpLoader::addCoreObjects);
    }
    database = store.open();
    engine = engineFor(database);
  }

  static Engine engineFor(Database database) {
    return new Engine(
        database, Catalog.of(database.dialect()), EngineOptions.SERVING, Runnable::run);
  }

  Database database() {
    return database;
  }

  Engine engine() {
    return engine;
  }

  ColdObject root() {
    return requireNonNull(database.find(Database.ROOT));
  }

  /** Gives {@code $root} a variable. */
  StoredWorld declare(String name) {
    root().addVariable(Symbol.of(name));
    return this;
  }

  /** Gives {@code $root} a method. */
  StoredWorld define(String name, String source) {
    root().putMethod(Symbol.of(name), source.lines().toList());
    return this;
  }

  /** Runs a method of {@code $root} to its end, and waits until what it did is durable. */
  Value call(String name, Value... arguments) {
    Task task = engine.start(root(), Symbol.of(name), arguments);
    CompletableFuture<Void> writing = database.commit();
    while (engine.hasPaused()) {
      engine.runNextPaused();
      if (writing.isDone()) {
        writing = database.commit();
      }
    }
    database.commit().join();
    Traceback failure = task.failure();
    if (failure != null) {
      throw new IllegalStateException(name + "() failed: " + failure.code() + " " + failure);
    }
    return requireNonNull(task.result());
  }

  @Override
  public void close() {
    database.close();
  }
}
