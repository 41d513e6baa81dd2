package dev.firn.db.store;

import dev.firn.db.object.Database;
import dev.firn.db.object.Dialect;
import dev.firn.db.object.StoreException;
import dev.firn.db.store.rows.CheckReport;
import java.nio.file.Path;
import java.util.function.Consumer;

/**
 * Where one world is kept. It holds nothing open itself, any thread may use it, and every failure
 * is a {@link StoreException}. Its {@code toString()} names the place for messages.
 */
public interface WorldStore {
  /** The SQLite store in a folder, which is also what every backup is. */
  static WorldStore inFolder(Path folder) {
    return inFolder(folder, StoreOptions.DEFAULT);
  }

  static WorldStore inFolder(Path folder, StoreOptions options) {
    return new FolderStore(folder, options);
  }

  /** Whether there is a world here, or the remains of one that must not be written over. */
  boolean exists();

  /** Makes a world that {@code fill} populates. If anything fails, there is no world. */
  void create(Dialect dialect, Consumer<Database> fill);

  /** Opens the world to run it, and keeps other writers out until the database is closed. */
  Database open();

  /** The same, but waits for as long as another writer has the world. */
  Database openWhenFree();

  /** The world as of its last durable commit, for reading. A server may be running it. */
  Database openSnapshot();

  /** Reads all of the world, running or not, and throws if any of it is damaged. */
  CheckReport check();

  /**
   * Gives the folder {@code target} a SQLite copy of the store as of its last durable commit. A
   * server may be running the world, and is not held up.
   */
  void backup(Path target);

  /**
   * Puts the world of a backup's folder here, whole or not at all. A world that is here already is
   * replaced only if {@code mayReplace}, and never while it is being served.
   */
  void restore(Path backup, boolean mayReplace);
}
