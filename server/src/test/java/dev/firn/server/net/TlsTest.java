package dev.firn.server.net;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.firn.server.fixture.SelfSigned;
import dev.firn.server.net.socket.transport.NetworkException;
import dev.firn.server.settings.Protocol;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.net.ssl.SSLSocket;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TlsTest {
  private static SelfSigned first;
  private static SelfSigned renewed;

  @TempDir Path folder;

  @BeforeAll
  static void makeCertificates(@TempDir Path scratch) throws Exception {
    first = new SelfSigned(scratch, "first");
    renewed = new SelfSigned(scratch, "renewed");
  }

  @BeforeEach
  void install() throws Exception {
    first.writeCertificate(folder).writeKey(folder);
  }

  private TestWorld world(String protocol, String more) {
    return new TestWorld(TestWorld.listener(protocol) + SelfSigned.settings(folder) + more)
        .onLine("i = client_info(); .send(i['address] + \" \" + i['tls]); close_connection();");
  }

  private static Socket plain(TestWorld world, Protocol protocol) throws IOException {
    Socket socket = new Socket(InetAddress.getLoopbackAddress(), world.port(protocol));
    socket.setSoTimeout((int) TestWorld.PATIENCE.toMillis());
    return socket;
  }

  private static SSLSocket secure(Socket plain, SelfSigned trusted) throws Exception {
    return (SSLSocket)
        trusted.trusted().getSocketFactory().createSocket(plain, "localhost", 0, true);
  }

  private static String exchange(Socket socket, String request) throws IOException {
    try (socket) {
      socket.getOutputStream().write(request.getBytes(ISO_8859_1));
      return new String(socket.getInputStream().readAllBytes(), ISO_8859_1);
    }
  }

  private static String play(TestWorld world, SelfSigned trusted) throws Exception {
    return exchange(secure(plain(world, Protocol.TELNET), trusted), "look\r\n");
  }

  @ParameterizedTest
  @ValueSource(strings = {"TLSv1.2", "TLSv1.3"})
  void playsOverTls(String version) throws Exception {
    try (TestWorld world = world("telnet", "")) {
      SSLSocket socket = secure(plain(world, Protocol.TELNET), first);
      socket.setEnabledProtocols(new String[] {version});
      assertThat(exchange(socket, "look\r\n")).endsWith("hello\r\n127.0.0.1 1\r\n");
    }
  }

  @Test
  void takesUpARenewalOnceBothFilesAreThere() throws Exception {
    try (TestWorld world = world("telnet", "")) {
      renewed.writeCertificate(folder);
      assertThat(play(world, first)).contains("hello");
      renewed.writeKey(folder);
      assertThat(play(world, renewed)).contains("hello");
      Files.delete(folder.resolve("key.pem"));
      assertThat(play(world, renewed)).contains("hello");
    }
  }

  @Test
  void aProxyHeaderComesBeforeTheHandshake() throws Exception {
    try (TestWorld world = world("telnet", "proxy_from = ['127.0.0.1']")) {
      Socket proxy = plain(world, Protocol.TELNET);
      proxy.getOutputStream().write("PROXY TCP6 2001:db8::7 ::1 5 6\r\n".getBytes(ISO_8859_1));
      assertThat(exchange(secure(proxy, first), "look\n")).endsWith("2001:db8::7 1\r\n");
    }
  }

  @Test
  void servesThePageOverTls() throws Exception {
    try (TestWorld world = world("web", "")) {
      assertThat(exchange(secure(plain(world, Protocol.WEB), first), "GET / HTTP/1.1\r\n\r\n"))
          .startsWith("HTTP/1.1 200")
          .endsWith("</html>\n");
    }
  }

  @Test
  void plainTextNeverReachesTheWorld() throws Exception {
    try (TestWorld world = world("telnet", "")) {
      assertThat(exchange(plain(world, Protocol.TELNET), "connect wren pw\r\n"))
          .doesNotContain("hello");
      assertThat(world.network().commandCount()).isZero();
    }
  }

  @Test
  void refusesToStartWithFilesThatWillNotDo() throws Exception {
    renewed.writeKey(folder);
    assertRefused("key.pem is not the key of the certificate");
    Files.writeString(folder.resolve("key.pem"), "-----BEGIN PRIVATE KEY-----\nAAAA");
    assertRefused("key.pem is cut short");
    Files.writeString(folder.resolve("certificate.pem"), "");
    assertRefused("certificate.pem holds no PEM certificate");
    Files.delete(folder.resolve("certificate.pem"));
    assertRefused("certificate.pem is not a file that can be read");
  }

  private void assertRefused(String message) {
    assertThatThrownBy(() -> world("telnet", ""))
        .isInstanceOf(NetworkException.class)
        .hasMessageEndingWith(message);
  }
}
