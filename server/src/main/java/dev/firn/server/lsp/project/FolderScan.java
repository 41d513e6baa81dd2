package dev.firn.server.lsp.project;

import dev.firn.lang.textdump.SourceTree;
import java.io.IOException;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** Lists a folder's {@code .cdc} files. An editor may open any folder, so it gives up in time. */
final class FolderScan extends SimpleFileVisitor<Path> {
  private static final int MOST_ENTRIES = 100_000;
  private static final Set<String> TOOL_FOLDERS = Set.of("node_modules", "target");

  /** What shows that a file has changed. */
  record Stamp(FileTime modified, long size) {}

  private final Path top;
  private final Map<Path, Stamp> found = new TreeMap<>();
  private int entries;

  private FolderScan(Path top) {
    this.top = top;
  }

  /** The files that can be read, down to a depth at which 1 is the folder's own. */
  static Map<Path, Stamp> of(Path folder, int depth) {
    FolderScan scan = new FolderScan(folder);
    try {
      Files.walkFileTree(folder, Set.of(), depth, scan);
      return scan.found;
    } catch (IOException e) {
      return scan.found;
    }
  }

  private static boolean isHidden(Path entry) {
    return String.valueOf(entry.getFileName()).startsWith(".");
  }

  @Override
  public FileVisitResult preVisitDirectory(Path folder, BasicFileAttributes attributes) {
    boolean isForeign =
        isHidden(folder)
            || TOOL_FOLDERS.contains(String.valueOf(folder.getFileName()))
            || Files.exists(folder.resolve("+CORE"));
    return isForeign && !folder.equals(top) ? FileVisitResult.SKIP_SUBTREE : goOn();
  }

  @Override
  public FileVisitResult visitFile(Path file, BasicFileAttributes own) throws IOException {
    if (SourceTree.isSource(file) && !isHidden(file)) {
      boolean leadsOn = own.isSymbolicLink() && Files.exists(file);
      BasicFileAttributes real =
          leadsOn ? Files.readAttributes(file, BasicFileAttributes.class) : own;
      if (real.isRegularFile()) {
        found.put(file, new Stamp(real.lastModifiedTime(), real.size()));
      }
    }
    return goOn();
  }

  @Override
  public FileVisitResult visitFileFailed(Path file, IOException cause) {
    return goOn();
  }

  private FileVisitResult goOn() {
    return ++entries < MOST_ENTRIES ? FileVisitResult.CONTINUE : FileVisitResult.TERMINATE;
  }
}
