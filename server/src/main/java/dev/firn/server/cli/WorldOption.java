package dev.firn.server.cli;

import java.nio.file.Path;
import picocli.CommandLine.Option;

/** The {@code --world} option that most commands share. */
final class WorldOption {
  @Option(
      names = "--world",
      paramLabel = "DIR",
      description = "The world's folder (default: ./world).")
  private Path folder = Path.of("world");

  Path folder() {
    return folder;
  }
}
