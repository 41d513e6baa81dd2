package dev.firn.server.world;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.stream.Stream;

/** Whole folders at a time. Symbolic links are treated as links and never followed. */
public final class FileTrees {
  private FileTrees() {}

  /** Copies durably. What a running world removes meanwhile is left out. */
  static void copy(Path from, Path to) throws IOException {
    try {
      if (Files.isDirectory(from, NOFOLLOW_LINKS)) {
        Files.copy(from, to, StandardCopyOption.COPY_ATTRIBUTES);
        for (Path entry : entries(from)) {
          copy(entry, to.resolve(entry.getFileName()));
        }
        force(to);
      } else if (Files.isSymbolicLink(from)) {
        Files.copy(from, to, NOFOLLOW_LINKS);
      } else if (Files.isRegularFile(from)) {
        force(Files.copy(from, to, StandardCopyOption.COPY_ATTRIBUTES));
      }
    } catch (NoSuchFileException e) {
      if (Files.exists(from, NOFOLLOW_LINKS)) {
        throw e;
      }
    }
  }

  /** Removes a file or a folder with all that it holds, if it is there. */
  public static void delete(Path tree) throws IOException {
    if (Files.isDirectory(tree, NOFOLLOW_LINKS)) {
      for (Path entry : entries(tree)) {
        delete(entry);
      }
    }
    Files.deleteIfExists(tree);
  }

  /** What a folder holds, by name. */
  static List<Path> entries(Path folder) throws IOException {
    try (Stream<Path> entries = Files.list(folder)) {
      return entries.sorted().toList();
    }
  }

  static void force(Path fileOrFolder) throws IOException {
    try (FileChannel channel = FileChannel.open(fileOrFolder)) {
      channel.force(true);
    }
  }
}
