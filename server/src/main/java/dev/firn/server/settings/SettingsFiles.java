package dev.firn.server.settings;

import dev.firn.builtins.file.FileErrors;
import dev.firn.lang.textdump.SavedText;
import dev.firn.server.toml.Section;
import dev.firn.server.toml.SettingsException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** Finds and parses the files that a world's settings come from. */
final class SettingsFiles {
  private SettingsFiles() {}

  /** {@code config/firn.toml}. */
  static Section defaults() {
    try (ConfigFolder config = new ConfigFolder()) {
      Section defaults = parse(config.resolve(Settings.FILE_NAME));
      StoreSettings.refuseDatabaseIn(defaults);
      return defaults;
    } catch (IOException e) {
      throw new SettingsException("cannot read the default settings: " + FileErrors.reason(e));
    }
  }

  /** The defaults, and over them {@code file} or else the world's own, if it has one. */
  static Section layered(Section defaults, Path world, @Nullable Path file) {
    Path chosen = file != null ? file : world.resolve(Settings.FILE_NAME);
    return file != null || Files.exists(chosen) ? parse(chosen).over(defaults) : defaults;
  }

  private static Section parse(Path file) {
    try {
      return Section.parse(file, SavedText.read(file));
    } catch (IOException e) {
      throw new SettingsException(file + ": " + FileErrors.reason(e));
    }
  }
}
