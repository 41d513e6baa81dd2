package dev.firn.builtins.task;

import dev.firn.builtins.Scratch;
import dev.firn.db.object.Access;
import dev.firn.db.object.Dialect;
import dev.firn.db.object.MethodFlag;
import dev.firn.db.value.Symbol;
import dev.firn.lang.run.Tiering;
import dev.firn.lang.syntax.CompileException;
import dev.firn.lang.task.Engine;
import dev.firn.lang.task.EngineOptions;
import dev.firn.lang.task.Task;
import java.time.Duration;
import java.util.List;
import java.util.Set;

/** A served world, on one tier, that a test gives methods to. */
final class Probe {
  static final List<Tiering> TIERS =
      List.of(Tiering.INTERPRETED, Tiering.EAGER, Tiering.HASTY, new Tiering(3, 5, 4, true));

  final Scratch world;
  final Engine engine;

  Probe(Tiering tiering) {
    this(EngineOptions.SERVING.withTiering(tiering));
  }

  Probe(EngineOptions options) {
    world = new Scratch(Dialect.CLASSIC, options);
    engine = world.engine();
  }

  /** Defines a method, named as in {@code "object.method"}. */
  Probe define(String name, String body, MethodFlag... flags) {
    return define(name, Access.PUBLIC, body, flags);
  }

  /** Defines a method with an access other than public. */
  Probe define(String name, Access access, String body, MethodFlag... flags) {
    String[] parts = name.split("\\.");
    world
        .object(parts[0])
        .putMethod(Symbol.of(parts[1]), body.lines().toList(), access, Set.of(flags), null);
    return this;
  }

  Probe child(String name, String parent) {
    world.object(name).setParents(List.of(world.object(parent)));
    return this;
  }

  /** Runs the first slice of some code as {@code $sys}, and no task that it leaves. */
  Task begin(String body) {
    try {
      return engine.evaluate(world.object("sys"), body.lines().toList());
    } catch (CompileException e) {
      throw new IllegalArgumentException(e);
    }
  }

  /** Lets time pass, with all that falls due. */
  void pass(Duration time) {
    engine.clock().advance(time, () -> eval(""));
  }

  String eval(String body) {
    return world.eval(body);
  }
}
