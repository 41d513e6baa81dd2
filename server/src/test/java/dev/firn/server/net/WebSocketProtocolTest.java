package dev.firn.server.net;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.firn.server.settings.Protocol;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.util.HexFormat;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** RFC 6455, byte by byte. Frames are in hex, with a mask of zeros. */
class WebSocketProtocolTest {
  private static final String HANDSHAKE =
      "GET /ws HTTP/1.1\r\nHost: my_host:1\r\nUpgrade: websocket\r\nConnection: Upgrade\r\n"
          + "Sec-WebSocket-Version: 13\r\nSec-WebSocket-Key: AAAAAAAAAAAAAAAAAAAAAA==\r\nOrigin: http://my_host:1\r\n\r\n";
  private static final String HELLO = "810768656c6c6f0d0a";

  private final TestWorld world = new TestWorld("network.host_name = 'my_host'");

  @AfterEach
  void stop() {
    world.close();
  }

  private Socket send(String request) throws IOException {
    Socket socket = new Socket(InetAddress.getLoopbackAddress(), world.port(Protocol.WEB));
    socket.setSoTimeout((int) TestWorld.PATIENCE.toMillis());
    socket.getOutputStream().write(request.getBytes(ISO_8859_1));
    return socket;
  }

  private static String readHeaders(Socket socket) throws IOException {
    StringBuilder headers = new StringBuilder();
    while (headers.indexOf("\r\n\r\n") < 0) {
      int b = socket.getInputStream().read();
      assertThat(b).as(headers.toString()).isNotNegative();
      headers.append((char) b);
    }
    return headers.toString();
  }

  @ParameterizedTest
  @CsvSource({
    "GET, GET, 101",
    "Version: 13, Version: 99, 426",
    "Version: 13, Version: 8, 426",
    "Sec-WebSocket-Version, Other, 400",
    "AAAA==, AA==, 400",
    "Sec-WebSocket-Key, Other, 400",
    "Connection: Upgrade, Connection: close, 400",
    "GET, HEAD, 400",
    "HTTP/1.1, HTTP/1.0, 400",
    "http://my_host, http://your_host, 403"
  })
  void checksTheHandshake(String right, String changed, int status) throws IOException {
    try (Socket socket = send(HANDSHAKE.replace(right, changed))) {
      String headers = readHeaders(socket);
      assertThat(headers).startsWith("HTTP/1.1 " + status);
      assertThat(headers.contains("sec-websocket-version: 13")).isEqualTo(status == 426);
    }
  }

  @ParameterizedTest
  @CsvSource({"9000, 101", "60000, 101", "70000, 431"})
  void takesLongCookies(int bytes, int status) throws IOException {
    try (Socket socket =
        send(HANDSHAKE.replace("Origin", "Cookie: a=" + "b".repeat(bytes) + "\r\nOrigin"))) {
      assertThat(readHeaders(socket)).startsWith("HTTP/1.1 " + status);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "text that is not UTF-8, 818200000000c328, 1007",
    "a surrogate, 818300000000eda080, 1007",
    "a character cut short, 018100000000e2 80810000000080, 1007",
    "no mask, 810161, 1002",
    "a reserved bit, c1810000000061, 1002",
    "a reserved opcode, 838000000000, 1002",
    "a continuation of nothing, 80810000000061, 1002",
    "a ping in fragments, 098000000000, 1002",
    "a frame too long, 81ff000000000100000000000000, 1009",
    "a close code that may not be sent, 88820000000003ed, 1002",
    "a reason that is not UTF-8, 88830000000003e8ff, 1007",
    "a close, 8882000000000fa0, 4000",
    "a close with no code, 888000000000, 1000"
  })
  void answersWithOneCloseFrameAndHearsNoMore(String what, String frames, int code)
      throws IOException {
    try (Socket socket = send(HANDSHAKE)) {
      readHeaders(socket);
      assertThat(socket.getInputStream().readNBytes(HELLO.length() / 2))
          .asHexString()
          .isEqualToIgnoringCase(HELLO);
      socket
          .getOutputStream()
          .write(HexFormat.of().parseHex(frames.replace(" ", "") + "81810000000078"));
      ByteBuffer rest = ByteBuffer.wrap(socket.getInputStream().readAllBytes());
      assertThat(rest.get()).as(what).isEqualTo((byte) 0x88);
      assertThat((int) rest.get()).isEqualTo(rest.remaining());
      assertThat(rest.getShort()).isEqualTo((short) code);
      assertThat(world.notes(1)).isEqualTo("['disconnect]");
      assertThat(world.network().commandCount()).isZero();
    }
  }

  @Test
  void aPingMayFallInsideACharacter() throws IOException {
    try (Socket socket = send(HANDSHAKE)) {
      readHeaders(socket);
      socket.getInputStream().readNBytes(HELLO.length() / 2);
      socket
          .getOutputStream()
          .write(HexFormat.of().parseHex("018100000000c3" + "898100000000ff" + "808100000000a9"));
      assertThat(socket.getInputStream().readNBytes(9))
          .asHexString()
          .isEqualToIgnoringCase("8a01ff" + "8104c3a90d0a");
    }
  }
}
