package dev.firn.server.settings;

import dev.firn.db.store.WorldStore;
import dev.firn.server.address.Addresses;
import dev.firn.server.toml.Section;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Everything that {@code firn.toml} can say.
 *
 * @param port the port that the operator chose, if any
 * @param startupArguments further strings for {@code $sys.startup()}
 * @param metrics where the metrics and the health check are served, if they are wanted
 */
public record Settings(
    @Nullable Integer port,
    List<String> startupArguments,
    StoreSettings store,
    LimitSettings limits,
    BackupSettings backups,
    @Nullable InetSocketAddress metrics,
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
            metrics(top.section("metrics")),
            NetworkSettings.read(top));
    top.refuseUnknownKeys();
    return settings;
  }

  /** These settings on another port; 0 takes any that is free. */
  public Settings withPort(int newPort) {
    return new Settings(newPort, startupArguments, store, limits, backups, metrics, network);
  }

  /** Where the world with this folder is kept. */
  public WorldStore storeOf(Path folder) {
    return store.storeOf(folder);
  }

  private static @Nullable Integer port(Section section) {
    return section.has("port") ? section.integer("port", 0, 0, 65_535) : null;
  }

  private static @Nullable InetSocketAddress metrics(Section metrics) {
    InetAddress address = Addresses.parse(metrics.string("address", "127.0.0.1"));
    if (address == null) {
      throw metrics.error("address", "must be a numeric address, such as \"10.0.0.5\"");
    }
    Integer port = port(metrics);
    return port == null ? null : new InetSocketAddress(address, port);
  }

  private static List<String> startupArguments(Section top) {
    List<String> arguments = top.strings("startup_arguments", List.of());
    if (String.join("", arguments).chars().anyMatch(Character::isISOControl)) {
      throw top.error("startup_arguments", "cannot hold control characters");
    }
    return arguments;
  }
}
