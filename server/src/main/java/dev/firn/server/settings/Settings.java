package dev.firn.server.settings;

import dev.firn.builtins.file.FileErrors;
import dev.firn.db.store.StoreOptions;
import dev.firn.lang.textdump.SavedText;
import dev.firn.server.toml.Section;
import dev.firn.server.toml.SettingsException;
import java.io.IOException;
import java.nio.file.Files;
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
    StoreOptions store,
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
    Section defaults;
    try (ConfigFolder config = new ConfigFolder()) {
      defaults = parse(config.resolve(FILE_NAME));
    } catch (IOException e) {
      throw new SettingsException("cannot read the default settings: " + FileErrors.reason(e));
    }
    Settings settings = read(defaults);
    Path chosen = file != null ? file : world.resolve(FILE_NAME);
    return file != null || Files.exists(chosen) ? read(parse(chosen).over(defaults)) : settings;
  }

  /** Reads a whole file's settings, and refuses any key that is none. */
  public static Settings read(Section top) {
    Settings settings =
        new Settings(
            port(top),
            startupArguments(top),
            store(top.section("store")),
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

  private static Section parse(Path file) {
    try {
      return Section.parse(file, SavedText.read(file));
    } catch (IOException e) {
      throw new SettingsException(file + ": " + FileErrors.reason(e));
    }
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

  private static StoreOptions store(Section store) {
    StoreOptions usual = StoreOptions.DEFAULT;
    return new StoreOptions(
        bytes(store, "cache_megabytes", usual.cacheBytes()),
        bytes(store, "object_megabytes", usual.objectBytes()));
  }

  private static long bytes(Section section, String key, long fallback) {
    return section.longInteger(key, fallback >> 20, 1, 1 << 24) << 20;
  }
}
