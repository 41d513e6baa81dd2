package dev.firn.server.settings;

import dev.firn.builtins.file.FileErrors;
import dev.firn.db.store.StoreOptions;
import dev.firn.db.store.WorldStore;
import dev.firn.db.store.postgres.PostgresAddress;
import dev.firn.db.store.postgres.PostgresStore;
import dev.firn.lang.textdump.SavedText;
import dev.firn.server.toml.Section;
import dev.firn.server.toml.SettingsException;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The {@code [store]} table.
 *
 * @param database where the world is kept, if not in SQLite in its folder
 * @param reconnect for how long a server tries to reach a database that it has lost
 */
public record StoreSettings(
    StoreOptions options, @Nullable PostgresAddress database, Duration reconnect) {
  private static final String TABLE = "store";
  private static final String URL = "url";
  private static final String PASSWORD_FILE = "password_file";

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
            bytes(store, "object_megabytes", usual.objectBytes())),
        database(store),
        store.seconds("reconnect_seconds", Duration.ofSeconds(60)));
  }

  /** Where the world with this folder is kept. */
  public WorldStore storeOf(Path folder) {
    return database == null
        ? WorldStore.inFolder(folder, options)
        : new PostgresStore(database, folder, options, reconnect);
  }

  /** Otherwise every folder, a backup's too, would stand for the one world in that database. */
  static void refuseDatabaseIn(Section defaults) {
    if (defaults.section(TABLE).has(URL)) {
      throw defaults.section(TABLE).error(URL, "belongs in a world's own firn.toml");
    }
  }

  /**
   * A settings file's text as a backup needs it, whose store is in its folder; null if it needs no
   * change. The lines go altogether, since a URL may hold a password.
   */
  public static @Nullable String withoutDatabase(Path file, String text) {
    int first = urlLine(file, text) - 1;
    if (first < 0) {
      // In a file that cannot be parsed, only its look tells a URL.
      String blanked = text.replaceAll("(?m)^(?!\\s*#).*jdbc:postgresql:.*$", "");
      return blanked.equals(text) ? null : blanked;
    }
    List<String> lines = new ArrayList<>(text.lines().toList());
    lines.set(first, "# store.url is left out: this backup has its store in its own folder.");
    // A string may go on over several lines.
    while (lines.size() > first + 1 && urlLine(file, String.join("\n", lines)) < 0) {
      lines.remove(first + 1);
    }
    return String.join("\n", lines) + "\n";
  }

  /** 0 if the text has no URL, and -1 if it cannot be parsed. */
  private static int urlLine(Path file, String text) {
    try {
      Section store = Section.parse(file, text).section(TABLE);
      return store.has(URL) ? store.line(URL) : 0;
    } catch (SettingsException e) {
      return -1;
    }
  }

  private static @Nullable PostgresAddress database(Section store) {
    String url = store.optionalString(URL);
    Path passwordFile = store.path(PASSWORD_FILE);
    if (url == null) {
      return null;
    }
    try {
      return new PostgresAddress(url, password(passwordFile));
    } catch (IllegalArgumentException e) {
      throw store.error(URL, String.valueOf(e.getMessage()));
    } catch (IOException e) {
      throw store.error(PASSWORD_FILE, "names " + passwordFile + ": " + FileErrors.reason(e));
    }
  }

  private static @Nullable String password(@Nullable Path file) throws IOException {
    if (file != null) {
      return SavedText.read(file).lines().findFirst().orElse("");
    }
    String own = System.getenv("FIRN_STORE_PASSWORD");
    return own != null ? own : System.getenv("PGPASSWORD");
  }

  private static long bytes(Section section, String key, long fallback) {
    return section.longInteger(key, fallback >> 20, 1, 1 << 24) << 20;
  }
}
