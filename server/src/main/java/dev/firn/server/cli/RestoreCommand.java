package dev.firn.server.cli;

import dev.firn.db.store.WorldStore;
import dev.firn.db.store.rows.CheckReport;
import dev.firn.server.world.Restoration;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code firn restore}. */
@Command(name = "restore", description = "Check a backup, and put it into a world's store.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields
final class RestoreCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;
  @Mixin private WorldOption world;

  @Option(names = "--force", description = "Replace the world that is there, and its files.")
  private boolean force;

  @Parameters(paramLabel = "BACKUP", description = "A backup's folder.")
  private Path backup;

  @Override
  public Integer call() throws IOException {
    WorldStore store = world.store();
    CheckReport report = Restoration.restore(backup, world.folder(), store, force);
    spec.commandLine()
        .getOut()
        .printf(
            Locale.ROOT, "Restored %,d objects from %s into %s%n", report.objects(), backup, store);
    return 0;
  }
}
