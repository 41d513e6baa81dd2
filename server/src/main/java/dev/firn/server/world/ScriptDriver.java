package dev.firn.server.world;

import dev.firn.builtins.file.Programs;
import dev.firn.builtins.file.WorldFiles;
import dev.firn.builtins.net.Sockets;
import dev.firn.builtins.system.Driver;
import dev.firn.builtins.system.Tunables;
import dev.firn.db.object.ColdObject;
import dev.firn.db.object.Database;
import dev.firn.db.value.Symbol;
import dev.firn.lang.task.Engine;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The driver of a world that is not being served. Its files live in a temporary folder, and there
 * is no backup.
 */
public final class ScriptDriver implements Driver, AutoCloseable {
  private final Engine engine;
  private final Consumer<String> log;
  private final WorldFiles files = new WorldFiles(this::folder, WorldFiles.DEFAULT_MAX_OPEN);
  private @Nullable Path folder;
  private @Nullable Heartbeat heartbeat;
  private boolean shutDown;

  /**
   * Provides the system, file and network services to {@code engine}; {@code log} takes its
   * dblog().
   */
  public ScriptDriver(Engine engine, Consumer<String> log) {
    this.engine = engine;
    this.log = log;
    engine.provide(Driver.class, this);
    engine.provide(Sockets.class, Sockets.NONE);
    engine.provide(Tunables.class, new Tunables());
    engine.provide(WorldFiles.class, files);
    engine.provide(Programs.class, new Programs(this::folder, Programs.DEFAULT_MAX_RUNNING));
  }

  /** Runs the tasks that forked methods have left, until they end or one calls shutdown(). */
  public void finishTasks() {
    while (!shutDown && engine.hasPaused()) {
      engine.runNextPaused();
    }
  }

  /** For a caller that moves the engine's clock: lets the world ask for a heartbeat. */
  public void allowHeartbeat() {
    ColdObject sys = Objects.requireNonNull(engine.database().find(Database.SYS));
    heartbeat = new Heartbeat(engine.clock(), () -> engine.start(sys, Symbol.of("heartbeat")));
  }

  public boolean isShutDown() {
    return shutDown;
  }

  private Path folder() {
    try {
      if (folder == null) {
        folder = Files.createTempDirectory("firn-scratch-");
      }
      return folder;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public void log(String line) {
    log.accept(line);
  }

  @Override
  public void setHeartbeat(long seconds) {
    if (heartbeat != null) {
      heartbeat.setPeriod(seconds);
    }
  }

  @Override
  public boolean backup() {
    return true;
  }

  @Override
  public void shutdown() {
    shutDown = true;
  }

  @Override
  public void close() {
    files.close();
    try {
      if (folder != null) {
        FileTrees.delete(folder);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
