package dev.firn.server.lsp.project;

import dev.firn.db.object.ColdObject;
import dev.firn.db.object.Database;
import dev.firn.db.object.Dialect;
import dev.firn.db.object.HeldValue;
import dev.firn.db.object.Method;
import dev.firn.db.object.MethodFlag;
import dev.firn.db.store.WorldStore;
import dev.firn.lang.syntax.Characters;
import dev.firn.lang.textdump.SourceTree;
import dev.firn.server.settings.ConfigFolder;
import dev.firn.server.world.FileTrees;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The classes that a folder's files build on. They are always files too, so that an editor can go
 * to their definitions; those that are not on disk are written to a private temporary folder.
 */
public final class BaseClasses implements AutoCloseable {
  /** Classes are old objects, and reading all of a large world would take minutes. */
  private static final int MOST_READ = 50_000;

  private final CodeFolder folder;
  private final Path path;
  private final boolean isTemporary;
  private final @Nullable Dialect worldsDialect;

  private BaseClasses(Path path, boolean isTemporary, @Nullable Dialect worldsDialect)
      throws IOException {
    this.path = path.toRealPath();
    this.folder = new CodeFolder(this.path, Integer.MAX_VALUE);
    this.isTemporary = isTemporary;
    this.worldsDialect = worldsDialect;
  }

  public static BaseClasses ofStarterWorld() throws IOException {
    try (ConfigFolder config = new ConfigFolder()) {
      Path world = config.resolve("world");
      if (world.getFileSystem().equals(FileSystems.getDefault())) {
        return new BaseClasses(world, false, null);
      }
      Path copy = Files.createTempDirectory("firn-classes");
      for (Path file : SourceTree.sources(world, (where, warning) -> {})) {
        write(copy.resolve(world.relativize(file).toString()), Files.readAllLines(file));
      }
      return new BaseClasses(copy, true, null);
    }
  }

  /** The named objects of a world, running or not, and their ancestors, without their values. */
  public static BaseClasses of(WorldStore store) throws IOException {
    try (Database database = store.openSnapshot()) {
      Path copy = Files.createTempDirectory("firn-classes");
      Set<Long> written = new HashSet<>();
      long[] ids = database.ids();
      for (int i = 0; i < Math.min(ids.length, MOST_READ); i++) {
        ColdObject object = database.find(ids[i]);
        if (object != null && object.name() != null) {
          for (ColdObject each : object.ancestors()) {
            if (written.add(each.id())) {
              write(
                  copy.resolve(label(each).substring(1) + "." + each.id() + SourceTree.EXTENSION),
                  outline(each));
            }
          }
        }
      }
      return new BaseClasses(copy, true, database.dialect());
    }
  }

  private static List<String> outline(ColdObject object) {
    List<String> lines =
        new ArrayList<>(
            List.of("// A copy from the world, to read. Use firn pull for files to edit."));
    String parents =
        object.parents().stream().map(BaseClasses::label).collect(Collectors.joining(", "));
    lines.add("object " + label(object) + (parents.isEmpty() ? "" : ": " + parents) + ";");
    lines.add("");
    for (HeldValue held : object.bindings()) {
      if (held.definer() == object.id() && Characters.isName(held.name().name())) {
        lines.add("var " + held.name().name() + ";");
      }
    }
    for (Method method : object.methods()) {
      if (Characters.isName(method.name().name())) {
        String flags =
            method.flags().stream().map(MethodFlag::label).collect(Collectors.joining(", "));
        lines.add("");
        lines.add(
            "%s method .%s()%s {"
                .formatted(
                    method.access().label(),
                    method.name().name(),
                    flags.isEmpty() ? "" : ": " + flags));
        method.source().forEach(line -> lines.add("    " + line));
        lines.add("};");
      }
    }
    return lines;
  }

  private static String label(ColdObject object) {
    return object.name() != null
            && Characters.isName(object.name().name())
            && object.name().name().length() < 200
        ? "$" + object.name().name()
        : "#" + object.id();
  }

  private static void write(Path file, List<String> lines) throws IOException {
    Files.createDirectories(file.resolveSibling(""));
    Files.write(file, lines);
    file.toFile().setReadOnly();
  }

  /** The dialect of the world that they come from; null for the starter world's. */
  @Nullable Dialect worldsDialect() {
    return worldsDialect;
  }

  Path path() {
    return path;
  }

  Collection<CodeFile> files() {
    return folder.files().values();
  }

  @Override
  public synchronized void close() {
    try {
      if (isTemporary && Files.exists(path)) {
        FileTrees.delete(path);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
