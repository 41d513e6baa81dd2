package dev.firn.server.world;

import static java.util.concurrent.TimeUnit.SECONDS;

import dev.firn.builtins.Catalog;
import dev.firn.db.object.Database;
import dev.firn.db.object.Dialect;
import dev.firn.db.store.WorldFolder;
import dev.firn.db.value.Literals;
import dev.firn.lang.syntax.CompileException;
import dev.firn.lang.syntax.TypedCode;
import dev.firn.lang.task.Engine;
import dev.firn.lang.task.EngineOptions;
import dev.firn.lang.task.Task;
import dev.firn.lang.textdump.Dump;
import dev.firn.lang.textdump.DumpLoader;
import dev.firn.server.settings.Settings;
import dev.firn.server.toml.Section;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;

/** A served world with no sockets, whose {@code $sys} notes each call that the server makes. */
final class SmallWorld implements AutoCloseable {
  private static final long PATIENCE_SECONDS = 120;

  final Server server;

  /** Serves the world in the folder, making it first if there is none. */
  SmallWorld(Path folder, String settings) {
    if (!WorldFolder.exists(folder)) {
      WorldFolder.create(folder, Dialect.CLASSIC, SmallWorld::fill);
    }
    server = Server.start(folder, settings(settings), "");
  }

  static Settings settings(String text) {
    return Settings.read(Section.parse(Path.of("firn.toml"), text));
  }

  private static void fill(Database database) {
    Engine engine =
        new Engine(database, Catalog.of(Dialect.CLASSIC), EngineOptions.SCRIPT, Runnable::run);
    DumpLoader.load(
        Dump.open(Path.of("src/test/resources/dev/firn/server/world/small.cdc")),
        engine,
        (where, failure) -> {});
  }

  String eval(String code) {
    return eval(server, code);
  }

  /**
   * The literal of what the code gives as {@code $sys}, or its error code, once that is durable.
   */
  static String eval(Server server, String code) {
    CompletableFuture<String> answer = new CompletableFuture<>();
    Engine engine = server.loop().engine();
    server
        .loop()
        .execute(
            () -> {
              try {
                Task task =
                    engine.evaluate(engine.database().find(Database.SYS), TypedCode.toMethod(code));
                task.whenDone(
                    () -> {
                      String literal =
                          Literals.of(
                              task.failure() == null ? task.result() : task.failure().code(),
                              engine.database());
                      server.loop().afterCommit(() -> answer.complete(literal));
                    });
              } catch (CompileException e) {
                answer.completeExceptionally(e);
              }
            });
    return answer.orTimeout(PATIENCE_SECONDS, SECONDS).join();
  }

  /** Waits until a ColdC expression is true. */
  void await(String condition) {
    await(() -> eval("!!(" + condition + ")").equals("1"));
  }

  static void await(BooleanSupplier condition) {
    long deadline = System.nanoTime() + SECONDS.toNanos(PATIENCE_SECONDS);
    while (!condition.getAsBoolean()) {
      if (System.nanoTime() - deadline > 0) {
        throw new AssertionError("Waited in vain");
      }
      LockSupport.parkNanos(Duration.ofMillis(10).toNanos());
    }
  }

  @Override
  public void close() {
    server.close();
  }
}
