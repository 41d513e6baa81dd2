package dev.firn.db.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** The right to change a world. The system takes it back when the process dies, however it dies. */
final class WorldLock implements AutoCloseable {
  static final String FILE = "world.lock";

  // Closing any channel on a file drops all of the process's locks on it, so a second opener in
  // this process has to be turned away before it touches the file.
  private static final Set<Path> HELD_HERE = ConcurrentHashMap.newKeySet();

  private final Path file;
  private final FileChannel channel;

  private WorldLock(Path file, FileChannel channel) {
    this.file = file;
    this.channel = channel;
  }

  static WorldLock take(Path folder) {
    try {
      Path file = folder.toRealPath().resolve(FILE);
      if (!HELD_HERE.add(file)) {
        throw inUse(folder, "this process");
      }
      try {
        return new WorldLock(file, lock(folder, file));
      } catch (IOException | StoreException e) {
        HELD_HERE.remove(file);
        throw e;
      }
    } catch (IOException e) {
      throw StoreException.of("lock", folder, e);
    }
  }

  private static FileChannel lock(Path folder, Path file) throws IOException {
    FileChannel channel =
        FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
    try {
      if (channel.tryLock() == null) {
        String holder = new String(Files.readAllBytes(file), UTF_8).strip();
        throw inUse(
            folder, "another process" + (holder.matches("\\d+") ? " (" + holder + ")" : ""));
      }
      channel.truncate(0);
      return channel;
    } catch (IOException | StoreException e) {
      channel.close();
      throw e;
    }
  }

  private static StoreException inUse(Path folder, String holder) {
    return new StoreException(
        "the world in "
            + folder
            + " is already in use by "
            + holder
            + "; stop that first, or attach to it with firn console");
  }

  /** Leaves the process's number for whoever is refused, and says whether there was room to. */
  boolean sign() {
    try {
      return channel.write(UTF_8.encode(ProcessHandle.current().pid() + "\n")) > 0;
    } catch (IOException e) {
      return false;
    }
  }

  @Override
  public void close() {
    try (FileChannel held = channel) {
      held.truncate(0);
    } catch (IOException e) {
      throw StoreException.of("unlock", file, e);
    } finally {
      HELD_HERE.remove(file);
    }
  }
}
