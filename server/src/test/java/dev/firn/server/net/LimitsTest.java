package dev.firn.server.net;

import static dev.firn.server.net.TestWorld.await;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.firn.server.fixture.TestClient;
import dev.firn.server.net.handover.ConnectionLimiter;
import dev.firn.server.settings.Protocol;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.channels.SocketChannel;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What one client, or a crowd, may ask of the server. */
class LimitsTest {
  private static final String COUNT_LOOPBACK = "exempt_addresses = []\n";

  private static TestWorld world(String network) {
    return new TestWorld("[network]\n" + network);
  }

  private static TestWorld withLogins(String network) {
    return world(network)
        .method("peer.open", "login_expected(); .send(\"hello\");")
        .onLine(".send(line); if (line == \"right\") login_succeeded(); else login_failed();");
  }

  private static List<String> knock(TestWorld world) {
    try (TestClient client = new TestClient(world.port(Protocol.TELNET))) {
      return client.readToEnd();
    }
  }

  private static String firstLine(TestWorld world) {
    try (TestClient client = new TestClient(world.port(Protocol.TELNET))) {
      return client.readLine();
    }
  }

  @Test
  void refusesConnectionsPastTheLimitUntilOneLeaves() {
    try (TestWorld world = world("max_connections = 1")) {
      TestClient first = world.client();
      assertThat(knock(world)).containsExactly(ConnectionLimiter.FULL);
      first.close();
      await("room for another", () -> firstLine(world).equals("hello"));
    }
  }

  @Test
  void refusesTooManyFromOneAddress() {
    try (TestWorld world = world(COUNT_LOOPBACK + "max_connections_per_address = 1");
        TestClient first = world.client()) {
      assertThat(knock(world)).containsExactly(ConnectionLimiter.CROWDED);
      assertThat(first.send("fine").readLine()).isEqualTo("fine");
    }
  }

  @Test
  void closesAConnectionAfterItsFailedLogins() {
    try (TestWorld world = withLogins("max_failed_logins_per_connection = 2");
        TestClient client = world.client()) {
      assertThat(client.send("a", "b", "c").readToEnd())
          .containsExactly("a", "b", ConnectionLimiter.LOCKED_OUT);
      assertThat(firstLine(world)).isEqualTo("hello");
    }
  }

  @Test
  void shutsOutAnAddressButNotThoseWhoAreLoggedInFromIt() {
    try (TestWorld world = withLogins(COUNT_LOOPBACK + "max_failed_logins_per_address = 2");
        TestClient player = world.client();
        TestClient guesser = world.client();
        TestClient spare = world.client()) {
      player.send("right").readLine();
      assertThat(guesser.send("a", "b").readToEnd()).endsWith(ConnectionLimiter.LOCKED_OUT);
      assertThat(spare.send("right").readToEnd()).containsExactly(ConnectionLimiter.LOCKED_OUT);
      assertThat(knock(world)).containsExactly(ConnectionLimiter.LOCKED_OUT);
      assertThat(player.send("right").readLine()).isEqualTo("right");
    }
  }

  @Test
  void closesOnlyIdleConnectionsThatHaveYetToLogIn() {
    try (TestWorld world = withLogins("login_idle_seconds = 0.2")) {
      world.method("peer.open", "login_expected(); login_succeeded(); .send(\"hello\");");
      try (TestClient player = world.client()) {
        world.method("peer.open", "login_expected();");
        assertThat(knock(world)).containsExactly("You have been idle too long without logging in.");
        assertThat(player.send("right").readLine()).isEqualTo("right");
      }
    }
  }

  @Test
  void discardsALineOverTheLimitWithOneMessage() {
    try (TestWorld world = world("");
        TestClient client = world.client()) {
      assertThat(client.send("x".repeat(65_537), "next").readThrough("next"::equals))
          .containsExactly("That line is too long, and was discarded.", "next");
      assertThat(client.send("x".repeat(65_536)).readLine()).hasSize(65_536);
    }
  }

  @Test
  void aFloodLosesNoLine() {
    String[] lines = IntStream.range(0, 20_000).mapToObj(Integer::toString).toArray(String[]::new);
    try (TestWorld world = world("max_queued_input_bytes = 1024");
        TestClient client = world.client()) {
      CompletableFuture.runAsync(() -> client.send(lines));
      assertThat(client.readThrough("19999"::equals)).isEqualTo(List.of(lines));
    }
  }

  @Test
  void aFloodTakesTurnsWithOthers() {
    Semaphore held = new Semaphore(0);
    try (TestWorld world = world("").onLine("$sys.note(line);");
        TestClient flooder = world.client();
        TestClient other = world.client()) {
      world.execute(held::acquireUninterruptibly);
      flooder.send(Collections.nCopies(500, "f").toArray(String[]::new));
      other.send("other");
      // The network itself answers a line that is too long, so by then it has the one before.
      other.send("x".repeat(70_000)).readLine();
      held.release();
      world.notes(501);
      assertThat(Integer.parseInt(world.eval("return \"other\" in notes;"))).isBetween(1, 2);
    }
  }

