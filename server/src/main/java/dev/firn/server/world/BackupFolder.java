package dev.firn.server.world;

import dev.firn.db.folder.Folders;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The folder of a server's backups, whose names sort in the order in which they were made. */
record BackupFolder(Path path) {
  /** The kinds are counted apart, so that a world cannot push the scheduled ones out. */
  enum Kind {
    SCHEDULED,
    REQUESTED,
    UPGRADE;

    String prefix() {
      return name().toLowerCase(Locale.ROOT) + "-";
    }
  }

  private static final DateTimeFormatter STAMP =
      DateTimeFormatter.ofPattern("uuuuMMdd'T'HHmmss.SSS'Z'", Locale.ROOT).withZone(ZoneOffset.UTC);
  private static final String STAMP_SHAPE = "\\d{8}T\\d{6}\\.\\d{3}Z";

  /** Makes the folder if need be, and throws unless backups can be written to it. */
  void prepare() throws IOException {
    Folders.createForOwner(path);
    if (!Files.isWritable(path)) {
      throw new FileSystemException(path.toString(), null, "it is read-only, or another user's");
    }
  }

  /** The place for a new backup: after all others of its kind, even if the clock was set back. */
  Path next(Kind kind, Instant now) throws IOException {
    Path newest = newest(kind);
    Path named = path.resolve(kind.prefix() + STAMP.format(now));
    if (newest == null || named.compareTo(newest) > 0) {
      return named;
    }
    try {
      String stamp = newest.getFileName().toString().substring(kind.prefix().length());
      return path.resolve(
          kind.prefix() + STAMP.format(STAMP.parse(stamp, Instant::from).plusMillis(1)));
    } catch (DateTimeParseException e) {
      throw new FileSystemException(newest.toString(), null, "its name holds no possible date");
    }
  }

  /** When the newest backup of a kind was made; null if there is none. */
  @Nullable Instant lastMade(Kind kind) throws IOException {
    Path newest = newest(kind);
    return newest == null ? null : Files.getLastModifiedTime(newest).toInstant();
  }

  /** Removes all but the newest few of a kind, and what crashes have left. */
  void prune(Kind kind, int keep) throws IOException {
    List<Path> all = named(kind.prefix() + STAMP_SHAPE);
    for (Path old : all.subList(0, Math.max(0, all.size() - keep))) {
      // Renamed first, so that a crash leaves nothing that looks like a whole backup.
      Files.move(old, path.resolve(WorldCopy.PARTIAL_PREFIX + old.getFileName()));
    }
    for (Path partial : named(Pattern.quote(WorldCopy.PARTIAL_PREFIX) + ".*")) {
      FileTrees.delete(partial);
    }
  }

  private @Nullable Path newest(Kind kind) throws IOException {
    List<Path> all = named(kind.prefix() + STAMP_SHAPE);
    return all.isEmpty() ? null : all.get(all.size() - 1);
  }

  private List<Path> named(String pattern) throws IOException {
    return FileTrees.entries(path).stream()
        .filter(entry -> entry.getFileName().toString().matches(pattern))
        .toList();
  }
}
