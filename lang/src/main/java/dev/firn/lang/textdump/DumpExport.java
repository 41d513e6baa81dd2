package dev.firn.lang.textdump;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.firn.db.object.ColdObject;
import dev.firn.db.value.Symbol;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Puts a dump on disk. Each file appears whole or not at all, and only its owner may read it,
 * because a world holds password hashes.
 */
public final class DumpExport {
  /** The file of a split dump that ties names to numbers. No object's file has a plus in it. */
  private static final String NAMES = "+names";

  private static final int LONGEST_FILE_NAME = 200;

  private interface Content {
    void writeTo(Writer out) throws IOException;
  }

  private DumpExport() {}

  /** Writes one file, in place of any that is there. */
  public static void toFile(DumpWriter dump, Path file) {
    try {
      if (Files.isDirectory(file)) {
        throw new DumpException(file + " is a folder; name a file, or add --split");
      }
      if (Files.exists(file) && !Files.isRegularFile(file)) {
        write(file, dump::write);
      } else {
        replace(Files.exists(file) ? file.toRealPath() : file, dump::write);
      }
    } catch (IOException e) {
      throw new DumpException(file, e);
    }
  }

  /**
   * Writes a file for each object, and the lists that give their order. Files that an earlier
   * export listed, of objects that are gone, are deleted; all others are left alone.
   */
  public static void toFolder(DumpWriter dump, Path path) {
    try {
      Set<Path> stale = earlierFiles(path);
      List<String> index = new ArrayList<>();
      Set<String> taken = new HashSet<>();
      for (ColdObject object : dump.objects()) {
        String name = fileName(dump.plainName(object), object.id(), taken);
        index.add(name);
        stale.remove(replaceSource(dump, path, name, out -> dump.writeObject(object, out)));
      }
      stale.remove(replaceSource(dump, path, NAMES, dump::writeNames));
      replace(path.resolve(DumpFolder.CORE), out -> out.write(NAMES + "\n"));
      replace(path.resolve(DumpFolder.INDEX), out -> out.write(String.join("\n", index) + "\n"));
      for (Path file : stale) {
        Files.deleteIfExists(file);
      }
    } catch (IOException e) {
      throw new DumpException(path, e);
    }
  }

  private static Set<Path> earlierFiles(Path path) throws IOException {
    if (Files.exists(path) && !Files.isDirectory(path)) {
      throw new DumpException(path + " is a file; --split needs a folder");
    }
    Files.createDirectories(path);
    DumpFolder folder = new DumpFolder(path);
    if (!folder.hasLists() && !folder.filesOtherThan(List.of()).isEmpty()) {
      throw new DumpException(path + " holds .cdc files that no export wrote; name another folder");
    }
    return new HashSet<>(folder.listed().keySet());
  }

  // Names that differ only in case would be one file on macOS and Windows.
  private static String fileName(@Nullable Symbol name, long id, Set<String> taken) {
    if (name != null
        && name.name().length() <= LONGEST_FILE_NAME
        && taken.add(name.name().toLowerCase(Locale.ROOT))) {
      return name.name();
    }
    return "object-" + id;
  }

  private static Path replaceSource(DumpWriter dump, Path folder, String name, Content content)
      throws IOException {
    Path file = folder.resolve(name + DumpFolder.EXTENSION);
    replace(
        file,
        out -> {
          dump.writeDialect(out);
          content.writeTo(out);
        });
    return file;
  }

  private static void replace(Path file, Content content) throws IOException {
    Path draft = Files.createTempFile(file.toAbsolutePath().resolveSibling(""), ".firn-", ".part");
    try {
      write(draft, content);
      if (!Files.exists(file) || Files.mismatch(draft, file) >= 0) {
        Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
      }
    } finally {
      Files.deleteIfExists(draft);
    }
  }

  private static void write(Path file, Content content) throws IOException {
    try (Writer out =
        new BufferedWriter(new OutputStreamWriter(Files.newOutputStream(file), UTF_8), 1 << 16)) {
      content.writeTo(out);
    }
  }
}
