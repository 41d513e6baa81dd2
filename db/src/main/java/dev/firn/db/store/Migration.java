package dev.firn.db.store;

import dev.firn.db.store.rows.Table;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.slf4j.LoggerFactory;

/** Brings a store of an earlier format up to this release's, once a copy of it is safe. */
final class Migration {
  private Migration() {}

  /**
   * Migrates in one transaction, so a kill leaves the old format or the new. The caller holds the
   * world's lock.
   *
   * @param holdsWorld whether a folder has a whole store in it
   * @param copyTo puts a durable copy of the store in a folder, whole or not at all
   */
  static void run(Path file, int version, Predicate<Path> holdsWorld, Consumer<Path> copyTo)
      throws IOException, SQLException {
    // A copy that is there already may be of another day: the old release may have run since.
    Path kept = file.resolveSibling("format-" + version);
    for (int number = 2; holdsWorld.test(kept); number++) {
      kept = file.resolveSibling("format-" + version + "." + number);
    }
    copyTo.accept(kept);
    try (Connection connection = Sqlite.forWriting(file, true)) {
      SqliteSchema.migrate(connection);
    } catch (SQLException e) {
      // Otherwise each new attempt would take more of a disk that may be full.
      Files.deleteIfExists(kept.resolve(file.getFileName()));
      throw e;
    }
    LoggerFactory.getLogger(Migration.class)
        .warn(
            "Migrated the world from format {} to {}, which earlier releases cannot open. Its store as it was is in {}",
            version,
            Table.FORMAT_VERSION,
            kept);
  }
}
