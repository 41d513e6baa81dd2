package dev.firn.lang.textdump;

import dev.firn.lang.syntax.Characters;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** One file of a dump as directive lines and blocks of source, free of what editors add. */
final class DumpLines implements DirectiveSource {
  /** What a dump puts before each line of source. */
  static final String INDENT = "    ";

  static final String END_OF_BLOCK = "};";
  static final String ENDS_IN_DIRECTIVE = "the file ends after a backslash, inside a directive";

  private final String file;
  private final SavedText text;
  private final BiConsumer<Location, String> warnings;
  private long charactersRead;

  DumpLines(String file, SavedText text, BiConsumer<Location, String> warnings) {
    this.file = file;
    this.text = text;
    this.warnings = warnings;
  }

  long charactersRead() {
    return charactersRead;
  }

  @Override
  public @Nullable LineCursor nextDirective() throws IOException {
    String line = nextFilledLine();
    if (line == null) {
      return null;
    }
    Location start = here();
    StringBuilder joined = new StringBuilder();
    while (line.endsWith("\\")) {
      joined.append(line, 0, line.length() - 1);
      line = nextFilledLine();
      if (line == null) {
        throw new DumpException(here(), ENDS_IN_DIRECTIVE);
      }
    }
    return new LineCursor(start, joined.isEmpty() ? line : joined.append(line).toString(), 0);
  }

  /** The lines up to the one that closes the block, without the dump's indentation. */
  @Override
  public List<String> block(Location start) throws IOException {
    List<String> source = new ArrayList<>();
    int margin = INDENT.length();
    for (String line = nextLine(); line != null; line = nextLine()) {
      if (line.equals(END_OF_BLOCK)) {
        int cut = margin;
        return source.stream().map(each -> each.isEmpty() ? each : each.substring(cut)).toList();
      }
      String spaced = expandLeadingTabs(line);
      if (!spaced.isEmpty()) {
        margin = Math.min(margin, countLeading(spaced, ' '));
      }
      source.add(spaced);
    }
    throw new DumpException(
        start, "this block never ends: no line after it holds only \"};\" at the left margin");
  }

  /** The line without trailing ASCII white space. */
  static String trimEnd(String line) {
    int end = line.length();
    while (end > 0 && Characters.isSpace(line.charAt(end - 1))) {
      end--;
    }
    return line.substring(0, end);
  }

  // An export always starts a line with spaces, so a tab at the margin is an editor's.
  private static String expandLeadingTabs(String line) {
    int tabs = countLeading(line, '\t');
    return tabs == 0 ? line : INDENT.repeat(tabs) + line.substring(tabs);
  }

  private static int countLeading(String line, char c) {
    int count = 0;
    while (count < line.length() && line.charAt(count) == c) {
      count++;
    }
    return count;
  }

  private @Nullable String nextFilledLine() throws IOException {
    String line = nextLine();
    while (line != null && line.isEmpty()) {
      line = nextLine();
    }
    return line;
  }

  private @Nullable String nextLine() throws IOException {
    String line = text.nextLine();
    if (line == null) {
      return null;
    }
    charactersRead += line.length() + 1;
    if (text.firstLegacyLine() == text.lineNumber()) {
      warnings.accept(here(), "not UTF-8; this line and any like it are read as Windows-1252");
    }
    return trimEnd(withoutControls(trimEnd(line)));
  }

  private String withoutControls(String line) {
    for (int i = 0; i < line.length(); i++) {
      if (isControl(line.charAt(i))) {
        if (line.indexOf('\0') >= 0) {
          throw new DumpException(here(), "this is not text: the line holds a zero byte");
        }
        warnings.accept(
            here(),
            "dropped "
                + Characters.describe(line.charAt(i))
                + " and any other control character on this line");
        StringBuilder kept = new StringBuilder();
        line.codePoints().filter(c -> !isControl(c)).forEach(kept::appendCodePoint);
        return kept.toString();
      }
    }
    return line;
  }

  static boolean isControl(int c) {
    return c != '\t' && Character.isISOControl(c);
  }

  private Location here() {
    return new Location(file, text.lineNumber());
  }
}
