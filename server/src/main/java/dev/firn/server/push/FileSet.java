package dev.firn.server.push;

import dev.firn.lang.textdump.DumpException;
import dev.firn.lang.textdump.SourceFile;
import dev.firn.lang.textdump.SourceTree;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** The files that a command's paths lead to, read once. */
public final class FileSet {
  private final List<String> roots;
  private final Map<SourceFile, String> origins = new LinkedHashMap<>();
  private final Findings whileReading = new Findings();

  private FileSet(List<Path> paths) {
    roots = paths.stream().map(FileSet::originOf).toList();
    Map<String, Path> distinct = new LinkedHashMap<>();
    for (Path path : paths) {
      try {
        SourceTree.sources(path, whileReading::warning)
            .forEach(file -> distinct.putIfAbsent(originOf(file), file));
      } catch (DumpException e) {
        whileReading.fault(String.valueOf(e.getMessage()));
      }
    }
    distinct.forEach(this::read);
  }

  /** Never throws for a file's sake: what is wrong comes out when the files are used. */
  public static FileSet read(List<Path> paths) {
    return new FileSet(paths);
  }

  /** The same, for a command that has nothing to do without files. */
  public static FileSet readSome(List<Path> paths) {
    FileSet set = new FileSet(paths);
    if (set.origins.isEmpty() && !set.whileReading.hasFaults()) {
      set.whileReading.fault(paths.get(0) + ": the folder has no .cdc files");
    }
    return set;
  }

  private void read(String origin, Path path) {
    try {
      SourceFile file = SourceFile.read(path, whileReading::warning);
      file.faults().forEach(whileReading::fault);
      origins.put(file, origin);
    } catch (DumpException e) {
      whileReading.fault(String.valueOf(e.getMessage()));
    }
  }

  /** How a world remembers a file: the same from any working folder, and through any link. */
  static String originOf(Path path) {
    Path absolute = path.toAbsolutePath().normalize();
    Path parent = absolute.getParent();
    try {
      if (Files.isDirectory(path)) {
        return path.toRealPath().toString();
      }
      return parent == null
          ? absolute.toString()
          : Path.of(originOf(parent), String.valueOf(absolute.getFileName())).toString();
    } catch (IOException unresolvable) {
      return absolute.toString();
    }
  }

  /** A clone of a folder has other paths, but the same names. */
  static boolean haveSameName(String origin, String other) {
    return Objects.equals(Path.of(origin).getFileName(), Path.of(other).getFileName());
  }

  public List<SourceFile> files() {
    return new ArrayList<>(origins.keySet());
  }

  String originOf(SourceFile file) {
    return origins.getOrDefault(file, "");
  }

  /** Whether a file is among these, or would be if it had not been deleted. */
  boolean covers(String origin) {
    return !origin.isEmpty()
        && roots.stream().anyMatch(Path.of(origin)::startsWith)
        && (origins.containsValue(origin) || !Files.exists(Path.of(origin)));
  }

  /** Findings that start with those of reading. */
  Findings newFindings() {
    return whileReading.copy();
  }
}
