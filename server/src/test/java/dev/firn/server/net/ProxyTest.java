package dev.firn.server.net;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.firn.server.fixture.TestClient;
import dev.firn.server.net.handover.ConnectionLimiter;
import dev.firn.server.settings.Protocol;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.util.HexFormat;
import org.junit.jupiter.api.Test;

/** The PROXY protocol. The addresses in the headers are only ever reported, never dialled. */
class ProxyTest {
  private static final String HEADER = "PROXY TCP4 192.0.2.7 192.0.2.1 5555 4000";

  private static TestWorld trusting(String address) {
    return new TestWorld(
            "network.max_connections_per_address = 1\n"
                + TestWorld.listener("telnet")
                + "proxy_from = [\"%s\"]".formatted(address))
        .method("peer.open", ".send(client_info()['address]);");
  }

  private static TestClient client(TestWorld world) {
    return new TestClient(world.port(Protocol.TELNET));
  }

  @Test
  void takesTheCallerFromATrustedProxyAndCountsLimitsByIt() {
    try (TestWorld world = trusting("127.0.0.0/8");
        TestClient first = client(world);
        TestClient second = client(world)) {
      assertThat(first.send(HEADER, "look").readThrough("look"::equals))
          .containsExactly("192.0.2.7", "look");
      assertThat(second.send(HEADER).readToEnd()).containsExactly(ConnectionLimiter.CROWDED);
    }
  }

  @Test
  void readsVersionTwoAByteAtATime() {
    String signature = "0d0a0d0a000d0a515549540a";
    try (TestWorld world = trusting("127.0.0.1");
        TestClient client = client(world)) {
      for (byte b : HexFormat.of().parseHex(signature + "2111000cc0000209c000020115b30fa0")) {
        client.sendBytes(new byte[] {b});
      }
      assertThat(client.readLine()).isEqualTo("192.0.2.9");
    }
  }

  @Test
  void aHeaderFromAnyoneElseIsJustALine() {
    try (TestWorld world = trusting("192.0.2.1");
        TestClient client = client(world)) {
      assertThat(client.send(HEADER).readThrough(HEADER::equals))
          .containsExactly("127.0.0.1", HEADER);
    }
  }

  @Test
  void closesOnAProxyThatSendsNoHeader() throws IOException {
    try (TestWorld world = trusting("127.0.0.1");
        Socket proxy = new Socket(InetAddress.getLoopbackAddress(), world.port(Protocol.TELNET))) {
      proxy.getOutputStream().write("connect wren password\r\n".getBytes(UTF_8));
      assertThat(proxy.getInputStream().readAllBytes()).isEmpty();
      assertThat(world.network().connectionCount()).isZero();
    }
  }
}
