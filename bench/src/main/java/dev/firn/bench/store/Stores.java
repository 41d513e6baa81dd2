package dev.firn.bench.store;

import dev.firn.harness.Relay;
import dev.firn.harness.ScratchPostgres;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * The stores that a benchmark compares in one run: all, or those in {@code -Dfirn.stores=sqlite,…}.
 * PostgreSQL is started when it is first needed.
 */
public final class Stores implements AutoCloseable {
  /** Where a world is kept. */
  public enum Kind {
    SQLITE,
    /** On loopback. */
    POSTGRESQL,
    /** The same database, with 2 ms more for each round trip. */
    DELAYED;

    public String label() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  private static final Duration DELAY = Duration.ofMillis(2);

  private @Nullable ScratchPostgres postgres;
  private @Nullable Relay relay;

  public List<Kind> chosen() {
    String names = System.getProperty("firn.stores", "sqlite,postgresql,delayed");
    List<Kind> kinds =
        Arrays.stream(names.toUpperCase(Locale.ROOT).split(",", -1)).map(Kind::valueOf).toList();
    if (ScratchPostgres.isInstalled() || kinds.equals(List.of(Kind.SQLITE))) {
      return kinds;
    }
    System.out.println("Measuring SQLite alone; the rest " + ScratchPostgres.MISSING);
    return List.of(Kind.SQLITE);
  }

  /** The {@code store.url} of a schema, password included; null for SQLite. */
  public @Nullable String url(Kind kind, String schema) {
    if (kind == Kind.SQLITE) {
      return null;
    }
    if (postgres == null || relay == null) {
      postgres = ScratchPostgres.create();
      relay = new Relay(postgres.port(), DELAY);
    }
    int port = kind == Kind.DELAYED ? relay.port() : postgres.port();
    return ScratchPostgres.url(port, schema) + "&password=" + ScratchPostgres.PASSWORD;
  }

  @Override
  public void close() {
    if (postgres != null && relay != null) {
      relay.close();
      postgres.close();
    }
  }
}
