package dev.firn.server.cli;

import dev.firn.builtins.Catalog;
import dev.firn.db.object.Dialect;
import dev.firn.db.store.WorldFolder;
import dev.firn.db.store.WorldStore;
import dev.firn.server.console.ConsoleSocket;
import dev.firn.server.settings.Settings;
import dev.firn.server.world.Server;
import dev.firn.server.world.StarterWorld;
import java.util.Arrays;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** {@code firn serve}. */
@Command(
    name = "serve",
    description = "Run a world, making it from the starter world if there is none.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields
final class ServeCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;
  @Mixin private WorldOption world;

  @Option(
      names = "--port",
      paramLabel = "N",
      description = "The telnet port (default: 4000; 0 takes a free one).")
  private @Nullable Integer port;

  @Option(
      names = "--standby",
      description = "Wait, listening on nothing, and serve the world once its server is gone.")
  private boolean standby;

  @Override
  @SuppressWarnings("FutureReturnValueIgnored") // if loading fails, opening the world says why
  public Integer call() {
    CompletableFuture.runAsync(WorldFolder::preload);
    Signals signals = Signals.catchHarmlessOnes();
    Settings settings = settings();
    WorldStore store = settings.storeOf(world.folder());
    Server server = standby ? standBy(settings) : open(store, settings);
    ConsoleSocket console = ConsoleSocket.open(server);
    try (server) {
      signals.passTo(server);
      server.startWorld();
      UpgradeNotice.logIfDue(store, world.folder());
      server.awaitShutdown();
    } finally {
      // Last, so that a console's "shutdown" returns only once the world's lock is free.
      console.close();
    }
    return 0;
  }

  private Server open(WorldStore store, Settings settings) {
    if (!store.exists()) {
      makeWorld(store);
    }
    return Server.open(world.folder(), settings);
  }

  private Server standBy(Settings settings) {
    // While it waits it holds nothing, so being stopped is no failure.
    Signals.on("TERM", () -> System.exit(0));
    // Loaded now, so that taking over is quick.
    Arrays.stream(Dialect.values()).forEach(Catalog::of);
    return Server.standBy(world.folder(), settings);
  }

  private Settings settings() {
    if (port != null && (port < 0 || port > 65_535)) {
      throw new ParameterException(
          spec.commandLine(), "--port is " + port + ", but must be from 0 to 65535");
    }
    Settings settings = world.settings();
    return port == null ? settings : settings.withPort(port);
  }

  private void makeWorld(WorldStore store) {
    String chosen = System.getenv().getOrDefault("FIRN_ADMIN_PASSWORD", "");
    String password = chosen.isEmpty() ? StarterWorld.randomPassword() : chosen;
    StarterWorld.create(store, password);
    if (chosen.isEmpty()) {
      spec.commandLine().getOut().println("The admin password, shown only this once: " + password);
    }
  }
}
