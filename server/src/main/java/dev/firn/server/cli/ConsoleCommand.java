package dev.firn.server.cli;

import dev.firn.server.console.Console;
import java.io.IOException;
import java.util.concurrent.Callable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** {@code firn console}. */
@Command(
    name = "console",
    description = "Look after a world: attach to its server, or open it if none runs.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields
final class ConsoleCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;
  @Mixin private WorldOption world;

  @Override
  public Integer call() throws IOException {
    if (Terminals.isInteractive()) {
      Console.onTerminal(world.folder(), world::settings);
      return 0;
    }
    CommandLine line = spec.commandLine();
    return Console.onPipe(world.folder(), world::settings, System.in, line.getOut(), line.getErr())
        ? 0
        : 1;
  }
}
