package dev.firn.server.net;

import static dev.firn.server.net.TestWorld.await;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.firn.server.fixture.TestClient;
import dev.firn.server.net.socket.listen.BoundAddress;
import dev.firn.server.net.socket.transport.NetworkException;
import dev.firn.server.settings.Protocol;
import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.NetworkInterface;
import java.net.ServerSocket;
import java.net.Socket;
import org.junit.jupiter.api.Test;

/** Listening and dialling out. Every address here is a socket that the test itself has opened. */
class PortsTest {
  private static final InetAddress LOOPBACK = InetAddress.getLoopbackAddress();
  private static final int PATIENCE_MILLIS = (int) TestWorld.PATIENCE.toMillis();

  private static ServerSocket listen() throws IOException {
    ServerSocket socket = new ServerSocket(0, 1, LOOPBACK);
    socket.setSoTimeout(PATIENCE_MILLIS);
    return socket;
  }

  private static int freePort() throws IOException {
    try (ServerSocket socket = listen()) {
      return socket.getLocalPort();
    }
  }

  private static TestWorld dialling(int allowedPort) {
    return new TestWorld("network.allow_outbound = [\"127.0.0.1:" + allowedPort + "\"]")
        .method("sys.connect", "arg task; .note(task == notes[1]); .send(\"ping\");")
        .method("sys.failed", "arg task, error; .note([task == notes[1], error]);")
        .method("sys.parse", "arg bytes; .note(bytes);");
  }

  private static void dial(TestWorld world, String arguments) {
    world.eval(".note(task_id()); open_connection(\"127.0.0.1\", " + arguments + ");");
  }

  @Test
  void aWorldsPortIsRawAndOnLoopbackWhateverItAsks() throws IOException {
    int port = freePort();
    try (TestWorld world = new TestWorld("")) {
      assertThat(world.eval("return bind_port(" + port + ", \"0.0.0.0\");")).isEqualTo("1");
      assertThat(world.network().boundAddresses())
          .map(BoundAddress::toString)
          .contains("127.0.0.1:" + port + " (raw)");
      try (TestClient client = new TestClient(port)) {
        assertThat(client.readLine()).isEqualTo("hello");
      }
    }
  }

  @Test
  void aListenerGivesAWorldsPortAnotherProtocol() throws IOException {
    int port = freePort();
    try (TestWorld world = new TestWorld(TestWorld.listener("web") + "world_port = " + port)) {
      assertThat(world.network().boundAddresses()).noneMatch(bound -> bound.worldPort() == port);
      world.eval("bind_port(" + port + ");");
      assertThat(world.network().boundAddresses())
          .filteredOn(bound -> bound.worldPort() == port)
          .extracting(BoundAddress::protocol)
          .containsExactly(Protocol.RAW, Protocol.WEB);
    }
  }

  @Test
  void unbindingFreesThePortAndKeepsItsConnections() throws IOException {
    int port = freePort();
    try (TestWorld world = new TestWorld("")) {
      world.eval("bind_port(%1$d); unbind_port(%1$d); bind_port(%1$d);".formatted(port));
      try (TestClient client = new TestClient(port)) {
        client.expect("hello");
        world.eval("unbind_port(" + port + ");");
        assertThat(world.eval("unbind_port(" + port + ");")).isEqualTo("~servnf");
        assertThat(client.send("still here").readLine()).isEqualTo("still here");
        assertThat(world.network().boundAddresses()).noneMatch(bound -> bound.worldPort() == port);
        assertThat(world.eval("return bind_port(" + port + ");")).isEqualTo("1");
      }
    }
  }

  @Test
  void refusesPortsInUseAndBadAddresses() throws IOException {
    try (ServerSocket taken = listen();
        TestWorld world = new TestWorld("")) {
      String address = "127.0.0.1:" + taken.getLocalPort();
      assertThat(world.eval("bind_port(" + taken.getLocalPort() + ");")).isEqualTo("~bind");
      assertThat(world.eval("bind_port(65536);")).isEqualTo("~address");
      assertThat(world.eval("bind_port(0, \"no address\");")).isEqualTo("~address");
      assertThatThrownBy(() -> new TestWorld("[[listener]]\naddress = \"" + address + "\""))
          .isInstanceOf(NetworkException.class)
          .hasMessageStartingWith("cannot listen on " + address + ": ");
    }
  }

