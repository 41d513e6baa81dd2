package dev.firn.server.push;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.firn.db.object.ColdObject;
import dev.firn.db.object.Database;
import dev.firn.db.object.Dialect;
import dev.firn.db.object.HeldValue;
import dev.firn.db.value.Text;
import dev.firn.lang.textdump.SavedText;
import dev.firn.lang.textdump.SourceFile;
import dev.firn.lang.textdump.SourceTree;
import dev.firn.server.push.ObjectSource.Section;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The changes that a pull makes to a folder, gathered before any is written. */
final class PulledFiles {
  static final String ROOT_FILE = "root" + SourceTree.EXTENSION;

  /** Keeps the starter world's many files apart from those of a game. */
  private static final String STARTER_FOLDER = "starter";

  private static final int LONGEST_STEM = 100;

  private final Path folder;
  private final @Nullable Path index;
  private final Dialect dialect;
  private final Set<String> takenNames = new HashSet<>();
  private final Map<SourceFile, EditedFile> edited = new LinkedHashMap<>();
  private final Map<Path, List<String>> added = new LinkedHashMap<>();

  PulledFiles(Path path, Dialect dialect) {
    this.index = SourceTree.index(path);
    this.folder = index == null ? path : index.resolveSibling("");
    this.dialect = dialect;
    for (Path place : List.of(folder, folder.resolve(STARTER_FOLDER))) {
      for (String name : Objects.requireNonNullElse(place.toFile().list(), new String[0])) {
        takenNames.add(name.toLowerCase(Locale.ROOT));
      }
    }
  }

  EditedFile edit(Section section) {
    return edited.computeIfAbsent(section.file, EditedFile::new);
  }

  /** Chooses the name for an object's new file. */
  Path nameFor(ColdObject object, boolean isStarters) {
    String stem = object.name() == null ? null : object.name().name();
    if (object.id() == Database.ROOT) {
      stem = "root";
    } else if (stem == null || !stem.matches("\\w{1," + LONGEST_STEM + "}")) {
      stem = wordsFor(object) + "-" + object.id();
    }
    // Names that differ only in case would be one file on macOS and Windows.
    while (!takenNames.add(stem.toLowerCase(Locale.ROOT) + SourceTree.EXTENSION)) {
      stem += "-" + object.id();
    }
    return folder.resolve(isStarters ? STARTER_FOLDER : "").resolve(stem + SourceTree.EXTENSION);
  }

  /** What players call an object that has no name in code, or else what its parent is called. */
  private static String wordsFor(ColdObject object) {
    String words = object.parents().get(0).toString();
    for (HeldValue held : object.bindings()) {
      if (held.name().name().equals("name") && held.value() instanceof Text name) {
        words = name.toString();
      }
    }
    String plain =
        Normalizer.normalize(words, Normalizer.Form.NFKD)
            .toLowerCase(Locale.ROOT)
            .replaceAll("\\p{M}|^(an?|the) ", "")
            .replaceAll("[^a-z0-9]+", "-");
    plain = plain.substring(0, Math.min(plain.length(), LONGEST_STEM)).replaceAll("^-|-$", "");
    return plain.isEmpty() ? "object" : plain;
  }

  void add(Path file, List<String> directives) {
    List<String> lines = new ArrayList<>();
    if (dialect != Dialect.CLASSIC) {
      lines.addAll(List.of("// dialect: " + dialect.label(), ""));
    }
    added.put(file, lines);
    lines.addAll(directives);
  }

  /** Writes it all, and says what it has done to each file. */
  List<String> write() throws IOException {
    List<String> done = new ArrayList<>();
    Files.createDirectories(folder);
    for (EditedFile file : edited.values()) {
      // A list would be left naming a file that is not there.
      if (file.isEmptied() && index == null) {
        Files.delete(file.path());
        done.add("delete " + file.path());
      } else {
        replace(file.path(), file.bytes());
        done.add("change " + file.path());
      }
    }
    for (Map.Entry<Path, List<String>> file : added.entrySet()) {
      Files.createDirectories(file.getKey().getParent());
      replace(file.getKey(), (String.join("\n", file.getValue()) + "\n").getBytes(UTF_8));
      done.add("add " + file.getKey());
    }
    if (index != null && !added.isEmpty()) {
      extend(index);
    }
    return done;
  }

  private void extend(Path list) throws IOException {
    boolean exists = Files.exists(list);
    List<String> lines =
        new ArrayList<>(exists ? SavedText.read(list).lines().toList() : List.of());
    for (Path file : added.keySet()) {
      String name = folder.relativize(file).toString();
      lines.add(name.substring(0, name.length() - SourceTree.EXTENSION.length()));
    }
    replace(list, SavedText.encodeLike(exists ? Files.readAllBytes(list) : new byte[0], lines));
  }

  /** Whole or not at all, through a link, and with the mode that the file had. */
  private static void replace(Path path, byte[] bytes) throws IOException {
    boolean exists = Files.exists(path);
    Path file = exists ? path.toRealPath() : path;
    Path draft = file.resolveSibling("." + file.getFileName() + ".part");
    try {
      Files.write(draft, bytes);
      if (exists && Files.getFileAttributeView(file, PosixFileAttributeView.class) != null) {
        Files.setPosixFilePermissions(draft, Files.getPosixFilePermissions(file));
      }
      Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(draft);
    }
  }
}
