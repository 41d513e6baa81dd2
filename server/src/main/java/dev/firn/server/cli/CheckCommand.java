package dev.firn.server.cli;

import dev.firn.db.store.rows.CheckReport;
import java.util.Locale;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** {@code firn check}. */
@Command(name = "check", description = "Verify all of a world, running or not.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields
final class CheckCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;
  @Mixin private WorldOption world;

  @Override
  public Integer call() {
    CheckReport report = world.store().check();
    spec.commandLine()
        .getOut()
        .printf(
            Locale.ROOT,
            "%s is sound: %,d objects, %,d methods and %,d variables, in the %s dialect.%n%s",
            world.folder(),
            report.objects(),
            report.methods(),
            report.variables(),
            report.dialect().label(),
            report.timers() == 0
                ? ""
                : String.format(Locale.ROOT, "Timers set: %,d.%n", report.timers()));
    return 0;
  }
}
