package dev.firn.server.net;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.firn.server.fixture.TestClient;
import dev.firn.server.settings.Protocol;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.WebSocket;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The page's files and its WebSocket, without a browser. */
class WebTest {
  private static final HttpClient HTTP =
      HttpClient.newBuilder().proxy(HttpClient.Builder.NO_PROXY).build();

  private final TestWorld world =
      new TestWorld(
          "network.max_total_queued_input_bytes = 150000\n"
              + TestWorld.listener("web")
              + "origins = ['https://Friend.test:443']");

  @AfterEach
  void stop() {
    world.close();
  }

  private TestClient request(String... lines) {
    return new TestClient(world.port(Protocol.WEB)).send(String.join("\r\n", lines), "");
  }

  private TestClient upgrade(String host, String origin) {
    return request(
        "GET /ws HTTP/1.1",
        "Host: " + host,
        "Origin: " + origin,
        "Upgrade: websocket",
        "Connection: Upgrade",
        "Sec-WebSocket-Version: 13",
        "Sec-WebSocket-Key: AAAAAAAAAAAAAAAAAAAAAA==");
  }

  @Test
  void servesAPageThatMayLoadNothingFromElsewhere() {
    try (TestClient client = request("GET /?from=connection HTTP/1.1")) {
      List<String> response = client.readToEnd();
      assertThat(response).startsWith("HTTP/1.1 200 OK").endsWith("</html>");
      assertThat(response)
          .anyMatch(line -> line.startsWith("content-security-policy: default-src 'none';"));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "GET /client.js HTTP/1.1, 200",
    "HEAD /ansi.js HTTP/1.1, 200",
    "GET /WebRequestHandler.class HTTP/1.1, 404",
    "GET /../web/index.html HTTP/1.1, 404",
    "GET /%zz HTTP/1.1, 404",
    "POST / HTTP/1.1, 501",
    "connect wren password, 400"
  })
  void servesOnlyItsOwnFiles(String line, int status) {
    try (TestClient client = request(line)) {
      assertThat(client.readLine()).startsWith("HTTP/1.1 " + status);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "localhost:4001, http://localhost:4001, 101",
    "[::1]:4001, http://[::1]:4001, 101",
    "localhost:4001, https://friend.test, 101",
    "localhost:4001, http://friend.test, 403",
    "localhost:4001, http://localhost:8080, 403",
    "localhost:4001, https://stranger.test, 403",
    "localhost:4001, null, 403",
    "rebound.test:4001, http://rebound.test:4001, 403"
  })
  void checksTheOrigin(String host, String origin, int status) {
    try (TestClient client = upgrade(host, origin)) {
      assertThat(client.readLine()).startsWith("HTTP/1.1 " + status);
    }
  }

  @Test
  void aMessageIsALineHoweverItIsCut() throws InterruptedException {
    Player player = new Player();
    player.socket.sendText("lo", false).join().sendText("ok é\033[31m", true).join();
    player.expect("look é\r\n");
    player.socket.sendText("a\nb\r\n", true).join().sendText("", true).join();
    player.expect("a\r\nb\r\n\r\n");
    player.socket.sendText("x".repeat(65_537), true).join().sendText("next", true).join();
    player.expect("That line is too long, and was discarded.\r\nnext\r\n");
  }

  @Test
  void signalsAndGmcpAreBinaryMessages() throws InterruptedException {
    world.onLine("hide_input(1); send_prompt(\"? \"); cwrite(`[255, 252, 1]);");
    world.method("peer.gmcp", "arg name, data; send_gmcp(name, [data]);");
    Player player = new Player();
    player.socket.sendText("", true).join();
    player.expect("<Firn.HideInput true>? <Firn.Prompt><Firn.HideInput false>");
    player.socket.sendBinary(ByteBuffer.wrap("Core.Ping 7".getBytes(UTF_8)), true).join();
    player.expect("<Core.Ping [7]>");
  }

  @Test
  void joinsACharacterThatTheWorldWroteInHalves() throws InterruptedException {
    world.onLine("cwrite(`[toint(line)]);");
    Player player = new Player();
    player.socket.sendText("195", true).join();
    TestWorld.await("the first half", () -> world.network().commandCount() == 1);
    player.socket.sendText("169", true).join();
    player.expect("é");
  }

  @Test
  void theCloseCodeTellsThePageWhetherToComeBack() throws InterruptedException {
    world.onLine("close_connection();");
    Player quitter = new Player();
    Player stayer = new Player();
    quitter.socket.sendText("quit", true).join();
    quitter.expect("<closed 1000>");
    world.close();
    stayer.expect("<closed 1001>");
  }

  @Test
  void theWorldHearsOfAClosedPage() throws InterruptedException {
    new Player().socket.sendClose(WebSocket.NORMAL_CLOSURE, "").join();
    assertThat(world.notes(1)).isEqualTo("['disconnect]");
  }

  @Test
  void anUnfinishedFrameCountsAgainstTheInputLimit() {
    try (TestClient client = upgrade("localhost", "http://localhost")) {
      client.expect("hello");
      String headerOf200000Bytes = "\201\377\0\0\0\0\0\003\015\100mask";
      client.sendBytes((headerOf200000Bytes + "x".repeat(150_000)).getBytes(ISO_8859_1));
      assertThat(world.notes(1)).isEqualTo("['disconnect]");
    }
  }

  /** The JDK's WebSocket client. All but text is written down in angle brackets. */
  private final class Player implements WebSocket.Listener {
    private final BlockingQueue<String> heard = new LinkedBlockingQueue<>();
    private final WebSocket socket;

    Player() throws InterruptedException {
      URI uri = URI.create("ws://127.0.0.1:" + world.port(Protocol.WEB) + "/ws");
      socket = HTTP.newWebSocketBuilder().buildAsync(uri, this).join();
      expect("hello\r\n");
    }

    void expect(String expected) throws InterruptedException {
      StringBuilder all = new StringBuilder();
      while (all.length() < expected.length()) {
        all.append(heard.poll(TestWorld.PATIENCE.toSeconds(), TimeUnit.SECONDS));
        assertThat(expected).startsWith(all);
      }
    }

    private CompletionStage<?> hear(WebSocket from, String what) {
      heard.add(what);
      from.request(1);
      return null;
    }

    @Override
    public CompletionStage<?> onText(WebSocket from, CharSequence text, boolean last) {
      return hear(from, text.toString());
    }

    @Override
    public CompletionStage<?> onBinary(WebSocket from, ByteBuffer bytes, boolean last) {
      return hear(from, "<" + UTF_8.decode(bytes) + ">");
    }

    @Override
    public CompletionStage<?> onClose(WebSocket from, int code, String reason) {
      return hear(from, "<closed " + code + ">");
    }
  }
}
