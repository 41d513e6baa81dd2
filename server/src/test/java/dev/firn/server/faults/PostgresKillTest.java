package dev.firn.server.faults;

import static org.assertj.core.api.Assertions.assertThat;

import dev.firn.db.store.WorldStore;
import dev.firn.harness.Relay;
import dev.firn.harness.ScratchPostgres;
import dev.firn.server.fixture.FirnProcess;
import dev.firn.server.fixture.TestClient;
import dev.firn.server.settings.StoreSettings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;

/**
 * {@link KillTest}'s warehouse in PostgreSQL, with a standby. Each part fails in turn while players
 * move items. {@code -Dfirn.takeovers=100} asks for more rounds.
 */
@Tag("clients")
class PostgresKillTest {
  private static final int TAKEOVERS = Integer.getInteger("firn.takeovers", 2);
  private static final String SCHEMA = "warehouse";

  @TempDir Path world;

  private final Random random = new Random(7);
  private final List<AutoCloseable> started = new ArrayList<>();
  private final Map<String, LongSummaryStatistics> takeoverMillis = new TreeMap<>();
  private ScratchPostgres postgres;
  private WorldStore store;
  private Machine server;
  private TestClient idler;
  private int[] held = new int[Warehouse.PLAYERS];

  /** A server with a network of its own to the database. */
  private record Machine(FirnProcess firn, Relay network) {}

  @BeforeEach
  void makeWorld() throws Exception {
    postgres = kept(ScratchPostgres.create());
    Files.writeString(world.resolve("password"), ScratchPostgres.PASSWORD);
    store = storeAt(postgres.url(SCHEMA));
    Warehouse.create(store);
  }

  @AfterEach
  void stopAll() throws Exception {
    while (!started.isEmpty()) {
      started.remove(started.size() - 1).close();
    }
  }

  private <T extends AutoCloseable> T kept(T resource) {
    started.add(resource);
    return resource;
  }

  private Path settingsFor(String url) throws IOException {
    return Files.writeString(
        Files.createTempFile(world, "firn", ".toml"),
        """
        store = {url = '%s', password_file = 'password', cache_megabytes = 1}
        listener = [{address = '127.0.0.1:0', protocol = 'telnet', world_port = 0}]
        """
            .formatted(url));
  }

  private WorldStore storeAt(String url) throws IOException {
    return StoreSettings.load(world, settingsFor(url)).storeOf(world);
  }

  /** With no other server, a standby serves at once. */
  private FirnProcess launch(String url) throws IOException {
    String settings = settingsFor(url).toString();
    return kept(
        FirnProcess.start("serve", "--standby", "--world", world.toString(), "--config", settings));
  }

  private Machine launch() throws IOException {
    Relay network = kept(new Relay(postgres.port(), Duration.ZERO));
    return new Machine(launch(ScratchPostgres.url(network.port(), SCHEMA)), network);
  }

  private Machine standby() throws IOException {
    Machine standby = launch();
    standby.firn.awaitOutput(Pattern.compile("Standing by"));
    return standby;
  }

  @Test
  void noFailureLosesAConfirmedMoveOrATimer() throws Exception {
    server = launch();
    server.firn.port();
    for (int round = 0; round < TAKEOVERS; round++) {
      Machine standby = standby();
      idler = kept(server.firn.client());
      Crowd crowd = new Crowd(server.firn.port(), held, round % 4 == 0);
      crowd.awaitMoreMoves(1 + random.nextInt(100));
      if (round % 10 == 0) {
        rideOutFaults(crowd);
        assertThat(standby.firn.output()).doesNotContain("Took the world over");
      } else if (round % 10 == 5) {
        standby.firn.kill();
        crowd.awaitMoreMoves(20);
        standby = standby();
      }
      Thread.sleep(random.nextInt(50));
      switch (round % 20) {
        case 1, 7, 11 -> freeze(crowd, standby);
        case 17 -> cutOff(crowd, standby);
        default -> kill(crowd, standby);
      }
      assertThat(server.firn.output()).doesNotContain(ScratchPostgres.PASSWORD, "\tat ");
      server.network.close();
      server = standby;
    }
    Crowd last = new Crowd(server.firn.port(), held, false);
    standby().firn.kill();
    last.awaitMoreMoves(20);
    assertThat(server.firn.stop()).isZero();
    audit(last, Warehouse.audit(store));
    System.out.printf(
        "%d takeovers; %d moves held; %d timers fired; milliseconds until listening: %s%n",
        TAKEOVERS, Arrays.stream(held).sum(), Warehouse.bellsRung(store), takeoverMillis);
  }

