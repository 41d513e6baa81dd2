package dev.firn.server.cli;

import dev.firn.builtins.Catalog;
import dev.firn.db.object.Database;
import dev.firn.db.store.WorldFolder;
import dev.firn.lang.textdump.DumpExport;
import dev.firn.lang.textdump.DumpWriter;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code firn export}. */
@Command(name = "export", description = "Write a world, running or not, as a textdump.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields
final class ExportCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;
  @Mixin private WorldOption world;

  @Option(names = "--split", description = "Write a folder with one file for each object.")
  private boolean split;

  @Parameters(
      paramLabel = "TARGET",
      description = "The file to write, - for standard output, or with --split the folder.")
  private Path target;

  @Override
  public Integer call() throws IOException {
    try (Database snapshot = world.store().openSnapshot()) {
      refuseToOverwriteStore();
      DumpWriter dump = new DumpWriter(snapshot, Catalog.of(snapshot.dialect()));
      if (split) {
        DumpExport.toFolder(dump, target);
      } else if (target.toString().equals("-")) {
        print(dump);
      } else {
        DumpExport.toFile(dump, target);
      }
    }
    return 0;
  }

  private void print(DumpWriter dump) throws IOException {
    PrintWriter out = spec.commandLine().getOut();
    dump.write(out);
    if (out.checkError()) {
      throw new CommandFailure("the dump could not all be written to standard output");
    }
  }

  /** Guards any world's store, and the files that SQLite keeps beside it. */
  private void refuseToOverwriteStore() throws IOException {
    Path file = Files.isRegularFile(target) ? target.toRealPath() : target.toAbsolutePath();
    String name = String.valueOf(file.getFileName());
    boolean isStore = name.equals(WorldFolder.STORE) || name.startsWith(WorldFolder.STORE + "-");
    if (isStore && WorldFolder.exists(file.resolveSibling(""))) {
      throw new CommandFailure(target + " is part of a world's store; name another file");
    }
  }
}
