package dev.firn.server.world;

import dev.firn.db.store.WorldFolder;
import dev.firn.server.settings.Settings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;

/** A backup is a world's folder like any other: restoring one is serving it. */
public final class WorldCopy {
  /** Starts the name of a copy that is not whole yet. */
  static final String PARTIAL_PREFIX = ".firn-partial-";

  private static final List<String> BESIDE_THE_STORE = List.of(Settings.FILE_NAME, "root", "dbbin");

  private WorldCopy() {}

  /** Copies a world, running or not. {@code target} appears whole or not at all. */
  public static void copy(Path world, Path target) throws IOException {
    if (!WorldFolder.exists(world)) {
      throw new ServerException("there is no world in " + world);
    }
    if (Files.exists(target)
        && !(Files.isDirectory(target) && FileTrees.entries(target).isEmpty())) {
      throw new ServerException(target + " already exists; a backup never overwrites anything");
    }
    Path parent =
        Files.createDirectories(target.toAbsolutePath().resolve("..").normalize()).toRealPath();
    List<String> extras =
        BESIDE_THE_STORE.stream().filter(name -> Files.exists(world.resolve(name))).toList();
    for (String name : extras) {
      if (parent.startsWith(world.resolve(name).toRealPath())) {
        throw new ServerException("a backup cannot go inside the world's own " + name + "/");
      }
    }
    Path partial = Files.createTempDirectory(parent, PARTIAL_PREFIX);
    try {
      Path copy = partial.resolve("world");
      WorldFolder.backup(world, copy);
      for (String name : extras) {
        FileTrees.copy(world.resolve(name).toRealPath(), copy.resolve(name));
      }
      FileTrees.force(copy);
      Files.move(copy, target, StandardCopyOption.ATOMIC_MOVE);
      FileTrees.force(parent);
    } finally {
      FileTrees.delete(partial);
    }
  }
}
