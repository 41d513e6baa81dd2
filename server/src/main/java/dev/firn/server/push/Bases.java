package dev.firn.server.push;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.firn.db.object.Annotations;
import dev.firn.db.object.ColdObject;
import dev.firn.db.object.Database;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * A world's bases, and the changes to them that a command wants. They are annotations of {@code
 * $sys}, since a base must outlive its object, or the next push would bring that back.
 *
 * <p>The release's are apart from those of the user's files: a class that an admin has changed by a
 * push is still a changed class to an upgrade. And a pull into a second folder has its own, or the
 * first folder's next push would undo what that pull had seen.
 */
final class Bases {
  private static final String FILES = Annotations.LOCAL + "files ";
  private static final String PULLED = Annotations.LOCAL + "pulled ";
  private static final String RELEASE = "release ";
  private static final String RELEASE_DIGEST = "digest";

  private final WorldText world;
  private final NavigableMap<String, String> stored = new TreeMap<>();

  /** An empty text removes. */
  private final Map<String, String> changes = new LinkedHashMap<>();

  /** Stands in for the release's in a world that is older than bases. */
  private Map<String, String> firstRelease = Map.of();

  Bases(WorldText world) {
    this.world = world;
    world
        .database()
        .annotations()
        .of(Database.SYS)
        .forEach((key, bytes) -> stored.put(key, new String(bytes, UTF_8)));
    if (releaseDigest() == null && FirstRelease.made(world.database())) {
      firstRelease = FirstRelease.bases();
    }
  }

  /** The base for what a file says of an object. */
  @Nullable Base ofFiles(String reference, String origin) {
    Base own = read(PULLED, reference, " " + origin);
    if (own != null) {
      return own;
    }
    Base shared = read(FILES, reference, "");
    if (shared == null || shared.source() != Base.Source.IMPORTED || shared.file().equals(origin)) {
      return shared;
    }
    // Files that were not imported are most likely a copy of what was pulled.
    Map.Entry<String, String> pulled = startingWith(PULLED + reference + " ").firstEntry();
    if (pulled != null) {
      return Base.decode(pulled.getValue());
    }
    return FileSet.haveSameName(shared.file(), origin) ? shared : forOtherFiles(shared);
  }

  /** A dump holds the state of play, which is no base for values, and more than any one file. */
  private static Base forOtherFiles(Base imported) {
    Base base = Base.empty(imported.source(), imported.file());
    imported
        .items()
        .forEach(
            (part, item) -> {
              if (!part.isVariable()) {
                base.items().put(part, new Base.Item(item.fingerprint(), imported.file(), ""));
              }
            });
    return base;
  }

  /** The base of the last push, or else of the import or the first pull. */
  @Nullable Base ofAnyFiles(String reference) {
    return read(FILES, reference, "");
  }

  @Nullable Base ofRelease(String reference) {
    String first = firstRelease.get(reference);
    return first != null ? Base.decode(first) : read(RELEASE, reference, "");
  }

  /** An object keeps its base when it is given a name. */
  private @Nullable Base read(String prefix, String reference, String suffix) {
    String text = stored.get(prefix + reference + suffix);
    ColdObject object = text == null ? world.find(reference) : null;
    if (object != null) {
      text = stored.get(prefix + "#" + object.id() + suffix);
    }
    return text == null ? null : Base.decode(text);
  }

  List<String> objectsOfFiles() {
    return objects(FILES);
  }

  List<String> objectsOfRelease() {
    return firstRelease.isEmpty() ? objects(RELEASE) : List.copyOf(firstRelease.keySet());
  }

  private List<String> objects(String prefix) {
    return startingWith(prefix).keySet().stream().map(k -> k.substring(prefix.length())).toList();
  }

  private NavigableMap<String, String> startingWith(String prefix) {
    return stored.subMap(prefix, true, prefix + Character.MAX_VALUE, false);
  }

  void pushed(String reference, String origin, @Nullable Base base) {
    put(FILES + reference, base);
    put(PULLED + reference + " " + origin, null);
  }

  void pulled(String reference, String origin, @Nullable Base base) {
    Base shared = read(FILES, reference, "");
    if (shared == null || shared.file().equals(origin) || shared.file().isEmpty()) {
      pushed(reference, origin, base);
    } else {
      put(PULLED + reference + " " + origin, base);
    }
  }

  /** Drops the bases of pulls whose folders are gone. */
  void forgetLostPulls() {
    startingWith(PULLED)
        .forEach(
            (key, text) -> {
              Path folder = Path.of(Base.decode(text).file()).getParent();
              if (folder != null && !Files.exists(folder)) {
                put(key, null);
              }
            });
  }

  void released(String reference, @Nullable Base base) {
    put(RELEASE + reference, base);
  }

  /** Tells one release's starter world from another's; null if the world has no record of it. */
  @Nullable String releaseDigest() {
    return stored.get(RELEASE_DIGEST);
  }

  void releaseDigest(String digest) {
    putText(RELEASE_DIGEST, digest);
  }

  private void put(String key, @Nullable Base base) {
    putText(key, base == null ? "" : base.encode());
  }

  private void putText(String key, String text) {
    if (Objects.requireNonNullElse(stored.get(key), "").equals(text)) {
      changes.remove(key);
    } else {
      changes.put(key, text);
    }
  }

  Map<String, String> changes() {
    return changes;
  }

  static void store(Map<String, String> changes, Database database) {
    ColdObject sys = Objects.requireNonNull(database.find(Database.SYS));
    changes.forEach(
        (key, text) -> {
          if (text.isEmpty()) {
            database.annotations().remove(sys, key);
          } else {
            database.annotations().put(sys, key, text.getBytes(UTF_8));
          }
        });
  }
}
