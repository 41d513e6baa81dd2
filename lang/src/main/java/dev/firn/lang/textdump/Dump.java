package dev.firn.lang.textdump;

import dev.firn.db.object.Dialect;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** A textdump on disk, in one file or a folder of them, which can be read any number of times. */
public final class Dump {
  static final String DIALECT_LABEL = "dialect:";

  private final List<Path> files;
  private final List<Path> unlisted;

  /** All of a pipe, which could not be read twice. */
  private final byte @Nullable [] piped;

  private Dump(List<Path> files, List<Path> unlisted, byte @Nullable [] piped) {
    this.files = files;
    this.unlisted = unlisted;
    this.piped = piped;
  }

  /** Finds the dump in a file or a folder, on any file system. */
  public static Dump open(Path path) {
    try {
      if (Files.isDirectory(path)) {
        DumpFolder folder = DumpFolder.in(path);
        List<Path> files = folder.filesToLoad();
        return new Dump(files, folder.filesOtherThan(files), null);
      }
      return new Dump(
          List.of(path), List.of(), Files.isRegularFile(path) ? null : Files.readAllBytes(path));
    } catch (IOException e) {
      throw new DumpException(path, e);
    }
  }

  /** A file that has been read already. */
  public static Dump of(Path file, byte[] content) {
    return new Dump(List.of(file), List.of(), content);
  }

  /** In the order in which they load. */
  public List<Path> files() {
    return files;
  }

  /** The dialect named by a comment that stands before the first directive, if there is one. */
  public @Nullable Dialect declaredDialect() {
    Dialect declared = null;
    for (Path file : files) {
      Dialect own = declaredIn(file);
      if (own != null && declared != null && own != declared) {
        throw new DumpException(file + ": its dialect comment contradicts an earlier file's");
      }
      declared = own == null ? declared : own;
    }
    return declared;
  }

  /** Whether it holds nothing but comments and blank lines. */
  public boolean isEmpty() {
    return read(directive -> false, (where, warning) -> {}, percent -> {});
  }

  /** Parses the whole dump, without a word about anything but a fault. */
  void scan(Consumer<Directive> action) {
    read(
        directive -> {
          action.accept(directive);
          return true;
        },
        (where, warning) -> {},
        percent -> {});
  }

  /**
   * Hands over each directive before the next is read, for as long as the action says true.
   *
   * @return whether it got to the end
   */
  boolean read(
      Predicate<Directive> action, BiConsumer<Location, String> warnings, IntConsumer progress) {
    for (Path file : unlisted) {
      warnings.accept(new Location(file.toString(), 0), "left out: +CORE and +INDEX omit it");
    }
    long total = Math.max(1, files.stream().mapToLong(this::size).sum());
    long done = 0;
    for (Path file : files) {
      try (SavedText text = new SavedText(stream(file))) {
        DumpLines lines = new DumpLines(file.toString(), text, warnings);
        DirectiveParser parser = new DirectiveParser(lines, warnings);
        for (Directive directive = parser.next(); directive != null; directive = parser.next()) {
          if (!action.test(directive)) {
            return false;
          }
          progress.accept((int) Math.min(100, 100 * (done + lines.charactersRead()) / total));
        }
        done += lines.charactersRead();
      } catch (IOException e) {
        throw new DumpException(file, e);
      }
    }
    return true;
  }

  private @Nullable Dialect declaredIn(Path file) {
    try (SavedText text = new SavedText(stream(file))) {
      String line = text.nextLine();
      for (; line != null && isCommentOrBlank(line); line = text.nextLine()) {
        Dialect named = dialectNamedBy(new Location(file.toString(), text.lineNumber()), line);
        if (named != null) {
          return named;
        }
      }
      return null;
    } catch (IOException e) {
      throw new DumpException(file, e);
    }
  }

  static boolean isCommentOrBlank(String line) {
    return line.isBlank() || line.strip().startsWith("//");
  }

  /** The dialect that a line names, if it is that kind of comment. */
  static @Nullable Dialect dialectNamedBy(Location where, String line) {
    String bare = line.strip().toLowerCase(Locale.ROOT);
    String comment = bare.startsWith("//") ? bare.substring(2).strip() : "";
    return comment.startsWith(DIALECT_LABEL)
        ? dialect(where, comment.substring(DIALECT_LABEL.length()).strip())
        : null;
  }

  private static Dialect dialect(Location where, String name) {
    Dialect dialect = Dialect.ofLabel(name);
    if (dialect == null) {
      throw new DumpException(
          where, "unknown dialect \"" + name + "\"; the dialects are classic and genesis");
    }
    return dialect;
  }

  private InputStream stream(Path file) throws IOException {
    return piped == null ? Files.newInputStream(file) : new ByteArrayInputStream(piped);
  }

  private long size(Path file) {
    try {
      return piped == null ? Files.size(file) : piped.length;
    } catch (IOException e) {
      throw new DumpException(file, e);
    }
  }
}
