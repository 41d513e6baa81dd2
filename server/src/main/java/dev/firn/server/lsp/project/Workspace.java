package dev.firn.server.lsp.project;

import java.io.IOException;
import java.net.URI;
import java.nio.file.FileSystemNotFoundException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** All that an editor has open, sorted into projects. One thread uses it. */
public final class Workspace {
  /** A file, and the objects among which it stands. */
  public record View(CodeFile file, Index index) {}

  private record Opened(Path path, Project project, CodeFile file) {}

  private static final Path UNSAVED = Path.of("");

  private final BaseClasses base;
  private final Set<Path> roots = new LinkedHashSet<>();
  private final Map<Path, Project> projects = new LinkedHashMap<>();
  private final Map<String, Opened> opened = new LinkedHashMap<>();

  public Workspace(BaseClasses base) {
    this.base = base;
  }

  /** Takes in a folder that the editor has opened. */
  public void addRoot(String uri) {
    Path root = pathOf(uri);
    if (root != null && roots.add(root)) {
      projects.remove(root);
      rehome();
    }
  }

  public void removeRoot(String uri) {
    Path root = pathOf(uri);
    if (root != null && roots.remove(root)) {
      projects.remove(root);
      rehome();
    }
  }

  private void rehome() {
    for (Opened old : List.copyOf(opened.values())) {
      old.project().close(old.path());
      open(old.file());
    }
  }

  /** Sets the text of a file that is open, or is opened hereby. */
  public void put(String uri, String text) {
    CodeFile file = new CodeFile(uri, text);
    Opened old = opened.get(uri);
    if (old == null) {
      open(file);
    } else {
      old.project().put(old.path(), file);
      opened.put(uri, new Opened(old.path(), old.project(), file));
    }
  }

  private void open(CodeFile file) {
    Path path = pathOf(file.uri());
    Project project = path == null ? new Project(null, base) : projectOf(path);
    Opened entry = new Opened(path == null ? UNSAVED : path, project, file);
    project.put(entry.path(), file);
    opened.put(file.uri(), entry);
  }

  public void close(String uri) {
    Opened old = opened.remove(uri);
    if (old != null) {
      old.project().close(old.path());
    }
  }

  /** Looks for changes on disk, and says whether there were any. */
  public boolean refresh() {
    boolean changed = false;
    for (Project project : projects.values()) {
      changed |= project.refresh();
    }
    return changed;
  }

  /** An open file or, failing that, a saved one. */
  public @Nullable View view(String uri) {
    Opened entry = opened.get(uri);
    if (entry != null) {
      return new View(entry.file(), entry.project().index(entry.file()));
    }
    Path path = pathOf(uri);
    if (path == null) {
      return null;
    }
    Index index = projectOf(path).index(null);
    String own = path.toUri().toString();
    return index.files().stream()
        .filter(file -> file.uri().equals(own))
        .map(file -> new View(file, index))
        .findFirst()
        .orElse(null);
  }

  /** The objects of every opened folder and file. */
  public List<Index> indexes() {
    Set<Project> all = new LinkedHashSet<>();
    opened.values().forEach(entry -> all.add(entry.project()));
    for (Path root : roots) {
      Path nested = root.resolve("src");
      all.add(projectIn(!hasLists(root) && hasLists(nested) ? nested : root, Integer.MAX_VALUE));
    }
    List<Index> indexes = new ArrayList<>();
    all.forEach(project -> indexes.add(project.index(null)));
    return indexes;
  }

  /** The nearest folder with lists, or else the editor's folder, or else the file's own. */
  private Project projectOf(Path file) {
    Path root =
        roots.stream()
            .filter(file::startsWith)
            .max(Comparator.comparingInt(Path::getNameCount))
            .orElse(null);
    Path own = file.resolveSibling("");
    for (Path folder = own; folder != null; folder = folder.getParent()) {
      if (hasLists(folder) || folder.equals(base.path())) {
        return projectIn(folder, Integer.MAX_VALUE);
      }
    }
    return root != null ? projectIn(root, Integer.MAX_VALUE) : projectIn(own, 1);
  }

  private Project projectIn(Path folder, int depth) {
    return projects.computeIfAbsent(folder, path -> new Project(new CodeFolder(path, depth), base));
  }

  private static boolean hasLists(Path folder) {
    return Files.exists(folder.resolve("+CORE")) || Files.exists(folder.resolve("+INDEX"));
  }

  private static @Nullable Path pathOf(String uri) {
    try {
      return uri.startsWith("file:") ? real(Path.of(URI.create(uri)).normalize()) : null;
    } catch (IllegalArgumentException | FileSystemNotFoundException notAPath) {
      return null;
    }
  }

  // Two ways to one folder must not make two projects of it.
  private static Path real(Path path) {
    try {
      return Files.isDirectory(path)
          ? path.toRealPath()
          : path.resolveSibling("").toRealPath().resolve(String.valueOf(path.getFileName()));
    } catch (IOException notMadeYet) {
      return path;
    }
  }
}
