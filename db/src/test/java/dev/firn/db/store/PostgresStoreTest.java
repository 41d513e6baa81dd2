package dev.firn.db.store;

import dev.firn.db.store.postgres.PostgresAddress;
import dev.firn.db.store.postgres.PostgresStore;
import dev.firn.harness.ScratchPostgres;
import java.time.Duration;
import java.util.UUID;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;

/** All the worlds share one database, a schema each. */
@Tag("clients")
class PostgresStoreTest extends StoreSuite {
  private static ScratchPostgres postgres;

  private final String schema = "w" + UUID.randomUUID().toString().replace('-', '_');

  @BeforeAll
  static void start() {
    postgres = ScratchPostgres.create();
  }

  @AfterAll
  static void stop() {
    postgres.close();
  }

  @Override
  WorldStore store(StoreOptions options) {
    return new PostgresStore(
        new PostgresAddress(postgres.url(schema), ScratchPostgres.PASSWORD),
        scratch.resolve("world"),
        options,
        Duration.ofMinutes(1));
  }

  @Override
  long sql(String sql) {
    String named = sql.replaceFirst("(UPDATE|FROM) ", "$1 " + schema + ".");
    String found = postgres.sql("game", named.replace("x'", "'\\x"));
    return found == null ? 0 : Long.parseLong(found);
  }

  @Override
  void setFormatVersion(int version) {
    sql("UPDATE firn_format SET version = " + version);
  }
}
