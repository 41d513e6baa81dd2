package dev.firn.db.store;

import dev.firn.db.object.Database;
import dev.firn.db.object.Dialect;
import java.nio.file.Path;
import java.util.function.Consumer;

/** A world in a SQLite file in its folder. */
record FolderStore(Path folder, StoreOptions options) implements WorldStore {
  @Override
  public boolean exists() {
    return WorldFolder.exists(folder);
  }

  @Override
  public void create(Dialect dialect, Consumer<Database> fill) {
    WorldFolder.create(folder, dialect, fill);
  }

  @Override
  public Database open() {
    return WorldFolder.open(folder, options);
  }

  @Override
  public Database openSnapshot() {
    return WorldFolder.openSnapshot(folder);
  }

  @Override
  public CheckReport check() {
    return WorldFolder.check(folder);
  }

  @Override
  public void backup(Path target) {
    WorldFolder.backup(folder, target);
  }

  @Override
  public String toString() {
    return folder.toString();
  }
}
