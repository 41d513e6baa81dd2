package dev.firn.server.cli;

import dev.firn.server.world.WorldCopy;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code firn backup}. */
@Command(name = "backup", description = "Copy a world, running or not.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields
final class BackupCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;
  @Mixin private WorldOption world;

  @Parameters(
      paramLabel = "TARGET",
      description = "A new folder, which becomes a world of its own.")
  private Path target;

  @Override
  public Integer call() throws IOException {
    WorldCopy.copy(world.folder(), world.store(), target);
    spec.commandLine().getOut().println("Copied " + world.folder() + " to " + target);
    return 0;
  }
}
