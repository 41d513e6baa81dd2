package dev.firn.server.lsp.project;

import dev.firn.lang.textdump.SavedText;
import dev.firn.server.lsp.project.FolderScan.Stamp;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;

/** A folder's files as they are on disk. */
final class CodeFolder {
  /** A larger file is a whole world's dump, and is read only when an editor opens it. */
  private static final long LARGEST_FILE = 8 << 20;

  private final Path path;
  private final int depth;
  private Map<Path, Stamp> stamps = Map.of();
  private Map<Path, CodeFile> files = Map.of();

  CodeFolder(Path path, int depth) {
    this.path = path;
    this.depth = depth;
    refresh();
  }

  /** Whether it has the list that names a world's {@code $root} and {@code $sys}. */
  boolean hasCore() {
    return Files.exists(path.resolve("+CORE"));
  }

  Map<Path, CodeFile> files() {
    return files;
  }

  /** Reads the files that have changed, and says whether there were any. */
  boolean refresh() {
    Map<Path, Stamp> found = FolderScan.of(path, depth);
    if (found.equals(stamps)) {
      return false;
    }
    Map<Path, CodeFile> current = new LinkedHashMap<>();
    found.forEach(
        (file, stamp) -> {
          CodeFile known = files.get(file);
          if (known != null && stamp.equals(stamps.get(file))) {
            current.put(file, known);
          } else if (stamp.size() <= LARGEST_FILE) {
            current.put(file, new CodeFile(file.toUri().toString(), read(file)));
          }
        });
    stamps = found;
    files = current;
    return true;
  }

  private static String read(Path file) {
    try {
      return SavedText.read(file);
    } catch (IOException goneOrForbidden) {
      return "";
    }
  }
}
