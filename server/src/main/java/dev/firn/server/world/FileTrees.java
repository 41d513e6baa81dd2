package dev.firn.server.world;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import dev.firn.db.folder.Folders;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.stream.Stream;

/** Whole folders at a time. Symbolic links are treated as links and never followed. */
public final class FileTrees {
  static final String LOST_AND_FOUND = "lost+found";

  private FileTrees() {}

  /** Copies durably. What a running world removes meanwhile is left out. */
  static void copy(Path from, Path to) throws IOException {
    try {
      if (Files.isDirectory(from, NOFOLLOW_LINKS)) {
        Files.copy(from, to, StandardCopyOption.COPY_ATTRIBUTES);
        change(to, () -> copyEntries(from, to));
      } else if (Files.isSymbolicLink(from)) {
        Files.copy(from, to, NOFOLLOW_LINKS);
      } else if (Files.isRegularFile(from)) {
        Folders.flush(Files.copy(from, to, StandardCopyOption.COPY_ATTRIBUTES));
      }
    } catch (NoSuchFileException e) {
      if (Files.exists(from, NOFOLLOW_LINKS)) {
        throw e;
      }
    }
  }

  private static void copyEntries(Path from, Path to) throws IOException {
    for (Path entry : entries(from)) {
      copy(entry, to.resolve(entry.getFileName()));
    }
    Folders.flush(to);
  }

  /** Makes a folder hold just what another does. It stays itself, since it may be a mount point. */
  static void mirror(Path from, Path to) throws IOException {
    change(
        to,
        () -> {
          deleteEntries(to);
          copyEntries(from, to);
        });
  }

  /** Moves a file or a folder within one file system. */
  static void move(Path from, Path to) throws IOException {
    // Moving a folder rewrites its entry for "..".
    boolean wasOpened = Files.isDirectory(from, NOFOLLOW_LINKS) && allowWriting(from);
    Files.move(from, to, StandardCopyOption.ATOMIC_MOVE);
    if (wasOpened) {
      to.toFile().setWritable(false);
    }
  }

  /** Removes a file or a folder with all that it holds, if it is there. */
  public static void delete(Path tree) throws IOException {
    if (Files.isDirectory(tree, NOFOLLOW_LINKS)) {
      change(tree, () -> deleteEntries(tree));
    }
    Files.deleteIfExists(tree);
  }

  private static void deleteEntries(Path folder) throws IOException {
    for (Path entry : entries(folder)) {
      delete(entry);
    }
  }

  /** Gives a tree to the owner of the folder that holds it. */
  static void handToOwner(Path tree) throws IOException {
    if (Folders.handToOwner(tree) && Files.isDirectory(tree, NOFOLLOW_LINKS)) {
      for (Path entry : entries(tree)) {
        handToOwner(entry);
      }
    }
  }

  /** Whether two trees have the same names, links and bytes. */
  static boolean isSame(Path one, Path other) throws IOException {
    if (Files.isSymbolicLink(one) || Files.isSymbolicLink(other)) {
      return Files.isSymbolicLink(one)
          && Files.isSymbolicLink(other)
          && Files.readSymbolicLink(one).equals(Files.readSymbolicLink(other));
    }
    if (!Files.isDirectory(one) || !Files.isDirectory(other)) {
      return Files.isRegularFile(one)
          && Files.isRegularFile(other)
          && Files.mismatch(one, other) < 0;
    }
    List<Path> entries = entries(one);
    for (Path entry : entries) {
      if (!isSame(entry, other.resolve(entry.getFileName()))) {
        return false;
      }
    }
    return entries.size() == entries(other).size();
  }

  /** What a folder holds, by name, but for the one in which a mounted disk keeps its repairs. */
  static List<Path> entries(Path folder) throws IOException {
    try (Stream<Path> entries = Files.list(folder)) {
      return entries
          .filter(entry -> !entry.endsWith(LOST_AND_FOUND) || Files.isReadable(entry))
          .sorted()
          .toList();
    }
  }

  private interface Work {
    void run() throws IOException;
  }

  /** Works in a folder that may be read-only, and leaves its mode as it was. */
  private static void change(Path folder, Work work) throws IOException {
    boolean wasOpened = allowWriting(folder);
    try {
      work.run();
    } finally {
      if (wasOpened) {
        folder.toFile().setWritable(false);
      }
    }
  }

  private static boolean allowWriting(Path folder) {
    return !Files.isWritable(folder) && folder.toFile().setWritable(true);
  }
}
