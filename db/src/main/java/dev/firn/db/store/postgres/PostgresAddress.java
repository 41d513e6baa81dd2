package dev.firn.db.store.postgres;

import dev.firn.db.object.StoreException;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Properties;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;
import org.postgresql.Driver;

/** A database and the schema in it that holds one world. It never shows its password. */
public final class PostgresAddress {
  private static final String DEFAULT_SCHEMA = "firn";

  /** PostgreSQL would cut a longer name short, and capitals would need quotes in psql. */
  private static final String SCHEMA_SHAPE = "(?!pg_)[a-z_][a-z0-9_]{0,62}";

  /** The driver would log a URL that it cannot read, password and all. */
  @SuppressWarnings("UnusedVariable") // a logger that nobody holds forgets its level
  private static final Logger DRIVER_LOG = silenced(Logger.getLogger("org.postgresql"));

  /**
   * No limit of the database's may end a session or a commit, and a dead machine's sessions end
   * soon. Every query is by an index, and its plan is kept while the tables grow from nothing.
   */
  private static final String SESSION =
      """
      SELECT set_config(name, value, false) FROM pg_settings JOIN (VALUES
        ('search_path', ?), ('default_transaction_isolation', 'read committed'),
        ('statement_timeout', '0'), ('lock_timeout', '0'), ('transaction_timeout', '0'),
        ('idle_session_timeout', '0'), ('idle_in_transaction_session_timeout', '0'),
        ('tcp_keepalives_idle', '10'), ('tcp_keepalives_interval', '3'),
        ('tcp_keepalives_count', '3'), ('tcp_user_timeout', '20000'),
        ('plan_cache_mode', 'force_generic_plan'), ('jit', 'off'), ('enable_seqscan', 'off'),
        ('enable_bitmapscan', 'off'), ('enable_hashjoin', 'off'), ('enable_mergejoin', 'off'),
        ('max_parallel_workers_per_gather', '0'),
        ('synchronous_commit', replace(current_setting('synchronous_commit'), 'off', 'on'))
      ) AS wanted (name, value) USING (name)\
      """;

  private final String url;
  private final Properties properties = new Properties();
  private final String schema;
  private final String place;

  /**
   * Reads a JDBC URL, whose {@code currentSchema} is the world's schema.
   *
   * @param password if null, the driver looks in {@code ~/.pgpass}
   * @throws IllegalArgumentException with what the URL must be, which does not quote it
   */
  public PostgresAddress(String url, @Nullable String password) {
    boolean hasUserInHost = url.split("\\?", -1)[0].contains("@");
    Properties parsed = hasUserInHost ? null : parse(url);
    if (parsed == null) {
      throw new IllegalArgumentException(
          "must look like \"jdbc:postgresql://HOST:PORT/DATABASE?user=NAME\"");
    }
    this.url = url;
    this.schema = parsed.getProperty("currentSchema", DEFAULT_SCHEMA);
    if (!schema.matches(SCHEMA_SHAPE)) {
      throw new IllegalArgumentException(
          "must have as currentSchema one name of up to 63 small letters, digits and underscores");
    }
    this.place =
        "schema " + schema + " of postgresql://" + hostsIn(parsed) + "/" + parsed.get("PGDBNAME");
    if (password != null) {
      properties.setProperty("password", password);
    }
    properties.setProperty("ApplicationName", "firn");
    properties.setProperty("connectTimeout", "3");
    properties.setProperty("socketTimeout", "10");
    properties.setProperty("tcpKeepAlive", "true");
    properties.setProperty("targetServerType", "preferPrimary");
    properties.setProperty("hostRecheckSeconds", "0");
    properties.setProperty("prepareThreshold", "1");
    properties.setProperty("logServerErrorDetail", "false");
  }

  private static @Nullable Properties parse(String url) {
    try {
      return Driver.parseURL(url, null);
    } catch (RuntimeException e) {
      return null;
    }
  }

  private static String hostsIn(Properties parsed) {
    String[] hosts = parsed.getProperty("PGHOST", "").split(",", -1);
    String[] ports = parsed.getProperty("PGPORT", "").split(",", -1);
    List<String> addresses = new ArrayList<>();
    for (int i = 0; i < Math.min(hosts.length, ports.length); i++) {
      addresses.add(hosts[i] + ":" + ports[i]);
    }
    return String.join(",", addresses);
  }

  private static Logger silenced(Logger log) {
    log.setLevel(Level.OFF);
    return log;
  }

  /** In quotes, since it may be a word of SQL. */
  String quotedSchema() {
    return '"' + schema + '"';
  }

  String schema() {
    return schema;
  }

  /** A session for reading, which may be on a replica. */
  Connection connect() throws SQLException {
    Connection connection = Objects.requireNonNull(new Driver().connect(url, properties));
    try (PreparedStatement settings = connection.prepareStatement(SESSION)) {
      settings.setString(1, quotedSchema());
      settings.execute();
      String encoding = Queries.text(connection, "SHOW server_encoding");
      if (!"UTF8".equals(encoding)) {
        throw refusal(
            "the database's encoding is "
                + encoding
                + "; make one with createdb -E UTF8 -T template0");
      }
      return connection;
    } catch (SQLException | RuntimeException e) {
      connection.close();
      throw e;
    }
  }

  /** A session whose commits are durable. */
  Connection connectToWrite() throws SQLException {
    Connection connection = connect();
    try {
      if ("off".equals(Queries.text(connection, "SHOW fsync"))) {
        throw refusal(
            "the database has fsync off, so a crash could lose what players saw confirmed; turn it on");
      }
      if ("on".equals(Queries.text(connection, "SHOW transaction_read_only"))) {
        throw new SQLException(
            "the database is read-only; is it a replica?", PostgresErrors.READ_ONLY);
      }
      return connection;
    } catch (SQLException | RuntimeException e) {
      connection.close();
      throw e;
    }
  }

  StoreException refusal(String reason) {
    return new StoreException("cannot use " + place + ": " + reason);
  }

  @Override
  public String toString() {
    return place;
  }
}
