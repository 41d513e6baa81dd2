package dev.firn.server.lsp.project;

import dev.firn.builtins.Catalog;
import dev.firn.db.object.Dialect;
import dev.firn.lang.function.Builtins;
import dev.firn.lang.textdump.DialectEvidence;
import dev.firn.lang.textdump.Directive;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The files that go into one world: a folder's, with the editor's text for those that are open. */
final class Project {
  private final @Nullable CodeFolder folder;
  private final BaseClasses base;
  private final Map<Path, CodeFile> open = new LinkedHashMap<>();
  private final Map<Dialect, Builtins> catalogs = new EnumMap<>(Dialect.class);
  private final Map<Dialect, Index> indexes = new EnumMap<>(Dialect.class);
  private @Nullable Dialect guessed;

  /** With no folder, it is for a text that is not a file yet. */
  Project(@Nullable CodeFolder folder, BaseClasses base) {
    this.folder = folder;
    this.base = base;
  }

  void put(Path path, CodeFile file) {
    // Last, so that what is being typed overrules another file's definition of the same thing.
    open.remove(path);
    open.put(path, file);
    indexes.clear();
  }

  void close(Path path) {
    open.remove(path);
    indexes.clear();
  }

  /** Looks for changes on disk, and says whether there were any. */
  boolean refresh() {
    boolean changed = folder != null && folder.refresh();
    if (changed) {
      indexes.clear();
      guessed = null;
    }
    return changed;
  }

  /** The objects, with the builtins of this file's dialect or, for null, of the folder's. */
  Index index(@Nullable CodeFile file) {
    Dialect own = file == null ? null : file.draft().dialect();
    return indexes.computeIfAbsent(
        own != null ? own : dialect(),
        dialect -> {
          List<CodeFile> beneath = isWholeWorld() ? List.of() : List.copyOf(base.files());
          List<CodeFile> files = new ArrayList<>(beneath);
          files.addAll(files());
          // A stored world keeps the methods that were added in it, whatever is pushed.
          List<CodeFile> replaceable = base.worldsDialect() == null ? beneath : List.of();
          return new Index(files, replaceable, catalogs.computeIfAbsent(dialect, Catalog::of));
        });
  }

  private Collection<CodeFile> files() {
    Map<Path, CodeFile> files = new LinkedHashMap<>(folder == null ? Map.of() : folder.files());
    files.keySet().removeAll(open.keySet());
    files.putAll(open);
    return files.values();
  }

  /** Whether the files are a world of their own, with no use for the base's classes. */
  private boolean isWholeWorld() {
    if (folder != null && folder.hasCore()) {
      return true;
    }
    // The saved files decide, since they hold still while a parent's name is being typed.
    Map<Path, CodeFile> saved = new LinkedHashMap<>(open);
    saved.putAll(folder == null ? Map.of() : folder.files());
    boolean isNoStarter =
        saved.values().stream()
            .anyMatch(file -> startsAWorld(file) || file.draft().dialect() == Dialect.GENESIS);
    return isNoStarter
        && base.worldsDialect() == null
        && !lacksAParent(List.copyOf(saved.values()));
  }

  private boolean lacksAParent(List<CodeFile> files) {
    return new Index(files, List.of(), catalogs.computeIfAbsent(Dialect.CLASSIC, Catalog::of))
        .objects().stream()
            .anyMatch(object -> !object.isDefined() && !object.children(1).isEmpty());
  }

  private static boolean startsAWorld(CodeFile file) {
    return file.passages().stream()
        .anyMatch(
            passage ->
                passage.isBlock()
                    && "startup".equals(passage.name())
                    && passage.definer().equals("sys"));
  }

  private Dialect dialect() {
    if (base.worldsDialect() != null) {
      return base.worldsDialect();
    }
    return files().stream()
        .map(file -> file.draft().dialect())
        .filter(Objects::nonNull)
        .findFirst()
        .orElseGet(this::guess);
  }

  /**
   * Files for the starter world are classic, however their calls look; others go by their calls.
   */
  private Dialect guess() {
    if (guessed == null) {
      List<CodeFile> all = new ArrayList<>(base.files());
      all.addAll(files());
      boolean isForeign = isWholeWorld() || lacksAParent(all);
      List<Directive> directives =
          files().stream()
              .flatMap(file -> file.passages().stream())
              .map(Passage::directive)
              .toList();
      guessed = isForeign ? DialectEvidence.likeliestIn(directives) : Dialect.CLASSIC;
    }
    return guessed;
  }
}
