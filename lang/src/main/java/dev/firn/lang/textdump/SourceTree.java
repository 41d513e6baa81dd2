package dev.firn.lang.textdump;

import java.io.IOException;
import java.nio.file.FileSystemLoopException;
import java.nio.file.FileVisitOption;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** Finds the files that people keep in a folder and the folders below it. */
public final class SourceTree {
  public static final String EXTENSION = DumpFolder.EXTENSION;

  private SourceTree() {}

  /**
   * The file itself, or a folder's {@code .cdc} files: those that its lists name if it has any, and
   * otherwise all, by name.
   */
  public static List<Path> sources(Path path, BiConsumer<Location, String> warnings) {
    try {
      if (!Files.isDirectory(path)) {
        return everyFile(path);
      }
      DumpFolder folder = DumpFolder.in(path);
      List<Path> all = new ArrayList<>(everyFile(folder.path()));
      all.removeIf(file -> !isSource(file));
      if (!folder.hasLists()) {
        return all;
      }
      List<Path> listed = folder.filesToLoad();
      all.removeAll(new HashSet<>(listed));
      for (Path file : all) {
        warnings.accept(new Location(file.toString(), 0), "left out: +CORE and +INDEX omit it");
      }
      return listed;
    } catch (IOException e) {
      throw new DumpException(path, e);
    }
  }

  /** Whether its name ends in {@code .cdc}. */
  public static boolean isSource(Path file) {
    return file.toString().toLowerCase(Locale.ROOT).endsWith(EXTENSION);
  }

  /** Whether it is one of the lists that give a folder's files and their order. */
  public static boolean isList(Path file) {
    return file.endsWith(DumpFolder.CORE) || file.endsWith(DumpFolder.INDEX);
  }

  /** The list that a new file of this folder must be added to, and beside which it belongs. */
  public static @Nullable Path index(Path path) {
    DumpFolder folder = DumpFolder.in(path);
    return folder.hasLists() ? folder.path().resolve(DumpFolder.INDEX) : null;
  }

  /** The file itself, or all below a folder by name, except what is hidden or an editor's own. */
  public static List<Path> everyFile(Path path) {
    if (!Files.isDirectory(path)) {
      if (!Files.exists(path)) {
        throw new DumpException(path, new NoSuchFileException(path.toString()));
      }
      return List.of(path);
    }
    Finder finder = new Finder(path);
    try {
      Files.walkFileTree(path, Set.of(FileVisitOption.FOLLOW_LINKS), Integer.MAX_VALUE, finder);
    } catch (IOException e) {
      throw new DumpException(path, e);
    }
    return finder.found.stream().sorted().toList();
  }

  private static final class Finder extends SimpleFileVisitor<Path> {
    private final Path top;
    private final List<Path> found = new ArrayList<>();

    Finder(Path top) {
      this.top = top;
    }

    private boolean isPassedOver(Path entry) {
      String name = String.valueOf(entry.getFileName());
      return !entry.equals(top)
          && (name.startsWith(".")
              || name.startsWith("#")
              || name.startsWith("~")
              || name.endsWith("~")
              || name.equals("__MACOSX"));
    }

    @Override
    public FileVisitResult preVisitDirectory(Path folder, BasicFileAttributes attributes) {
      return isPassedOver(folder) ? FileVisitResult.SKIP_SUBTREE : FileVisitResult.CONTINUE;
    }

    @Override
    public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
      if (attributes.isRegularFile() && !isPassedOver(file)) {
        found.add(file);
      }
      return FileVisitResult.CONTINUE;
    }

    @Override
    public FileVisitResult visitFileFailed(Path file, IOException cause) {
      // An editor's temporary file may be gone between the listing and the look.
      if (cause instanceof NoSuchFileException
          || cause instanceof FileSystemLoopException
          || isPassedOver(file)) {
        return FileVisitResult.CONTINUE;
      }
      throw new DumpException(file, cause);
    }
  }
}
