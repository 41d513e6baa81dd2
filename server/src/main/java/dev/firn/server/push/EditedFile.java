package dev.firn.server.push;

import dev.firn.lang.textdump.SourceFile;
import dev.firn.lang.textdump.SourceFile.Entry;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A file with some directives replaced, removed or added, and every other line as it was. */
final class EditedFile {
  private static final Pattern INDENT = Pattern.compile("^(?:    )+");
  private static final Pattern LAST_COMMENT = Pattern.compile("[;{](\\s*//[^\"]*)$");

  private final SourceFile file;
  private final List<String> lines;
  private final boolean indentsWithTabs;

  /** By the number of the line that they stand for. */
  private final Map<Integer, List<String>> replacements = new HashMap<>();

  private final Map<Integer, List<String>> additions = new HashMap<>();
  private final Set<Entry> removed = new HashSet<>();

  EditedFile(SourceFile file) {
    this.file = file;
    this.lines = file.lines();
    this.indentsWithTabs = lines.stream().anyMatch(line -> line.startsWith("\t"));
  }

  Path path() {
    return file.path();
  }

  /** A comment at the end of the first line stays there. */
  void replace(Entry entry, String directive) {
    List<String> replacement = linesOf(directive);
    Matcher comment = LAST_COMMENT.matcher(lines.get(entry.firstLine() - 1));
    if (comment.find()) {
      replacement.set(0, replacement.get(0) + comment.group(1));
    }
    clear(entry);
    replacements.put(entry.firstLine(), replacement);
  }

  void remove(Entry entry) {
    removed.add(entry);
    clear(entry);
    int before = entry.firstLine() - 1;
    if (before > 0 && isBlank(before) && isBlank(entry.lastLine() + 1)) {
      replacements.put(before, List.of());
    }
  }

  private boolean isBlank(int line) {
    return line > lines.size() || lines.get(line - 1).isBlank();
  }

  private void clear(Entry entry) {
    for (int line = entry.firstLine(); line <= entry.lastLine(); line++) {
      replacements.put(line, List.of());
    }
  }

  /** Below the entry and below what was added there before. */
  void addAfter(Entry entry, String directive) {
    additions
        .computeIfAbsent(entry.lastLine(), line -> new ArrayList<>())
        .addAll(linesOf(directive));
  }

  private List<String> linesOf(String directive) {
    List<String> result = new ArrayList<>(directive.lines().toList());
    if (indentsWithTabs) {
      result.replaceAll(
          line -> INDENT.matcher(line).replaceFirst(spaces -> "\t".repeat(spaces.end() / 4)));
    }
    return result;
  }

  boolean isEmptied() {
    return additions.isEmpty() && removed.containsAll(file.entries());
  }

  byte[] bytes() {
    List<String> result = new ArrayList<>();
    for (int line = 1; line <= lines.size(); line++) {
      result.addAll(replacements.getOrDefault(line, List.of(lines.get(line - 1))));
      result.addAll(additions.getOrDefault(line, List.of()));
    }
    return file.encode(result);
  }
}
