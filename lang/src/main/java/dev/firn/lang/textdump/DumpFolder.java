package dev.firn.lang.textdump;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** A folder of {@code .cdc} files, in the order of the lists that ColdCore keeps beside them. */
record DumpFolder(Path path) {
  static final String CORE = "+CORE";
  static final String INDEX = "+INDEX";
  static final String EXTENSION = ".cdc";

  /** The folder itself or, in a checkout of ColdCore, its {@code src}. */
  static DumpFolder in(Path path) {
    DumpFolder folder = new DumpFolder(path);
    DumpFolder nested = new DumpFolder(path.resolve("src"));
    return !folder.hasLists() && nested.hasLists() ? nested : folder;
  }

  boolean hasLists() {
    return Files.exists(path.resolve(CORE)) || Files.exists(path.resolve(INDEX));
  }

  /** What the lists name, all of which must be there; without lists, every file by name. */
  List<Path> filesToLoad() throws IOException {
    Map<Path, Location> listed = listed();
    listed.forEach(
        (file, where) -> {
          if (!Files.isRegularFile(file)) {
            throw new DumpException(where, "there is no file " + file);
          }
        });
    List<Path> files = hasLists() ? List.copyOf(listed.keySet()) : filesOtherThan(List.of());
    if (files.isEmpty()) {
      throw new DumpException(path + ": the folder has no " + EXTENSION + " files to load");
    }
    return files;
  }

  /** The files that the lists name, in order, each with the place of its first mention. */
  Map<Path, Location> listed() throws IOException {
    Map<Path, Location> listed = new LinkedHashMap<>();
    for (Path list : List.of(path.resolve(CORE), path.resolve(INDEX))) {
      List<String> names = Files.exists(list) ? SavedText.read(list).lines().toList() : List.of();
      for (int i = 0; i < names.size(); i++) {
        if (!names.get(i).isBlank()) {
          Location where = new Location(list.toString(), i + 1);
          listed.putIfAbsent(file(where, names.get(i).strip()), where);
        }
      }
    }
    return listed;
  }

  List<Path> filesOtherThan(List<Path> known) throws IOException {
    try (Stream<Path> entries = Files.list(path)) {
      List<Path> others = new ArrayList<>(entries.filter(DumpFolder::isSource).sorted().toList());
      others.removeAll(Set.copyOf(known));
      return others;
    }
  }

  // Editors and macOS leave hidden files with the same ending beside the real ones.
  private static boolean isSource(Path file) {
    String name = String.valueOf(file.getFileName());
    return name.endsWith(EXTENSION) && !name.startsWith(".") && Files.isRegularFile(file);
  }

  private Path file(Location where, String name) {
    try {
      Path file = path.resolve(name.endsWith(EXTENSION) ? name : name + EXTENSION);
      if (!file.toAbsolutePath().normalize().startsWith(path.toAbsolutePath().normalize())) {
        throw new DumpException(where, name + " is outside the folder");
      }
      return file;
    } catch (InvalidPathException e) {
      throw new DumpException(where, "this is no file name: " + e.getReason());
    }
  }
}
