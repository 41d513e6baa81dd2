package dev.firn.db.store;

import dev.firn.db.object.StoreException;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import org.sqlite.SQLiteJDBCLoader;

/**
 * Loads SQLite's native code. The driver unpacks it into the temporary folder and deletes it at
 * exit, which a killed process never reaches; so it gets a folder that goes as soon as it is
 * loaded.
 */
final class NativeLibrary {
  private static final String FOLDER_PROPERTY = "org.sqlite.tmpdir";

  private static boolean isLoaded;

  private NativeLibrary() {}

  static synchronized void load() {
    if (isLoaded) {
      return;
    }
    String base = System.getProperty(FOLDER_PROPERTY, System.getProperty("java.io.tmpdir"));
    try {
      Path folder = Files.createTempDirectory(Path.of(base), "firn-sqlite");
      System.setProperty(FOLDER_PROPERTY, folder.toString());
      try {
        isLoaded = SQLiteJDBCLoader.initialize();
      } finally {
        System.setProperty(FOLDER_PROPERTY, base);
        discard(folder.toFile());
      }
    } catch (Exception e) {
      throw new StoreException(
          "cannot load SQLite by way of "
              + base
              + " ("
              + e.getMessage()
              + "); -D"
              + FOLDER_PROPERTY
              + " names another folder, which must be writable and allow programs to run");
    }
  }

  /** Windows keeps a loaded library from being deleted; the driver then does it at exit. */
  private static void discard(File folder) {
    for (File file : Objects.requireNonNullElse(folder.listFiles(), new File[0])) {
      file.delete();
    }
    folder.delete();
  }
}