  /** The same players stay connected through all of these. */
  private void rideOutFaults(Crowd crowd) throws InterruptedException {
    for (Relay.Moment moment : Relay.Moment.values()) {
      server.network.cutCommit(moment).join();
      crowd.awaitMoreMoves(20);
    }
    server.network.cutAll();
    crowd.awaitMoreMoves(20);
    postgres.kill();
    postgres.start();
    crowd.awaitMoreMoves(20);
  }

  private void kill(Crowd crowd, Machine standby) {
    audit(crowd, takeOver("killed", server.firn::kill, standby));
  }

  private void freeze(Crowd crowd, Machine standby) {
    int[] found = takeOver("frozen", () -> server.firn.signal("STOP"), standby);
    server.firn.signal("CONT");
    awaitOldServersExit(crowd, found);
  }

  private void cutOff(Crowd crowd, Machine standby) {
    int[] found = takeOver("cut off", () -> server.network.setSilent(true), standby);
    server.network.setSilent(false);
    awaitOldServersExit(crowd, found);
  }

  /** Gives the moves that the new server found. */
  private int[] takeOver(String how, Runnable fault, Machine standby) {
    long start = System.nanoTime();
    fault.run();
    standby.firn.port();
    takeoverMillis
        .computeIfAbsent(how, absent -> new LongSummaryStatistics())
        .accept((System.nanoTime() - start) / 1_000_000);
    return Warehouse.audit(store);
  }

  private void awaitOldServersExit(Crowd crowd, int[] found) {
    assertThat(idler.readToEnd()).anyMatch(line -> line.contains("taken over"));
    assertThat(server.firn.awaitExit()).isOne();
    assertThat(server.firn.output()).contains("has been taken over by process");
    // Its players were still typing, and it must have stored and confirmed nothing of that.
    assertThat(Warehouse.audit(store)).isEqualTo(found);
    audit(crowd, found);
  }

  private void audit(Crowd crowd, int[] found) {
    int[] confirmed = crowd.confirmed();
    for (int player = 0; player < found.length; player++) {
      // Each had one move under way, which may have been stored and not yet confirmed.
      assertThat(found[player] - confirmed[player]).isBetween(0, 1);
    }
    held = found;
  }

  @Test
  @EnabledIfSystemProperty(named = "firn.promotion", matches = "true")
  void aSynchronousReplicaTakesTheDatabasesPlace() throws Exception {
    ScratchPostgres replica = kept(postgres.replicate());
    postgres.set("synchronous_standby_names", "replica");
    String both = postgres.url(SCHEMA).replace("/game", ",127.0.0.1:" + replica.port() + "/game");
    FirnProcess firn = launch(both);
    Crowd crowd = new Crowd(firn.port(), held, false);
    crowd.awaitMoreMoves(300);
    long start = System.nanoTime();
    postgres.kill();
    assertThat(replica.sql("postgres", "SELECT pg_promote()")).isEqualTo("t");
    crowd.awaitMoreMoves(20);
    long millis = (System.nanoTime() - start) / 1_000_000;
    crowd.awaitMoreMoves(300);
    firn.kill();
    audit(crowd, Warehouse.audit(storeAt(replica.url(SCHEMA))));
    System.out.printf(
        "Play went on after %d ms; %d moves held%n", millis, Arrays.stream(held).sum());
  }
}
