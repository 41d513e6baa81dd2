package dev.firn.db.store;

import dev.firn.db.folder.Folders;
import dev.firn.db.object.Database;
import dev.firn.db.object.Dialect;
import dev.firn.db.object.Lease;
import dev.firn.db.object.Store;
import dev.firn.db.object.StoreException;
import dev.firn.db.store.rows.CheckReport;
import dev.firn.db.store.rows.Checker;
import dev.firn.db.store.rows.SqlReader;
import dev.firn.db.store.rows.SqlStore;
import dev.firn.db.store.rows.Table;
import dev.firn.db.store.rows.TableCopy;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Consumer;

/** Makes, opens, copies and checks the world in a folder. Every failure is a StoreException. */
public final class WorldFolder {
  /** The name of the store in a world's folder. */
  public static final String STORE = "world.db";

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
    StoreInstaller.install(
        folder,
        false,
        file -> {
          StoreInstaller.write(file, sink -> sink.put(Table.WORLD, dialect.label(), 0, 0, 0));
          Connection connection = Sqlite.forWriting(file, false);
          try (Database database =
              StoreOptions.DEFAULT.open(writable(file, connection, () -> {}))) {
            fill.accept(database);
            await(database.commit());
          }
          StoreInstaller.foldLog(file);
        });
    Folders.handToOwner(folder.resolve(STORE));
  }

  private static void await(CompletableFuture<Void> commit) {
    try {
      commit.join();
    } catch (CompletionException e) {
      throw e.getCause() instanceof StoreException failure ? failure : e;
    }
  }

  /** A store that writes through a connection, which it takes over. */
  static Store writable(Path file, Connection connection, Runnable release) throws SQLException {
    try {
      SqliteReader reader = SqliteReader.open(file);
      return SqlStore.writable(
          reader, new SqliteWriter(file, connection), Lease.PERMANENT, release);
    } catch (StoreException e) {
      connection.close();
      throw e;
    }
  }

  /**
   * Opens a world to run it, migrating it if need be, and holds its lock until the database is
   * closed.
   */
  public static Database open(Path folder, StoreOptions options) {
    Path file = storeIn(folder);
    WorldLock lock = WorldLock.take(folder);
    Store store;
    try {
      Sqlite.requireWritable(file);
      int version;
      try (SqliteReader reader = SqliteReader.snapshot(file)) {
        version = reader.formatVersion();
        if (Files.size(file) <= CHECKED_AT_OPENING) {
          checkRows(reader);
        }
      }
      lock.sign();
      if (version < Table.FORMAT_VERSION) {
        Migration.run(file, version, WorldFolder::exists, copy -> keepCopy(folder, copy));
      }
      Connection connection = Sqlite.forWriting(file, true);
      FreePages.enable(file, connection);
      store = writable(file, connection, lock::close);
    } catch (IOException | SQLException | StoreException e) {
      lock.close();
      throw e instanceof StoreException refusal ? refusal : SqliteErrors.of("open", file, e);
    }
    return options.open(store);
  }

  private static void keepCopy(Path folder, Path copy) {
    backup(folder, copy);
    Folders.handToOwner(copy);
    Folders.handToOwner(copy.resolve(STORE));
  }

  private static void checkRows(SqliteReader snapshot) {
    snapshot.checkPages();
    new Checker(snapshot).checkRows();
  }

  /** The world as of its last durable commit, for reading. A server may be running it. */
  public static Database openSnapshot(Path folder) {
    return StoreOptions.DEFAULT.open(SqlStore.snapshot(readRows(folder)));
  }

  /** The same as rows, for a store of another kind to copy. */
  public static SqlReader readRows(Path folder) {
    return SqliteReader.snapshot(storeIn(folder));
  }

  /** Gives a folder a new store with the rows of a snapshot, which may be of another kind. */
  public static void writeRows(SqlReader snapshot, Path target) {
    StoreInstaller.installCopy(
        target, file -> StoreInstaller.write(file, sink -> TableCopy.copy(snapshot, sink)));
  }

  /**
   * Makes {@code target} a folder with a copy of the store as of its last durable commit. A server
   * may be running the world, and is not held up. Any thread may call this.
   */
  public static void backup(Path folder, Path target) {
    StoreInstaller.installCopy(target, copier(folder));
  }

  static void restore(Path backup, Path folder, boolean mayReplace) {
    StoreInstaller.install(folder, mayReplace, copier(backup));
    Folders.handToOwner(Sqlite.realFile(folder.resolve(STORE)));
  }

  private static StoreInstaller.Filler copier(Path folder) {
    Path source = storeIn(folder);
    // A copy of a damaged world must not push a sound one out of the backups that are kept.
    try (SqliteReader reader = SqliteReader.snapshot(source)) {
      checkRows(reader);
    }
    return file -> {
      try (SqliteReader reader = SqliteReader.open(source)) {
        reader.copyTo(file);
      }
    };
  }

  /** Reads all of a world, running or not, and throws if any of it is damaged. */
  public static CheckReport check(Path folder) {
    Path file = storeIn(folder);
    try (SqliteReader rows = SqliteReader.snapshot(file);
        SqliteReader pages = SqliteReader.snapshot(file)) {
      // The two take about as long as each other.
      CompletableFuture<Void> structure =
          CompletableFuture.runAsync(
              pages::checkPagesAndIndexes, work -> new Thread(work, "firn-check").start());
      try {
        return new Checker(rows).checkAll();
      } finally {
        // If the pages are damaged, that is the cause of whatever else was found.
        await(structure);
      }
    }
  }

  private static Path storeIn(Path folder) {
    Path file = folder.resolve(STORE);
    try {
      Folders.requireReachable(folder);
      if (!exists(folder)) {
        throw StoreException.noWorld(folder);
      }
      if (Files.isSymbolicLink(file) && !Files.exists(file)) {
        Folders.requireReachable(file);
      }
      // SQLite would take an empty file for a new database, and delete the log beside it.
      if (!Files.isRegularFile(file) || Files.size(file) == 0) {
        throw SqliteErrors.damaged(file, STORE + " is missing or empty");
      }
      if (!Files.isReadable(file)) {
        throw new AccessDeniedException(file.toString());
      }
      return file;
    } catch (IOException e) {
      throw SqliteErrors.of("read", file, e);
    }
  }
}
