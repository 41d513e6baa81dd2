package dev.firn.server.push;

import dev.firn.builtins.system.Release;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** All that one push, pull or upgrade changes in a world. */
public final class Patch {
  static final String PUSH = "push";
  static final String UPGRADE = "upgrade";

  private static final int HEAD_WORDS = 5;

  /** How the history of a method says that it was changed. */
  final String route;

  final String author;
  final List<Edit> edits = new ArrayList<>();
  final Map<String, String> bases = new LinkedHashMap<>();

  /** The literal that {@code $sys.upgraded()} gets. */
  String renamed = "[]";

  Patch(String route) {
    this(route, System.getProperty("user.name", "the admin"));
  }

  private Patch(String route, String author) {
    this.route = route;
    this.author = author;
  }

  public boolean isEmpty() {
    return edits.isEmpty() && bases.isEmpty();
  }

  /** Whether it changes more than the record of what was pushed. */
  public boolean changesWorld() {
    return !edits.isEmpty();
  }

  /** For the log. */
  @Override
  public String toString() {
    return "%s's %s, of %d edits".formatted(author, route, edits.size());
  }

  /** For the console's socket. */
  public List<String> words() {
    List<String> words =
        new ArrayList<>(
            List.of(Release.version(), route, author, renamed, Integer.toString(edits.size())));
    edits.forEach(edit -> words.addAll(edit.words()));
    bases.forEach((key, text) -> words.addAll(List.of(key, text)));
    return words;
  }

  /** Throws {@link PatchException} if another version of Firn wrote the words. */
  public static Patch of(List<String> words) {
    if (!words.get(0).equals(Release.version())) {
      throw new PatchException(
          "the server is Firn %s and this is %s; restart the server first"
              .formatted(Release.version(), words.get(0)));
    }
    Patch patch = new Patch(words.get(1), words.get(2));
    patch.renamed = words.get(3);
    int at = HEAD_WORDS;
    for (int left = Integer.parseInt(words.get(4)); left > 0; left--, at += Edit.WORDS) {
      patch.edits.add(Edit.of(words.subList(at, at + Edit.WORDS)));
    }
    for (; at < words.size(); at += 2) {
      patch.bases.put(words.get(at), words.get(at + 1));
    }
    return patch;
  }
}
