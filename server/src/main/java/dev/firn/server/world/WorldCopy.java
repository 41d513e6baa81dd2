package dev.firn.server.world;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import dev.firn.db.folder.Folders;
import dev.firn.db.store.WorldFolder;
import dev.firn.db.store.WorldStore;
import dev.firn.lang.textdump.SavedText;
import dev.firn.server.settings.Settings;
import dev.firn.server.settings.StoreSettings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Makes a backup: a world's folder like any other, with a SQLite store whatever the world has. */
public final class WorldCopy {
  /** Starts the name of a copy that is not whole yet. */
  static final String PARTIAL_PREFIX = ".firn-partial-";

  /** The folders of a world's own files. */
  static final List<String> FILE_FOLDERS = List.of("root", "dbbin");

  private WorldCopy() {}

  /** Copies a world, running or not, from wherever its own settings keep it. */
  public static void copy(Path world, Path target) throws IOException {
    copy(world, StoreSettings.load(world, null).storeOf(world), target);
  }

  /** Copies a world, running or not. {@code target} becomes a whole world, or none. */
  public static void copy(Path world, WorldStore store, Path target) throws IOException {
    if (!store.exists()) {
      throw new ServerException("there is no world in " + store);
    }
    // A folder that is there is filled, not replaced: it may be a mount point or a link, or lie in
    // a folder that cannot be written.
    boolean isThere = Files.exists(target, NOFOLLOW_LINKS);
    if (isThere) {
      requireEmpty(target);
    }
    Path home = isThere ? target : target.toAbsolutePath().resolveSibling(".");
    home = Folders.create(home).toRealPath();
    List<String> folders = fileFoldersOf(world);
    for (String name : folders) {
      if (home.startsWith(world.resolve(name).toRealPath())) {
        throw new ServerException("a backup cannot go inside the world's own " + name + "/");
      }
    }
    if (!Files.isWritable(home)) {
      throw new ServerException("cannot write in " + home + ": it is read-only, or another user's");
    }
    Path partial = Files.createTempDirectory(home, PARTIAL_PREFIX);
    try {
      Path copy = partial.resolve("world");
      store.backup(copy);
      for (String name : folders) {
        FileTrees.copy(world.resolve(name).toRealPath(), copy.resolve(name));
      }
      copySettings(world, copy);
      Folders.flush(copy);
      if (isThere) {
        moveEntries(copy, home);
      } else {
        FileTrees.move(copy, target);
      }
      Folders.flush(home);
    } finally {
      FileTrees.delete(partial);
    }
  }

  private static void requireEmpty(Path target) throws IOException {
    boolean isEmpty = !Files.isRegularFile(target);
    if (isEmpty) {
      Folders.requireReachable(target);
      isEmpty =
          FileTrees.entries(target).stream()
              .map(entry -> entry.getFileName().toString())
              .allMatch(
                  name -> name.equals(FileTrees.LOST_AND_FOUND) || name.startsWith(PARTIAL_PREFIX));
    }
    if (!isEmpty) {
      throw new ServerException(target + " already exists; a backup never overwrites anything");
    }
  }

  /** Those that the world has. One that cannot be reached must not pass for one that it lacks. */
  static List<String> fileFoldersOf(Path world) throws IOException {
    List<String> names = new ArrayList<>();
    for (String name : FILE_FOLDERS) {
      if (Files.exists(world.resolve(name), NOFOLLOW_LINKS)) {
        if (!Files.isRegularFile(world.resolve(name))) {
          Folders.requireReachable(world.resolve(name));
        }
        names.add(name);
      }
    }
    return names;
  }

  /** The copy names no database, or whatever was done to it would be done to the live world. */
  static void copySettings(Path world, Path copy) throws IOException {
    Path settings = world.resolve(Settings.FILE_NAME);
    if (Files.exists(settings, NOFOLLOW_LINKS)) {
      Path copied = copy.resolve(Settings.FILE_NAME);
      String text = StoreSettings.withoutDatabase(settings, SavedText.read(settings));
      if (text == null) {
        FileTrees.copy(settings.toRealPath(), copied);
      } else {
        Folders.flush(Files.writeString(copied, text));
      }
    }
  }

  /** The store goes last, since it is what makes a folder a world. */
  private static void moveEntries(Path copy, Path target) throws IOException {
    for (Path entry : FileTrees.entries(copy)) {
      if (!entry.endsWith(WorldFolder.STORE)) {
        FileTrees.move(entry, target.resolve(entry.getFileName()));
      }
    }
    Folders.flush(target);
    FileTrees.move(copy.resolve(WorldFolder.STORE), target.resolve(WorldFolder.STORE));
  }
}