  @Test
  void listensOnIpv6() throws IOException {
    InetAddress six = InetAddress.getByName("::1");
    assumeTrue(NetworkInterface.getByInetAddress(six) != null, "this machine has no IPv6 loopback");
    try (TestWorld world = new TestWorld("network.address = \"::1\"")) {
      world.method("peer.open", "$sys.note(client_info()['address]);");
      try (Socket client = new Socket(six, world.port(Protocol.TELNET))) {
        assertThat(client.isConnected()).isTrue();
        assertThat(world.notes(1)).isEqualTo("[\"::1\"]");
      }
    }
  }

  @Test
  void aUdpPortAnswersWhoeverSpokeLast() throws IOException {
    int port = freePort();
    try (TestWorld world = new TestWorld("").method("sys.parse", "arg b; cwrite(b + b);");
        DatagramSocket client = new DatagramSocket(0, LOOPBACK)) {
      assertThat(world.eval("return bind_port(-" + port + ");")).isEqualTo("1");
      client.send(new DatagramPacket("ab".getBytes(UTF_8), 2, LOOPBACK, port));
      assertThat(text(receive(client))).isEqualTo("abab");
      world.eval("close_connection();");
      await("the port to close", () -> world.network().boundAddresses().size() == 2);
    }
  }

  @Test
  void dialsAnAllowedAddress() throws IOException {
    try (ServerSocket far = listen();
        TestWorld world = dialling(far.getLocalPort())) {
      dial(world, "" + far.getLocalPort());
      try (Socket call = far.accept()) {
        assertThat(call.getInputStream().readNBytes(6)).asString().isEqualTo("ping\r\n");
        call.getOutputStream().write(255);
        assertThat(world.notes(3)).endsWith(", 1, `[255]]");
      }
    }
  }

  @Test
  void dialsOverUdp() throws IOException {
    try (DatagramSocket far = new DatagramSocket(0, LOOPBACK);
        TestWorld world = dialling(far.getLocalPort())) {
      dial(world, far.getLocalPort() + ", 1");
      DatagramPacket ping = receive(far);
      assertThat(text(ping)).isEqualTo("ping\r\n");
      far.send(new DatagramPacket(new byte[] {7}, 1, ping.getSocketAddress()));
      assertThat(world.notes(3)).endsWith(", 1, `[7]]");
    }
  }

  @Test
  void whatTheSettingsDoNotAllowLooksRefused() throws IOException {
    try (ServerSocket allowed = listen();
        ServerSocket other = listen();
        TestWorld narrow = dialling(allowed.getLocalPort());
        TestWorld closed = new TestWorld("").method("sys.failed", "arg task, e; .note([1, e]);")) {
      for (TestWorld world : new TestWorld[] {narrow, closed}) {
        dial(world, "" + other.getLocalPort());
        assertThat(world.notes(2)).endsWith(", [1, ~refused]]");
      }
    }
  }

  @Test
  void reportsARealRefusal() throws IOException {
    // A socket that is bound and not listening keeps the port ours, and refuses.
    try (Socket deaf = new Socket()) {
      deaf.bind(new InetSocketAddress(LOOPBACK, 0));
      try (TestWorld world = dialling(deaf.getLocalPort())) {
        dial(world, "" + deaf.getLocalPort());
        assertThat(world.notes(2)).endsWith(", [1, ~refused]]");
        assertThat(world.eval("open_connection(\"no address\", 1);")).isEqualTo("~address");
      }
    }
  }

  private static DatagramPacket receive(DatagramSocket socket) throws IOException {
    DatagramPacket packet = new DatagramPacket(new byte[100], 100);
    socket.setSoTimeout(PATIENCE_MILLIS);
    socket.receive(packet);
    return packet;
  }

  private static String text(DatagramPacket packet) {
    return new String(packet.getData(), 0, packet.getLength(), UTF_8);
  }
}
