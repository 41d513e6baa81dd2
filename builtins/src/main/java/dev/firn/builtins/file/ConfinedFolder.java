package dev.firn.builtins.file;

import dev.firn.db.folder.Folders;
import dev.firn.db.value.ColdError;
import dev.firn.db.value.ErrorCode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.function.Supplier;

/** Turns the names that ColdC gives into paths that cannot lead out of one folder. */
final class ConfinedFolder {
  private final Supplier<Path> world;
  private final String folderName;

  ConfinedFolder(Supplier<Path> world, String folderName) {
    this.world = world;
    this.folderName = folderName;
  }

  /** The path for {@code name}, which need not exist. A leading slash means this folder. */
  Path resolve(String name) {
    if (name.isEmpty()) {
      throw new ColdError(ErrorCode.FILE, "the file name is empty");
    }
    if (name.contains("../") || name.contains("/..") || name.equals("..")) {
      throw outside(name);
    }
    try {
      Path top = Folders.createForOwner(world.get().resolve(folderName)).toRealPath();
      Path path = Path.of(top.toString(), name).normalize();
      if (!path.startsWith(top) || !leadsInside(path, top)) {
        throw outside(name);
      }
      return path;
    } catch (IOException e) {
      throw FileErrors.of(name, e);
    } catch (InvalidPathException e) {
      throw new ColdError(ErrorCode.FILE, "\"" + name + "\" is not a valid file name");
    }
  }

  /** The name as seen from the world's folder; ColdC never learns where that is. */
  String display(String name) {
    return folderName + "/" + name;
  }

  private static boolean leadsInside(Path path, Path top) throws IOException {
    Path existing = path;
    while (existing != null && !Files.exists(existing, LinkOption.NOFOLLOW_LINKS)) {
      existing = existing.getParent();
    }
    // A dangling link is refused too: writing through it would create its target, wherever it is.
    return existing != null && Files.exists(existing) && existing.toRealPath().startsWith(top);
  }

  private ColdError outside(String name) {
    return new ColdError(
        ErrorCode.PERM, "\"" + name + "\" does not stay inside the world's " + folderName + "/");
  }
}
