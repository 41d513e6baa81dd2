package dev.firn.server.testing;

import dev.firn.lang.textdump.Location;
import dev.firn.lang.textdump.SavedText;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A test that reads as the play it checks; docs/building/testing.md has its form. */
record Transcript(Path file, List<Step> steps) {
  private static final Pattern STEP = Pattern.compile("(?U)(\\w+)(>|<<|<|!) ?(.*)");
  private static final String ELLIPSIS = "…";

  /** A line that is no step has an empty name and mark. */
  record Step(Location where, String name, String mark, String text) {
    /** Space at the end counts on neither side, since editors remove it. */
    boolean fits(String received) {
      String[] pieces = text.stripTrailing().split(ELLIPSIS, -1);
      String line = received.stripTrailing();
      if (pieces.length == 1) {
        return line.equals(pieces[0]);
      } else if (!received.startsWith(pieces[0])) {
        return false;
      }
      int at = pieces[0].length();
      for (int i = 1; i < pieces.length - 1; i++) {
        int found = received.indexOf(pieces[i], at);
        if (found < 0) {
          return false;
        }
        at = found + pieces[i].length();
      }
      String last = pieces[pieces.length - 1];
      return last.isEmpty() || (line.endsWith(last) && line.length() - last.length() >= at);
    }
  }

  /** The transcript in a file, or null if its name and first line say that it holds none. */
  static @Nullable Transcript in(Path file, boolean wasNamed) throws IOException {
    String name = file.toString().toLowerCase(Locale.ROOT);
    boolean isSurely = wasNamed || name.endsWith(".transcript");
    if (!isSurely && !name.endsWith(".txt")) {
      return null;
    }
    List<Step> steps = new ArrayList<>();
    List<String> lines = SavedText.read(file).lines().toList();
    for (int i = 0; i < lines.size(); i++) {
      String line = lines.get(i).stripLeading();
      if (!line.isEmpty() && !line.startsWith("#")) {
        Location where = new Location(file.toString(), i + 1);
        Matcher step = STEP.matcher(line);
        steps.add(
            step.matches()
                ? new Step(where, step.group(1), step.group(2), step.group(3))
                : new Step(where, "", "", line));
      }
    }
    boolean looksLikeOne = !steps.isEmpty() && startsOne(steps.get(0));
    return isSurely || looksLikeOne ? new Transcript(file, steps) : null;
  }

  /** "Welcome! This is..." starts many a text. */
  private static boolean startsOne(Step first) {
    return first.mark().equals("!")
        ? first.text().matches("(joins|advances|restarts)\\b.*")
        : !first.mark().isEmpty();
  }

  boolean restartsServer() {
    return steps.stream()
        .anyMatch(s -> s.mark().equals("!") && s.text().strip().equals("restarts"));
  }
}
