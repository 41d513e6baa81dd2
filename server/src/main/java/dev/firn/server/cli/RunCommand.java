package dev.firn.server.cli;

import dev.firn.builtins.Scratch;
import dev.firn.db.object.Dialect;
import dev.firn.lang.task.Engine;
import dev.firn.lang.task.Task;
import dev.firn.lang.task.Traceback;
import dev.firn.lang.textdump.Dump;
import dev.firn.lang.textdump.DumpListener;
import dev.firn.lang.textdump.DumpLoader;
import dev.firn.lang.textdump.Location;
import dev.firn.server.world.ScriptDriver;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code firn run}. */
@Command(
    name = "run",
    description = "Load a textdump into a scratch world, and run its eval blocks.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields
final class RunCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Option(
      names = "--dialect",
      paramLabel = "D",
      converter = DialectConverter.class,
      description =
          "classic or genesis (default: as the first line's comment says, or else classic).")
  private @Nullable Dialect dialect;

  @Parameters(paramLabel = "FILE", description = "The textdump.")
  private Path file;

  @Override
  public Integer call() {
    Dump dump = Dump.open(file);
    Dialect chosen =
        dialect != null
            ? dialect
            : Objects.requireNonNullElse(dump.declaredDialect(), Dialect.CLASSIC);
    Engine engine = new Scratch(chosen).engine();
    try (ScriptDriver driver = new ScriptDriver(engine, spec.commandLine().getOut()::println)) {
      Report report = new Report(driver, spec.commandLine().getErr());
      DumpLoader.load(dump, engine, report);
      engine.onFailure(report::forkFailed);
      driver.finishTasks();
      return report.failed ? 1 : 0;
    }
  }

  private static final class Report implements DumpListener {
    private final ScriptDriver driver;
    private final PrintWriter err;
    private boolean failed;

    Report(ScriptDriver driver, PrintWriter err) {
      this.driver = driver;
      this.err = err;
    }

    @Override
    public void evalFailed(Location where, Traceback failure) {
      fail(where.toString(), failure);
    }

    void forkFailed(Task task) {
      fail("the forked " + task.entry() + "()", Objects.requireNonNull(task.failure()));
    }

    private void fail(String where, Traceback failure) {
      failed = true;
      err.print(where + ": ");
      failure.lines().forEach(err::println);
    }

    @Override
    public void warning(Location where, String message) {
      err.println(where + ": warning: " + message);
    }

    @Override
    public boolean wantsToStop() {
      return driver.isShutDown();
    }
  }
}
