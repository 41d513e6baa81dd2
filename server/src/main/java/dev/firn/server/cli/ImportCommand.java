package dev.firn.server.cli;

import dev.firn.builtins.Catalog;
import dev.firn.db.object.Database;
import dev.firn.db.object.Dialect;
import dev.firn.db.store.WorldStore;
import dev.firn.lang.task.Engine;
import dev.firn.lang.task.EngineOptions;
import dev.firn.lang.textdump.DialectEvidence;
import dev.firn.lang.textdump.Dump;
import dev.firn.lang.textdump.DumpLoader;
import dev.firn.server.push.ImportedFiles;
import dev.firn.server.world.ScriptDriver;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code firn import}. */
@Command(name = "import", description = "Make a world from a textdump.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields
final class ImportCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;
  @Mixin private WorldOption world;

  @Option(
      names = "--dialect",
      paramLabel = "D",
      converter = DialectConverter.class,
      description = "classic or genesis (default: what the dump's first line or its code shows).")
  private @Nullable Dialect requested;

  @Parameters(paramLabel = "FILE|DIR", description = "A textdump, or a folder of .cdc files.")
  private Path source;

  private long objectCount;

  @Override
  public Integer call() {
    WorldStore store = world.store();
    if (store.exists()) {
      throw new CommandFailure(
          "there is already a world in " + store + "; name another folder with --world");
    }
    // Settings may be put in the folder first, for a world that needs higher limits.
    EngineOptions options =
        EngineOptions.SCRIPT.withLimits(world.settings().limits().engine().limits());
    Dump dump = Dump.open(source);
    if (dump.isEmpty()) {
      throw new CommandFailure(source + ": the dump is empty");
    }
    try (ImportReport report =
        new ImportReport(
            spec.commandLine().getOut(), spec.commandLine().getErr(), Terminals.isInteractive())) {
      store.create(dialect(dump, report), database -> load(dump, database, options, report));
      report.say("Imported " + objectCount + " objects into " + store);
    }
    return 0;
  }

  private Dialect dialect(Dump dump, ImportReport report) {
    Dialect declared = dump.declaredDialect();
    if (requested != null) {
      boolean overrules = declared != null && declared != requested;
      return report.chose(
          requested,
          overrules ? "--dialect overrules the dump's own comment" : "--dialect says so");
    }
    if (declared != null) {
      return report.chose(declared, "the dump's comment says so");
    }
    DialectEvidence evidence = DialectEvidence.in(dump);
    Dialect verdict = evidence.verdict();
    if (verdict == null) {
      throw new CommandFailure(
          "cannot tell the dialect of "
              + source
              + ": "
              + evidence.summary()
              + "; choose with --dialect classic (first) or --dialect genesis (second)");
    }
    return report.chose(verdict, evidence.summary());
  }

  private void load(Dump dump, Database database, EngineOptions options, ImportReport report) {
    Engine engine = new Engine(database, Catalog.of(database.dialect()), options, Runnable::run);
    try (ScriptDriver driver = new ScriptDriver(engine, report::say)) {
      DumpLoader.load(dump, engine, report);
      driver.finishTasks();
    }
    ImportedFiles.recordBase(dump.files(), database, options.limits());
    objectCount = database.objectCount();
  }
}
