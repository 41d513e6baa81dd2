package dev.firn.db.store;

import dev.firn.db.object.Database;
import dev.firn.db.object.Dialect;
import dev.firn.db.object.StoreException;
import dev.firn.db.store.rows.CheckReport;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.slf4j.LoggerFactory;

/** A world in a SQLite file in its folder. */
record FolderStore(Path folder, StoreOptions options) implements WorldStore {
  private static final long LOOK_NANOS = TimeUnit.MILLISECONDS.toNanos(100);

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
  public Database openWhenFree() {
    for (boolean isFirst = true; ; isFirst = false) {
      try {
        return open();
      } catch (StoreException.HeldElsewhere e) {
        if (isFirst) {
          LoggerFactory.getLogger(FolderStore.class).info("Standing by for the world in {}", this);
        }
        LockSupport.parkNanos(LOOK_NANOS);
      }
    }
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
  public void restore(Path backup, boolean mayReplace) {
    WorldFolder.restore(backup, folder, mayReplace);
  }

  @Override
  public String toString() {
    return folder.toString();
  }
}
