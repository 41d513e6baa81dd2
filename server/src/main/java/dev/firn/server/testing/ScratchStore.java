package dev.firn.server.testing;

import dev.firn.db.store.WorldStore;
import dev.firn.server.settings.Settings;
import dev.firn.server.world.FileTrees;
import dev.firn.server.world.StarterWorld;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;

/** A copy of a world in a temporary folder, from which every test starts. */
final class ScratchStore implements AutoCloseable {
  private final Path folder;
  private final Settings settings;
  private final WorldStore store;
  private int copies;

  /** With no world to copy, it holds a new starter world. */
  ScratchStore(WorldStore real, Settings settings) throws IOException {
    this.folder = Files.createTempDirectory("firn-test-");
    this.settings = settings;
    this.store = WorldStore.inFolder(folder.resolve("start"));
    try {
      if (real.exists()) {
        real.backup(folder.resolve("start"));
      } else {
        StarterWorld.createWithoutPassword(store);
      }
    } catch (RuntimeException e) {
      close();
      throw e;
    }
  }

  WorldStore store() {
    return store;
  }

  /** A world whose changes stay in memory, which costs nothing however large the store is. */
  TestedWorld fresh() {
    return new TestedWorld(store.openSnapshot(), settings, Instant.now());
  }

  /** A store for a test that must write one. */
  WorldStore copy() {
    Path copy = folder.resolve("copy-" + ++copies);
    store.backup(copy);
    return WorldStore.inFolder(copy);
  }

  TestedWorld open(WorldStore own, Instant now) {
    return new TestedWorld(own.open(), settings, now);
  }

  @Override
  public void close() throws IOException {
    FileTrees.delete(folder);
  }
}
