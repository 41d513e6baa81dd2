package dev.firn.server.cli;

import dev.firn.db.store.WorldStore;
import dev.firn.server.settings.Settings;
import dev.firn.server.settings.StoreSettings;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options by which most commands find their world. */
final class WorldOption {
  @Option(
      names = "--world",
      paramLabel = "DIR",
      description = "The world's folder (default: ./world).")
  private Path folder = Path.of("world");

  @Option(
      names = "--config",
      paramLabel = "FILE",
      description = "Settings to use instead of the world's firn.toml.")
  private @Nullable Path config;

  Path folder() {
    return folder;
  }

  Settings settings() {
    return Settings.load(folder, config);
  }

  /** Where the world is kept, whatever mistakes its other settings have. */
  WorldStore store() {
    return StoreSettings.load(folder, config).storeOf(folder);
  }
}
