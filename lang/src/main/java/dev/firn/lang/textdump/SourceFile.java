package dev.firn.lang.textdump;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.firn.db.object.Dialect;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** One file that people edit, read whole: a directive that is wrong does not hide the next. */
public final class SourceFile {
  /** A directive and the last of its lines. */
  public record Entry(Directive directive, int lastLine) {
    public int firstLine() {
      return directive.where().line();
    }
  }

  private final Path path;
  private final byte[] bytes;
  private final List<Entry> entries = new ArrayList<>();
  private final List<String> faults = new ArrayList<>();

  private SourceFile(Path path, byte[] bytes, BiConsumer<Location, String> warnings) {
    this.path = path;
    this.bytes = bytes;
    try (SavedText text = open()) {
      parse(text, new DirectiveParser(new DumpLines(path.toString(), text, warnings), warnings));
    } catch (IOException e) {
      throw new DumpException(path, e);
    }
  }

  /** Throws only if the file cannot be read; what is wrong in it is in {@link #faults}. */
  public static SourceFile read(Path path, BiConsumer<Location, String> warnings) {
    try {
      return new SourceFile(path, Files.readAllBytes(path), warnings);
    } catch (IOException e) {
      throw new DumpException(path, e);
    }
  }

  /** A file that would hold this text. */
  public static SourceFile of(Path path, String text) {
    return new SourceFile(path, text.getBytes(UTF_8), (where, warning) -> {});
  }

  private void parse(SavedText text, DirectiveParser parser) throws IOException {
    List<String> lines = List.of();
    while (true) {
      int before = text.lineNumber();
      try {
        Directive directive = parser.next();
        if (directive == null) {
          return;
        }
        entries.add(new Entry(directive, text.lineNumber()));
      } catch (DumpException e) {
        faults.add(String.valueOf(e.getMessage()));
        lines = lines.isEmpty() ? lines() : lines;
        if (text.lineNumber() == before || lines.get(text.lineNumber() - 1).indexOf('\0') >= 0) {
          return;
        }
        skipRestOfDirective(text, lines);
      }
    }
  }

  /** Goes on to the next line that starts with a word at the margin. */
  private static void skipRestOfDirective(SavedText text, List<String> lines) throws IOException {
    while (text.lineNumber() < lines.size()) {
      String next = lines.get(text.lineNumber());
      if (!next.isEmpty() && Character.isLetter(next.charAt(0))) {
        return;
      }
      text.nextLine();
    }
  }

  public Path path() {
    return path;
  }

  public List<Entry> entries() {
    return List.copyOf(entries);
  }

  /** The dialect that a comment at its start names, if one does. */
  public @Nullable Dialect declaredDialect() {
    return Dump.of(path, bytes).declaredDialect();
  }

  /** Each as {@code FILE:LINE: message}. */
  public List<String> faults() {
    return List.copyOf(faults);
  }

  /** The text, in a list that the caller may change. */
  public List<String> lines() {
    List<String> lines = new ArrayList<>();
    try (SavedText text = open()) {
      for (String line = text.nextLine(); line != null; line = text.nextLine()) {
        lines.add(line);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return lines;
  }

  /** Other lines, in the encoding and with the line ends that this file was saved with. */
  public byte[] encode(List<String> lines) {
    return SavedText.encodeLike(bytes, lines);
  }

  private SavedText open() throws IOException {
    return new SavedText(new ByteArrayInputStream(bytes));
  }
}
