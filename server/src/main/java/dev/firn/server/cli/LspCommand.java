package dev.firn.server.cli;

import dev.firn.server.lsp.ColdcLanguageServer;
import dev.firn.server.lsp.project.BaseClasses;
import java.io.BufferedOutputStream;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code firn lsp}. */
@Command(
    name = "lsp",
    description = {
      "Be an editor's language server for .cdc files, on standard input and output.",
      "The files build on the classes of --world or, without it, of the starter world."
    })
@SuppressWarnings("NullAway.Init") // picocli fills the fields
final class LspCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;
  @Mixin private WorldOption world;

  /** Some editors add it to every server's command line. */
  @Option(names = "--stdio", hidden = true)
  boolean stdio;

  @Override
  public Integer call() throws IOException {
    OutputStream protocol = new BufferedOutputStream(new FileOutputStream(FileDescriptor.out));
    // One stray line from any library would break the protocol.
    System.setOut(System.err);
    boolean hasWorld = spec.commandLine().getParseResult().hasMatchedOption("--world");
    try (BaseClasses base =
        hasWorld ? BaseClasses.of(world.store()) : BaseClasses.ofStarterWorld()) {
      Runtime.getRuntime().addShutdownHook(new Thread(base::close));
      return ColdcLanguageServer.serve(base, System.in, protocol, spec.commandLine().getErr())
          ? 0
          : 1;
    }
  }
}
