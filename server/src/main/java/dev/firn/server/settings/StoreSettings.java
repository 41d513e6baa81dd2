package dev.firn.server.settings;

import dev.firn.db.store.StoreOptions;
import dev.firn.db.store.WorldStore;
import dev.firn.server.toml.Section;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** The {@code [store]} table. */
public record StoreSettings(StoreOptions options) {
  private static final String TABLE = "store";

  /** This table alone, so that a mistake elsewhere in the file does not stand in a backup's way. */
  public static StoreSettings load(Path world, @Nullable Path file) {
    Section top = SettingsFiles.layered(SettingsFiles.defaults(), world, file);
    StoreSettings settings = read(top);
    top.section(TABLE).refuseUnknownKeys();
    return settings;
  }

  static StoreSettings read(Section top) {
    Section store = top.section(TABLE);
    StoreOptions usual = StoreOptions.DEFAULT;
    return new StoreSettings(
        new StoreOptions(
            bytes(store, "cache_megabytes", usual.cacheBytes()),
            bytes(store, "object_megabytes", usual.objectBytes())));
  }

  /** Where the world with this folder is kept. */
  public WorldStore storeOf(Path folder) {
    return WorldStore.inFolder(folder, options);
  }

  private static long bytes(Section section, String key, long fallback) {
    return section.longInteger(key, fallback >> 20, 1, 1 << 24) << 20;
  }
}
