package dev.firn.db.store;

import dev.firn.db.object.Database;
import dev.firn.db.object.Dialect;
import dev.firn.db.object.Store;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Consumer;

/** Makes, opens, copies and checks the world in a folder. Every failure is a StoreException. */
public final class WorldFolder {
  /** The name of the store in a world's folder. */
  public static final String STORE = "world.db";

  /** A store is made under this name, and gets its real one only once it is whole. */
  private static final String UNFINISHED = STORE + ".new";

  /**
   * A store up to this size is read through when opened; a larger one, as its objects load. Even
   * SQLite's quick check of a million objects can take minutes on a cold disk.
   */
  private static final long CHECKED_AT_OPENING = 32 << 20;

  private WorldFolder() {}

  /** Loads SQLite ahead of its first use, which is slow. Any thread may call this. */
  public static void preload() {
    Sqlite.preload();
  }

  /** Whether there is a world here, or the remains of one that must not be written over. */
  public static boolean exists(Path folder) {
    Path file = folder.resolve(STORE);
    return Files.exists(file, LinkOption.NOFOLLOW_LINKS) || Files.exists(Sqlite.log(file));
  }

  /** Makes a world that {@code fill} populates. If anything fails, there is no world. */
  public static void create(Path folder, Dialect dialect, Consumer<Database> fill) {
    install(
        folder,
        file -> {
          Connection connection = Sqlite.forWriting(file, false);
          try (connection) {
            Schema.create(connection, dialect);
            Store store = SqliteStore.writable(file, connection, () -> {});
            try (Database database = StoreOptions.DEFAULT.open(store)) {
              fill.accept(database);
              await(database.commit());
              Sqlite.execute(connection, "PRAGMA wal_checkpoint(TRUNCATE)");
            }
          }
        });
  }

  private static void await(CompletableFuture<Void> commit) {
    try {
      commit.join();
    } catch (CompletionException e) {
      throw e.getCause() instanceof StoreException failure ? failure : e;
    }
  }

  /**
   * Opens a world to run it, migrating it if need be, and holds its lock until the database is
   * closed.
   */
  public static Database open(Path folder, StoreOptions options) {
    Path file = storeIn(folder);
    WorldLock lock = WorldLock.take(folder);
    try {
      int version;
      try (RowReader reader = RowReader.open(file, true)) {
        version = reader.formatVersion();
        reader.dialect();
        if (Files.size(file) <= CHECKED_AT_OPENING) {
          Checker.checkRows(file, reader);
        }
      }
      lock.sign();
      if (version < Schema.FORMAT_VERSION) {
        Migration.run(file, version, WorldFolder::exists, copy -> backup(folder, copy));
      }
      Store store = SqliteStore.writable(file, Sqlite.forWriting(file, true), lock::close);
      return options.open(store);
    } catch (IOException | SQLException | StoreException e) {
      lock.close();
      throw e instanceof StoreException refusal ? refusal : StoreException.of("open", file, e);
    }
  }

  /** The world as of its last durable commit, for reading. A server may be running it. */
  public static Database openSnapshot(Path folder) {
    Path file = storeIn(folder);
    RowReader reader = RowReader.open(file, true);
    try {
      return StoreOptions.DEFAULT.open(SqliteStore.snapshot(file, reader));
    } catch (StoreException e) {
      reader.close();
      throw e;
    }
  }

  /**
   * Makes {@code target} a folder with a copy of the store as of its last durable commit. A server
   * may be running the world, and is not held up. Any thread may call this.
   */
  public static void backup(Path folder, Path target) {
    Path source = storeIn(folder);
    // A copy of a damaged world must not push a sound one out of the backups that are kept.
    try (RowReader reader = RowReader.open(source, true)) {
      Checker.checkRows(source, reader);
    }
    install(
        target,
        file -> {
          try (Connection connection = Sqlite.forReading(source);
              PreparedStatement copy = connection.prepareStatement("VACUUM INTO ?")) {
            copy.setString(1, file.toUri().toASCIIString());
            copy.execute();
          }
        });
    // Nothing runs the copy, so it need not keep the file that was locked while it was made.
    target.resolve(WorldLock.FILE).toFile().delete();
  }

  /** Reads all of a world, running or not, and throws if any of it is damaged. */
  public static CheckReport check(Path folder) {
    return Checker.checkAll(storeIn(folder));
  }

  private static Path storeIn(Path folder) {
    Path file = folder.resolve(STORE);
    if (!exists(folder)) {
      throw new StoreException("there is no world in " + folder);
    }
    // SQLite would take an empty file for a new database, and delete the log beside it.
    if (!Files.isRegularFile(file) || file.toFile().length() == 0) {
      throw StoreException.damaged(file, STORE + " is missing or empty");
    }
    return file;
  }

  private interface Filler {
    void fill(Path emptyFile) throws SQLException;
  }

  /** Puts a new store in a folder, whole or not at all. */
  private static void install(Path folder, Filler filler) {
    boolean isNewFolder = !Files.exists(folder);
    try {
      refuseToOverwrite(folder);
      if (!Files.isDirectory(folder)) {
        Files.createDirectories(folder);
      }
      WorldLock lock = WorldLock.take(folder);
      try (lock) {
        refuseToOverwrite(folder);
        build(folder, filler);
      }
    } catch (IOException | SQLException e) {
      throw StoreException.of("write", folder.resolve(STORE), e);
    } finally {
      if (isNewFolder) {
        // This fails, as it should, unless the folder is empty.
        folder.toFile().delete();
      }
    }
  }

  private static void refuseToOverwrite(Path folder) {
    if (exists(folder)) {
      throw new StoreException("there is already a world in " + folder);
    }
  }

  private static void build(Path folder, Filler filler) throws IOException, SQLException {
    Path unfinished = folder.resolve(UNFINISHED);
    try {
      Sqlite.delete(unfinished);
      createPrivately(unfinished);
      filler.fill(unfinished);
      flush(unfinished);
      Files.move(unfinished, folder.resolve(STORE), StandardCopyOption.ATOMIC_MOVE);
      if (isPosix(folder)) {
        flush(folder);
      }
    } finally {
      Sqlite.delete(unfinished);
      if (!exists(folder)) {
        Files.deleteIfExists(folder.resolve(WorldLock.FILE));
      }
    }
  }

  /** A world holds password hashes and private mail. SQLite gives its log the same mode. */
  private static void createPrivately(Path file) throws IOException {
    if (isPosix(file)) {
      Files.createFile(
          file, PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------")));
    } else {
      Files.createFile(file);
    }
  }

  private static boolean isPosix(Path path) {
    return path.getFileSystem().supportedFileAttributeViews().contains("posix");
  }

  private static void flush(Path path) throws IOException {
    try (FileChannel channel = FileChannel.open(path)) {
      channel.force(true);
    }
  }
}
