package dev.firn.server.editors;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.firn.server.fixture.TestServer;
import dev.firn.server.settings.Protocol;
import java.io.ByteArrayOutputStream;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.WebSocket;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What the world answers to the web editor's requests, whoever sends them. */
class EditRequestsTest {
  private static final HttpClient HTTP =
      HttpClient.newBuilder().proxy(HttpClient.Builder.NO_PROXY).build();
  private static final String EVERY_FIELD =
      "'object':'$lodge','method':'sly','lines':['return 1;'],'version':'','filter':'','pattern':'a','text':'a'";
  private static final List<String> REQUESTS =
      List.of("Objects", "Methods", "Read", "Lines", "Check", "Save", "Functions", "Match");

  private static TestServer server;

  @BeforeAll
  static void start(@TempDir Path folder) {
    server = TestServer.start(folder.resolve("world"));
    server.player("Jay");
    server.programmer("Wren");
  }

  @AfterAll
  static void stop() {
    server.close();
  }

  @Test
  void onlyProgrammersAreAnswered() throws InterruptedException {
    Page stranger = new Page();
    Page player = new Page().logIn("Jay");
    for (String request : REQUESTS) {
      assertThat(stranger.error(request, EVERY_FIELD)).isEqualTo("Log in first.");
      assertThat(player.error(request, EVERY_FIELD)).isEqualTo("Only programmers can do that.");
    }
  }

  @Test
  void aProgrammerReadsAnyMethodAndSavesOnlyTheirOwn() throws InterruptedException {
    Page wren = new Page().logIn("Wren");
    JsonObject read = wren.ask("Read", "'object':'$lodge','method':'sly'");
    assertThat(read.get("writable").getAsInt()).isZero();
    String text = "'method':'sly','lines':['return 1;'],'version':" + read.get("version");
    assertThat(wren.error("Save", "'object':'$lodge'," + text)).contains("program that");
    assertThat(wren.error("Save", "'object':'me'," + text.replace("sly", "owner")))
        .contains("cannot be overridden");
    assertThat(wren.ask("Save", "'object':'me'," + text).get("saved").getAsInt()).isOne();

    // The same save again, as after a reply that was lost, is no conflict; another text is.
    assertThat(wren.ask("Save", "'object':'me'," + text).get("saved").getAsInt()).isOne();
    assertThat(wren.ask("Save", "'object':'me'," + text.replace("1;", "2;")).has("conflict"))
        .isTrue();
    assertThat(server.admin().eval("[$player_wren.sly(), 'sly in $lodge.methods()]"))
        .isEqualTo("[1, 0]");
  }

  @Test
  void aWrongRequestIsRefusedInWords() throws InterruptedException {
    Page wren = new Page().logIn("Wren");
    assertThat(wren.error("Read", "'object':1,'method':'a'")).contains("needs a string \"object\"");
    assertThat(wren.error("Read", "'object':'me','method':'a b'")).contains("letters, digits");
    assertThat(wren.error("Read", "'object':'#999999','method':'a'")).contains("no object");
    assertThat(wren.error("Check", "'object':'me','method':'a','lines':[1]")).contains("lines");
    wren.ask("Lines", "'lines':['a','b']");
    assertThat(wren.error("Check", "'object':'me','method':'a','skip':3,'lines':[]"))
        .contains("was lost");
  }

  private static final class Page implements WebSocket.Listener {
    private final BlockingQueue<String> replies = new LinkedBlockingQueue<>();
    private final ByteArrayOutputStream message = new ByteArrayOutputStream();
    private final WebSocket socket;

    Page() {
      int port =
          server.server().network().boundAddresses().stream()
              .filter(bound -> bound.protocol() == Protocol.WEB)
              .findFirst()
              .orElseThrow()
              .address()
              .getPort();
      socket =
          HTTP.newWebSocketBuilder().buildAsync(URI.create("ws://127.0.0.1:" + port), this).join();
    }

    Page logIn(String name) {
      socket.sendText("connect " + name + " " + TestServer.PASSWORD, true).join();
      return this;
    }

    JsonObject ask(String request, String fields) throws InterruptedException {
      String gmcp = "Firn.Edit." + request + " {\"id\":1," + fields.replace('\'', '"') + "}";
      socket.sendBinary(ByteBuffer.wrap(gmcp.getBytes(UTF_8)), true).join();
      return JsonParser.parseString(replies.poll(1, TimeUnit.MINUTES)).getAsJsonObject();
    }

    String error(String request, String fields) throws InterruptedException {
      JsonObject reply = ask(request, fields);
      assertThat(reply.keySet()).containsExactlyInAnyOrder("id", "error");
      return reply.get("error").getAsString();
    }

    @Override
    public CompletionStage<?> onBinary(WebSocket from, ByteBuffer bytes, boolean last) {
      while (bytes.hasRemaining()) {
        message.write(bytes.get());
      }
      if (last) {
        String[] parts = message.toString(UTF_8).split(" ", 2);
        message.reset();
        if (parts[0].equals("Firn.Edit.Reply")) {
          replies.add(parts[1]);
        }
      }
      from.request(1);
      return null;
    }
  }
}
