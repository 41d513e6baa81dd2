package dev.firn.builtins.conformance;

import dev.firn.builtins.Catalog;
import dev.firn.db.object.ColdObject;
import dev.firn.db.object.Database;
import dev.firn.db.object.Dialect;
import dev.firn.db.value.Symbol;
import dev.firn.db.value.Text;
import dev.firn.lang.run.Tiering;
import dev.firn.lang.syntax.CompileException;
import dev.firn.lang.task.Engine;
import dev.firn.lang.task.EngineOptions;
import dev.firn.lang.task.Task;
import dev.firn.lang.task.Traceback;
import dev.firn.lang.textdump.Dump;
import dev.firn.lang.textdump.DumpLoader;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;

/** Answers cases in Firn. */
final class Probe {
  static final List<String> FURNISHED = List.of("probe.cdc", "world.cdc");

  private final Engine engine;

  private Probe(List<String> dumps, EngineOptions options) {
    engine =
        new Engine(
            Database.inMemory(Dialect.GENESIS),
            Catalog.of(Dialect.GENESIS),
            options,
            Runnable::run);
    for (String dump : dumps) {
      DumpLoader.load(
          Dump.open(path(dump)),
          engine,
          (where, failure) -> {
            throw new AssertionError(where + ": " + failure.lines());
          });
    }
  }

  static Probe bare(Tiering tiering) {
    return new Probe(List.of("probe.cdc"), EngineOptions.SCRIPT.withTiering(tiering));
  }

  static Probe furnished(Tiering tiering) {
    return new Probe(FURNISHED, EngineOptions.SCRIPT.withTiering(tiering));
  }

  static Probe of(Suite suite, Tiering tiering) {
    return suite.isServed()
        ? new Probe(
            FURNISHED, EngineOptions.SERVING.withSliceTime(Duration.ZERO).withTiering(tiering))
        : furnished(tiering);
  }

  private static Path path(String resource) {
    try {
      return Path.of(Probe.class.getResource(resource).toURI());
    } catch (URISyntaxException e) {
      throw new IllegalStateException(e);
    }
  }

  /** Calls from a frame of its own, so that the stack is as deep as under an {@code eval} block. */
  Case answer(String code) {
    Task task;
    try {
      ColdObject sys = engine.database().find(Symbol.of("sys"));
      task = engine.evaluate(sys, List.of("return $probe.answer(" + Samples.quote(code) + ");"));
    } catch (CompileException e) {
      throw new AssertionError(e);
    }
    while (engine.hasPaused()) {
      engine.runNextPaused();
    }
    if (task.result() instanceof Text answer) {
      return Case.answered(code, answer.toString());
    }
    Traceback failure = task.failure();
    return new Case(code, null, failure == null ? "none" : "uncaught " + failure.lines());
  }
}
