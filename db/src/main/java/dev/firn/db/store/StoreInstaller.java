package dev.firn.db.store;

import dev.firn.db.folder.Folders;
import dev.firn.db.object.StoreException;
import dev.firn.db.store.rows.RowSink;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.sql.Connection;
import java.sql.SQLException;

/** Puts a new SQLite store in a folder, whole or not at all. */
final class StoreInstaller {
  /** A store is made under a name that ends so, and gets its real one only once it is whole. */
  private static final String UNFINISHED = ".new";

  interface Filler {
    void fill(Path emptyFile) throws SQLException;
  }

  private StoreInstaller() {}

  static void install(Path folder, boolean mayReplace, Filler filler) {
    boolean isNewFolder = !Files.exists(folder, LinkOption.NOFOLLOW_LINKS);
    try {
      requireRoom(folder, mayReplace);
      WorldLock lock = WorldLock.take(Folders.create(folder));
      try (lock) {
        requireRoom(folder, mayReplace);
        build(folder, filler);
      }
    } catch (IOException | SQLException e) {
      throw SqliteErrors.of("write", folder.resolve(WorldFolder.STORE), e);
    } finally {
      if (isNewFolder) {
        // This fails, as it should, unless the folder is empty.
        folder.toFile().delete();
      }
    }
  }

  /** Nothing runs a copy, so it need not keep the file that was locked while it was made. */
  static void installCopy(Path folder, Filler filler) {
    install(folder, false, filler);
    folder.resolve(WorldLock.FILE).toFile().delete();
  }

  /** Makes the tables in an empty file, and fills them. */
  static void write(Path emptyFile, RowSink.Writes writes) throws SQLException {
    Connection connection = Sqlite.forWriting(emptyFile, false);
    try (SqliteWriter writer = new SqliteWriter(emptyFile, connection)) {
      // A log would hold a second copy of it all.
      Sqlite.execute(connection, "PRAGMA journal_mode = MEMORY");
      SqliteSchema.create(connection);
      writer.commit(writes);
    }
  }

  /** Closing does this too, but keeps quiet when the disk is full. */
  static void foldLog(Path file) throws SQLException {
    try (Connection connection = Sqlite.forWriting(file, false)) {
      Sqlite.execute(connection, "PRAGMA wal_checkpoint(TRUNCATE)");
    }
  }

  private static void requireRoom(Path folder, boolean mayReplace) {
    if (!mayReplace && WorldFolder.exists(folder)) {
      throw StoreException.alreadyAWorld(folder);
    }
  }

  private static void build(Path folder, Filler filler) throws IOException, SQLException {
    Path file = Sqlite.realFile(folder.resolve(WorldFolder.STORE));
    Path unfinished = file.resolveSibling(file.getFileName() + UNFINISHED);
    try {
      Sqlite.delete(unfinished);
      createPrivately(unfinished);
      filler.fill(unfinished);
      Folders.flush(unfinished);
      // The log of a world that is being replaced must never be applied to the new one.
      Sqlite.deleteLogs(file);
      Folders.flush(file.resolveSibling("."));
      Files.move(unfinished, file, StandardCopyOption.ATOMIC_MOVE);
      Folders.flush(file.resolveSibling("."));
    } finally {
      Sqlite.delete(unfinished);
      if (!WorldFolder.exists(folder)) {
        Files.deleteIfExists(folder.resolve(WorldLock.FILE));
      }
    }
  }

  /** A world holds password hashes and private mail. SQLite gives its log the same mode. */
  private static void createPrivately(Path file) throws IOException {
    if (Folders.isPosix(file)) {
      Files.createFile(
          file, PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------")));
    } else {
      Files.createFile(file);
    }
  }
}
