package dev.firn.db.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.firn.db.folder.Folders;
import dev.firn.db.object.StoreException;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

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
      throw SqliteErrors.of("lock", folder, e);
    }
  }

  private static FileChannel lock(Path folder, Path file) throws IOException {
    if (Files.exists(file) && !Files.isWritable(file) && Files.isWritable(folder)) {
      FileChannel replaced = replace(folder, file);
      if (replaced != null) {
        return replaced;
      }
    }
    return lockFile(folder, file);
  }

  private static FileChannel lockFile(Path folder, Path file) throws IOException {
    boolean isNew = !Files.exists(file, LinkOption.NOFOLLOW_LINKS);
    FileChannel channel =
        FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
    try {
      // Before locking, since changing the owner may open the file, and closing it would unlock it.
      if (isNew) {
        Folders.handToOwner(file);
      }
      if (channel.tryLock() == null) {
        throw inUse(folder, holderOf(file));
      }
      channel.truncate(0);
      return channel;
    } catch (IOException | StoreException e) {
      channel.close();
      throw e;
    }
  }

  /**
   * Puts a locked file in the place of one that another user has left, unless they hold it still.
   * The new one's lock also keeps two from doing this at once.
   *
   * @return null if another process has just done so
   */
  private static @Nullable FileChannel replace(Path folder, Path file) throws IOException {
    Path fresh = file.resolveSibling(FILE + ".new");
    FileChannel channel = lockFile(folder, fresh);
    boolean isReplaced = false;
    try (FileChannel old = FileChannel.open(file)) {
      if (Files.isWritable(file)) {
        return null;
      }
      if (old.tryLock(0, Long.MAX_VALUE, true) == null) {
        throw inUse(folder, holderOf(file));
      }
      Files.move(fresh, file, StandardCopyOption.ATOMIC_MOVE);
      isReplaced = true;
      return channel;
    } finally {
      if (!isReplaced) {
        Files.deleteIfExists(fresh);
        channel.close();
      }
    }
  }

  private static String holderOf(Path file) throws IOException {
    String holder = new String(Files.readAllBytes(file), UTF_8).strip();
    return "another process" + (holder.matches("\\d+") ? " (" + holder + ")" : "");
  }

  private static StoreException inUse(Path folder, String holder) {
    return new StoreException.HeldElsewhere(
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
      throw SqliteErrors.of("unlock", file, e);
    } finally {
      HELD_HERE.remove(file);
    }
  }
}