  @Test
  void stopsReadingWhileTheWorldIsBehind() throws IOException {
    Semaphore held = new Semaphore(0);
    try (TestWorld world = world("");
        SocketChannel flooder = open(world)) {
      await("the connection", () -> world.network().connectionCount() == 1);
      world.execute(held::acquireUninterruptibly);
      flooder.configureBlocking(false);
      ByteBuffer lines = ByteBuffer.wrap(("x".repeat(99) + "\n").repeat(1000).getBytes(UTF_8));
      long sent = 0;
      try (Selector selector = Selector.open()) {
        flooder.register(selector, SelectionKey.OP_WRITE);
        while (selector.select(key -> {}, 300) > 0) {
          sent += flooder.write(lines.rewind());
          assertThat(sent).as("what the system's buffers can hold").isLessThan(50_000_000);
        }
      }
      held.release();
    }
  }

  @Test
  void dropsAClientThatNeverReadsAndServesTheRest() throws IOException {
    assertDropsANonReader("max_queued_output_bytes = 100000");
  }

  @Test
  void dropsTheSlowestReaderWhenAllOutputTogetherIsTooMuch() throws IOException {
    assertDropsANonReader("max_total_queued_output_bytes = 100000");
  }

  @ParameterizedTest
  @ValueSource(strings = {"max_queued_output_bytes", "max_total_queued_output_bytes"})
  void aFloodCostsAReaderSomeOutputButNotTheConnection(String limit) {
    try (TestWorld world = world(limit + " = 200000");
        TestClient bystander = world.client()) {
      world.method("peer.first", "return children()[1];");
      world.eval("var i; for i in [1 .. 1000] $peer.first().send(pad(\"x\", 1998));");
      List<String> seen = bystander.readThrough(line -> line.startsWith("[Output came faster"));
      long missed = 2000L * (1000 - (seen.size() - 1));
      assertThat(seen.get(seen.size() - 1)).contains(" " + missed + " bytes");
      assertThat(bystander.send("still here").readLine()).isEqualTo("still here");
    }
  }

  @Test
  void aReaderIsHeardDuringAFloodThatNeverEnds() {
    try (TestWorld world = world("max_total_queued_output_bytes = 400000");
        TestClient bystander = world.client()) {
      world.method("peer.first", "return children()[1];");
      AtomicBoolean flooding = new AtomicBoolean(true);
      CompletableFuture<Void> flood =
          CompletableFuture.runAsync(
              () -> {
                while (flooding.get()) {
                  world.eval("var i; for i in [1 .. 500] $peer.first().send(pad(\"x\", 1998));");
                }
              });
      try {
        for (String word : List.of("one", "two", "three")) {
          bystander.readThrough(line -> line.startsWith("[Output came faster"));
          assertThat(bystander.send(word).readThrough(word::equals)).endsWith(word);
        }
      } finally {
        flooding.set(false);
        flood.join();
      }
    }
  }

  @Test
  void aRawClientIsDroppedRatherThanSentAStreamWithAGap() throws IOException {
    try (TestWorld world = world("max_queued_output_bytes = 100000\n" + TestWorld.listener("raw"));
        TestClient client = new TestClient(world.port(Protocol.RAW))) {
      client.expect("hello");
      world.method("peer.first", "return children()[1];");
      world.eval("var i; for i in [1 .. 100] $peer.first().send(pad(\"x\", 1998));");
      assertThat(world.notes(1)).isEqualTo("['disconnect]");
    }
  }

  private static void assertDropsANonReader(String limit) throws IOException {
    try (TestWorld world =
            world(limit + "\nstalled_reader_seconds = 0.2")
                .method("peer.first", "return children()[1];");
        SocketChannel deaf = open(world)) {
      await("the connection", () -> world.network().connectionCount() == 1);
      try (TestClient other = world.client()) {
        String shout = "return $peer.first().send(pad(\"\", 50000));";
        await("the drop", () -> world.eval(shout).equals("0"));
        assertThat(deaf.isOpen()).isTrue();
        assertThat(world.notes(1)).isEqualTo("['disconnect]");
        assertThat(other.send("fine").readLine()).isEqualTo("fine");
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"max_queued_output_bytes", "max_total_queued_output_bytes"})
  void aClientThatAsksForMoreThanALimitAtOnceGetsItAll(String limit) {
    try (TestWorld world = world(limit + " = 100000");
        TestClient client = world.onLine(".send(pad(line, 20000));").client()) {
      client.send(Collections.nCopies(500, "more").toArray(String[]::new)).send("last");
      assertThat(client.readThrough(line -> line.startsWith("last"))).hasSize(501);
    }
  }

  private static SocketChannel open(TestWorld world) throws IOException {
    return SocketChannel.open(
        new InetSocketAddress(InetAddress.getLoopbackAddress(), world.port(Protocol.TELNET)));
  }
}
