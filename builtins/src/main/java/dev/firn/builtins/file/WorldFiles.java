package dev.firn.builtins.file;

import dev.firn.db.object.ColdObject;
import dev.firn.db.value.ColdError;
import dev.firn.db.value.ErrorCode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.IdentityHashMap;
import java.util.function.Supplier;

/** The engine service behind the file functions: a world's {@code root/} and its open files. */
public final class WorldFiles implements AutoCloseable {
  /** How many files a world may hold open unless its settings say otherwise. */
  public static final int DEFAULT_MAX_OPEN = 256;

  private final ConfinedFolder root;
  private final int maxOpen;
  private final IdentityHashMap<ColdObject, OpenFile> open = new IdentityHashMap<>();

  /** {@code world} is not asked until a file is used, so a scratch world may never make one. */
  public WorldFiles(Supplier<Path> world, int maxOpen) {
    this.root = new ConfinedFolder(world, "root");
    this.maxOpen = maxOpen;
  }

  /** The plain file that ColdC calls {@code name}; throws if there is none inside {@code root/}. */
  public Path existingFile(String name) {
    return requirePlain(name, existing(name));
  }

  Path existing(String name) {
    Path path = resolve(name);
    if (!Files.exists(path)) {
      throw new ColdError(ErrorCode.FILE, "there is no file \"" + name + "\"");
    }
    return path;
  }

  Path resolve(String name) {
    return root.resolve(name);
  }

  String display(String name) {
    return root.display(name);
  }

  void open(ColdObject holder, String name, OpenMode mode) throws IOException {
    Path path = requirePlain(name, resolve(name));
    open.keySet().stream().filter(ColdObject::isDestroyed).toList().forEach(this::close);
    if (open.size() >= maxOpen) {
      throw new ColdError(
          ErrorCode.LIMIT, "the world has " + maxOpen + " files open, which is the limit");
    }
    open.put(holder, new OpenFile(name, path, mode));
  }

  boolean holdsFile(ColdObject holder) {
    return open.containsKey(holder);
  }

  OpenFile fileOf(ColdObject holder) {
    OpenFile file = open.get(holder);
    if (file == null) {
      throw new ColdError(ErrorCode.FILE, "this object has no open file");
    }
    return file;
  }

  void close(ColdObject holder) {
    OpenFile file = fileOf(holder);
    open.remove(holder);
    file.close();
  }

  @Override
  public void close() {
    open.values().forEach(OpenFile::close);
    open.clear();
  }

  private static Path requirePlain(String name, Path path) {
    if (Files.isDirectory(path)) {
      throw new ColdError(ErrorCode.DIRECTORY, "\"" + name + "\" is a folder");
    }
    // Opening a pipe or a device could block the whole world.
    if (Files.exists(path) && !Files.isRegularFile(path)) {
      throw new ColdError(ErrorCode.FILE, "\"" + name + "\" is not a plain file");
    }
    return path;
  }
}
