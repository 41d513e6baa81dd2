package dev.firn.harness;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A real PostgreSQL in a temporary folder, on loopback. Its database {@code game} belongs to an
 * ordinary role. {@code FIRN_POSTGRES} names the folder of its programs, if that is not Debian's.
 */
public final class ScratchPostgres implements AutoCloseable {
  public static final String PASSWORD = "s3cret-of-the-store";
  public static final String MISSING = "needs PostgreSQL: install it, or set FIRN_POSTGRES";

  private static final Duration PATIENCE = Duration.ofMinutes(2);

  /** PostgreSQL will not run as root. */
  private static final boolean IS_ROOT = System.getProperty("user.name").equals("root");

  private static final String STAND_IN = "nobody";

  private final Path home;
  private final int port;
  private final Thread atExit = new Thread(this::remove);
  private @Nullable Process postmaster;

  private ScratchPostgres() {
    try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      port = free.getLocalPort();
      home = Files.createTempDirectory("firn-postgres-");
      Files.writeString(home.resolve("password"), PASSWORD);
      if (IS_ROOT) {
        Files.setOwner(
            home,
            home.getFileSystem().getUserPrincipalLookupService().lookupPrincipalByName(STAND_IN));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    Runtime.getRuntime().addShutdownHook(atExit);
  }

  public static boolean isInstalled() {
    return programs() != null;
  }

  private static @Nullable Path programs() {
    String chosen = System.getenv("FIRN_POSTGRES");
    File[] versions =
        Objects.requireNonNullElse(new File("/usr/lib/postgresql").listFiles(), new File[0]);
    Stream<Path> debians = Arrays.stream(versions).map(version -> version.toPath().resolve("bin"));
    return (chosen == null ? debians : Stream.of(Path.of(chosen)))
        .filter(folder -> Files.isExecutable(folder.resolve("initdb")))
        .max(Comparator.naturalOrder())
        .orElse(null);
  }

  /** Makes one and starts it. */
  public static ScratchPostgres create() {
    ScratchPostgres made = new ScratchPostgres();
    // A SCRAM login is slow on purpose, and the tests make hundreds.
    made.run(
        "initdb",
        "-D",
        "data",
        "-U",
        "admin",
        "-A",
        "md5",
        "--pwfile=password",
        "-E",
        "UTF8",
        "--no-locale",
        "--no-sync");
    made.start();
    made.sql("postgres", "CREATE ROLE firn LOGIN PASSWORD '" + PASSWORD + "'");
    made.sql("postgres", "CREATE DATABASE game OWNER firn");
    return made;
  }

  /** Starts a copy that follows this one, under the application name {@code replica}. */
  public ScratchPostgres replicate() {
    ScratchPostgres copy = new ScratchPostgres();
    String source = "host=127.0.0.1 port=%d user=admin password=%s application_name=replica";
    copy.run(
        "pg_basebackup",
        "-D",
        "data",
        "-R",
        "-N",
        "-c",
        "fast",
        "-d",
        source.formatted(port, PASSWORD));
    copy.start();
    return copy;
  }

  public int port() {
    return port;
  }

  /** The URL of a schema of {@code game}, without the password. */
  public String url(String schema) {
    return url(port, schema);
  }

  /** The same by way of another port, such as a {@link Relay}'s. */
  public static String url(int port, String schema) {
    return "jdbc:postgresql://127.0.0.1:" + port + "/game?user=firn&currentSchema=" + schema;
  }

  /** Runs SQL as the superuser, and gives the first field of any answer. */
  public @Nullable String sql(String database, String sql) {
    try (Connection connection = connect(database);
        Statement statement = connection.createStatement()) {
      ResultSet answer = statement.execute(sql) ? statement.getResultSet() : null;
      return answer != null && answer.next() ? answer.getString(1) : null;
    } catch (SQLException e) {
      throw new IllegalStateException(sql, e);
    }
  }

  /** Changes one of the server's settings, and waits until new sessions have it. */
  public void set(String name, String value) {
    sql("postgres", "ALTER SYSTEM SET " + name + " = '" + value + "'");
    sql("postgres", "SELECT pg_reload_conf()");
    for (long start = System.nanoTime(); !value.equals(sql("postgres", "SHOW " + name)); ) {
      pauseSince(start);
    }
  }

  private Connection connect(String database) throws SQLException {
    return DriverManager.getConnection(
        "jdbc:postgresql://127.0.0.1:" + port + "/" + database, "admin", PASSWORD);
  }

  /** Returns once it takes connections. */
  public void start() {
    for (long start = System.nanoTime(); !isReady(); pauseSince(start)) {
      // It refuses to start for as long as the processes of a killed one linger.
      if (postmaster == null || !postmaster.isAlive()) {
        postmaster =
            launch(
                "postgres",
                "-D",
                "data",
                "-h",
                "127.0.0.1",
                "-p",
                Integer.toString(port),
                "-k",
                "");
      }
    }
  }

  private boolean isReady() {
    try (Connection connection = connect("postgres")) {
      return connection.isValid(0);
    } catch (SQLException notYet) {
      return false;
    }
  }

  private void pauseSince(long start) {
    if (System.nanoTime() - start > PATIENCE.toNanos()) {
      throw failure("PostgreSQL is not ready");
    }
    LockSupport.parkNanos(Duration.ofMillis(50).toNanos());
  }

  /** Shuts it down in good order, as a restart does. */
  public void stop() {
    run("pg_ctl", "stop", "-D", "data", "-m", "fast");
    Objects.requireNonNull(postmaster).onExit().join();
  }

  /** Sends SIGKILL to each of its processes. */
  public void kill() {
    if (postmaster != null) {
      List<ProcessHandle> workers = postmaster.descendants().toList();
      postmaster.destroyForcibly().onExit().join();
      workers.forEach(ProcessHandle::destroyForcibly);
    }
  }

  private void run(String program, String... arguments) {
    if (launch(program, arguments).onExit().join().exitValue() != 0) {
      throw failure(program + " failed");
    }
  }

  private Process launch(String program, String... arguments) {
    List<String> command = new ArrayList<>();
    if (IS_ROOT) {
      command.addAll(List.of("setpriv", "--reuid=" + STAND_IN, "--regid=65534", "--clear-groups"));
    }
    command.add(Objects.requireNonNull(programs(), MISSING).resolve(program).toString());
    command.addAll(List.of(arguments));
    try {
      return new ProcessBuilder(command)
          .directory(home.toFile())
          .redirectErrorStream(true)
          .redirectOutput(ProcessBuilder.Redirect.appendTo(home.resolve("log").toFile()))
          .start();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private IllegalStateException failure(String what) {
    try {
      return new IllegalStateException(
          what + ":\n" + new String(Files.readAllBytes(home.resolve("log")), UTF_8));
    } catch (IOException e) {
      return new IllegalStateException(what, e);
    }
  }

  private void remove() {
    // Unlike a kill, this gives its shared memory back.
    if (postmaster != null && postmaster.isAlive()) {
      run("pg_ctl", "stop", "-D", "data", "-m", "immediate");
      postmaster.onExit().join();
    }
    try (Stream<Path> files = Files.walk(home)) {
      for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
        Files.delete(file);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public void close() {
    Runtime.getRuntime().removeShutdownHook(atExit);
    remove();
  }
}
