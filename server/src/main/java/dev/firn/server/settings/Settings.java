package dev.firn.server.settings;

import dev.firn.db.store.WorldStore;
import dev.firn.server.toml.Section;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Everything that {@code firn.toml} can say.
 *
 * @param port the port that the operator chose, if any
 * @param startupArguments further strings for {@code $sys.startup()}
 * @param metricsPort the loopback port of the Prometheus endpoint, if it is wanted
 */
public record Settings(
    @Nullable Integer port,
    List<String> startupArguments,
    StoreSettings store,
    LimitSettings limits,
    BackupSettings backups,
    @Nullable Integer metricsPort,
    NetworkSettings network) {
  /** The name of the settings file, in {@code config/} and in a world's folder. */
  public static final String FILE_NAME = "firn.toml";

  /** The settings when no file says anything. */
  public static Settings defaults() {
    return read(Section.empty());
  }

  /** {@code config/firn.toml}, and over it {@code file} or else the world's own, if it has one. */
  public static Settings load(Path world, @Nullable Path file) {
    Section defaults = SettingsFiles.defaults();
    Settings settings = read(defaults);
    Section layered = SettingsFiles.layered(defaults, world, file);
    return layered == defaults ? settings : read(layered);
  }

  /** Reads a whole file's settings, and refuses any key that is none. */
  public static Settings read(Section top) {
    Settings settings =
        new Settings(
            port(top),
            startupArguments(top),
            StoreSettings.read(top),
            LimitSettings.read(top.section("limits")),
            BackupSettings.read(top.section("backups")),
            port(top.section("metrics")),
            NetworkSettings.read(top));
    top.refuseUnknownKeys();
    return settings;
  }

  /** These settings on another port; 0 takes any that is free. */
  public Settings withPort(int newPort) {
    return new Settings(newPort, startupArguments, store, limits, backups, metricsPort, network);
  }

  /** Where the world with this folder is kept. */
  public WorldStore storeOf(Path folder) {
    return store.storeOf(folder);
  }

  private static @Nullable Integer port(Section section) {
    return section.has("port") ? section.integer("port", 0, 0, 65_535) : null;
  }

  private static List<String> startupArguments(Section top) {
    List<String> arguments = top.strings("startup_arguments", List.of());
    if (String.join("", arguments).chars().anyMatch(Character::isISOControl)) {
      throw top.error("startup_arguments", "cannot hold control characters");
    }
    return arguments;
  }
}
