package dev.firn.db.store.postgres;

import dev.firn.db.folder.Folders;
import dev.firn.db.object.Database;
import dev.firn.db.object.Dialect;
import dev.firn.db.object.Store;
import dev.firn.db.object.StoreException;
import dev.firn.db.store.StoreOptions;
import dev.firn.db.store.WorldFolder;
import dev.firn.db.store.WorldStore;
import dev.firn.db.store.rows.CheckReport;
import dev.firn.db.store.rows.Checker;
import dev.firn.db.store.rows.SqlReader;
import dev.firn.db.store.rows.SqlStore;
import dev.firn.db.store.rows.TableCopy;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.Objects;
import java.util.function.Consumer;

/**
 * A world in a schema of a PostgreSQL database.
 *
 * @param folder the world's folder, which holds its settings and files
 * @param patience for how long a server tries to reach a database that it has lost
 */
public record PostgresStore(
    PostgresAddress address, Path folder, StoreOptions options, Duration patience)
    implements WorldStore {
  @Override
  public boolean exists() {
    try (Connection connection = address.connect()) {
      return PostgresSchema.exists(connection, address);
    } catch (SQLException e) {
      throw PostgresErrors.of("open", address, e);
    }
  }

  /** Builds the world in SQLite and restores that, so that one transaction makes all of it. */
  @Override
  public void create(Dialect dialect, Consumer<Database> fill) {
    if (exists()) {
      throw StoreException.alreadyAWorld(address);
    }
    if (WorldFolder.exists(folder)) {
      throw new StoreException(
          "there is no world in %s, but there is one in %2$s; move it with: firn restore --world %2$s %2$s"
              .formatted(address, folder));
    }
    try {
      Path scratch = Files.createTempDirectory(createFolder(), ".firn-new-");
      try {
        WorldFolder.create(scratch, dialect, fill);
        restore(scratch, false);
      } finally {
        for (File file : Objects.requireNonNullElse(scratch.toFile().listFiles(), new File[0])) {
          Files.delete(file.toPath());
        }
        Files.delete(scratch);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private Path createFolder() {
    try {
      return Folders.create(folder);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public Database open() {
    return openOn(PostgresLease.take(address, patience, false));
  }

  @Override
  public Database openWhenFree() {
    return openOn(PostgresLease.take(address, patience, true));
  }

  private Database openOn(PostgresLease lease) {
    Store store;
    try {
      createFolder();
      store =
          SqlStore.writable(
              PostgresReader.of(lease), new PostgresWriter(lease), lease, lease::release);
    } catch (RuntimeException e) {
      lease.release();
      throw e;
    }
    return options.open(store);
  }

  @Override
  public Database openSnapshot() {
    return options.open(SqlStore.snapshot(PostgresReader.snapshot(address)));
  }

  @Override
  public CheckReport check() {
    try (SqlReader snapshot = PostgresReader.snapshot(address)) {
      return new Checker(snapshot).checkAll();
    }
  }

  @Override
  public void backup(Path target) {
    try (SqlReader snapshot = PostgresReader.snapshot(address)) {
      // A copy of a damaged world must not push a sound one out of the backups that are kept.
      new Checker(snapshot).checkRows();
      WorldFolder.writeRows(snapshot, target);
    }
  }

  @Override
  public void restore(Path backup, boolean mayReplace) {
    try (SqlReader rows = WorldFolder.readRows(backup)) {
      if (!install(rows)) {
        if (!mayReplace) {
          throw StoreException.alreadyAWorld(address);
        }
        replace(rows);
      }
    }
  }

  /** Says false, and does nothing, if the schema has a world. */
  private boolean install(SqlReader rows) {
    try (Connection connection = address.connectToWrite()) {
      PostgresBatch batch = new PostgresBatch(connection);
      // Two servers may be starting on an empty schema at once.
      batch.add(
          "SELECT pg_advisory_xact_lock(?, ?)", "firn".hashCode(), address.schema().hashCode());
      if (PostgresSchema.exists(patiently(batch.send()), address)) {
        return false;
      }
      PostgresSchema.createHome(connection, address);
      fill(batch, rows);
      return true;
    } catch (SQLException e) {
      throw PostgresErrors.of("write", address, e);
    }
  }

  private void replace(SqlReader rows) {
    PostgresLease lease = PostgresLease.take(address, patience, false);
    try (PostgresWriter writer = new PostgresWriter(lease)) {
      writer.transact(
          batch -> {
            PostgresSchema.dropTables(patiently(batch.send()));
            fill(batch, rows);
          });
    } finally {
      lease.release();
    }
  }

  private static void fill(PostgresBatch batch, SqlReader rows) throws SQLException {
    PostgresSchema.createTables(batch.send());
    batch.expectNewTables();
    TableCopy.copy(rows, batch);
    PostgresSchema.createIndexes(patiently(batch.send()));
    batch.commit();
  }

  /** For what takes time with the size of the world, or waits for its readers. */
  private static Connection patiently(Connection connection) throws SQLException {
    Queries.limitSilence(connection, Duration.ZERO);
    return connection;
  }

  @Override
  public String toString() {
    return address.toString();
  }
}
