package dev.firn.db.store;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;

class SqliteStoreTest extends StoreSuite {
  private Path folder() {
    return scratch.resolve("a world?mode=ro#%20");
  }

  @Override
  WorldStore store(StoreOptions options) {
    return WorldStore.inFolder(folder(), options);
  }

  @Override
  long sql(String sql) {
    try (Connection connection = Sqlite.forWriting(folder().resolve(WorldFolder.STORE), false)) {
      if (sql.startsWith("SELECT")) {
        return Sqlite.number(connection, sql);
      }
      Sqlite.execute(connection, sql);
      return 0;
    } catch (SQLException e) {
      throw new AssertionError(e);
    }
  }

  @Override
  void setFormatVersion(int version) {
    sql("PRAGMA user_version = " + version);
  }
}
