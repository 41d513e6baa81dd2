package dev.firn.server.starter;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.firn.builtins.Catalog;
import dev.firn.db.object.Dialect;
import dev.firn.lang.function.Builtin;
import dev.firn.server.fixture.TestClient;
import dev.firn.server.fixture.TestServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** How the starter world's output follows what a client has told of itself. */
class DisplayTest {
  private static final String WINDOW_OF_30 = "\377\373\037\377\372\037\0\036\0\030\377\360";
  private static final String TERMINAL_TYPES = "\377\373\030";
  private static final String GMCP = "\377\375\311";
  private static final String STOVE =
      "A stove ticks in the corner of a low wooden room. Snow presses against the windows.";

  private static TestServer server;

  @BeforeAll
  static void serve(@TempDir Path folder) {
    server = TestServer.start(folder.resolve("world"));
  }

  @AfterAll
  static void stop() {
    server.close();
  }

  private static TestClient join(String name, String negotiation) {
    return server.player(name).sendBytes(negotiation.getBytes(ISO_8859_1));
  }

  private static String terminalType(String name) {
    return "\377\372\030\0" + name + "\377\360";
  }

  @Test
  void aClientThatToldNothingGetsBareLines() {
    assertThat(join("Bare", "").run("look")).startsWith("The Lodge", STOVE);
  }

  @Test
  void proseWrapsAtWordsAndLongWordsAreCut() {
    TestClient client = join("Narrow", WINDOW_OF_30);
    assertThat(client.run("look"))
        .containsSequence(
            "A stove ticks in the corner of",
            "a low wooden room. Snow",
            "presses against the windows.");
    assertThat(client.run("emote " + "x".repeat(40)))
        .containsExactly("Narrow", "x".repeat(30), "x".repeat(10));
    assertThat(client.run("emote a" + "雪".repeat(20)))
        .containsExactly("Narrow", "a" + "雪".repeat(14), "雪".repeat(6));
    assertThat(client.run("emote " + "a ".repeat(30_000))).hasSize(1);
    assertThat(client.run("emote " + ("a " + "b".repeat(29) + " ").repeat(45))).hasSize(90);
  }

  @Test
  void helpFitsEightyColumns() {
    assertThat(server.admin().run("help"))
        .hasSizeGreaterThan(20)
        .allMatch(line -> line.length() <= 80);
  }

  @Test
  void helpInANarrowWindowGoesByTopic() {
    TestClient client = join("Slim", WINDOW_OF_30);
    assertThat(client.run("help")).anyMatch(line -> line.startsWith("things: put, give,"));
    assertThat(client.run("help", "help basics", "help things", "help talking"))
        .contains("put THING in THING")
        .allMatch(line -> line.length() <= 30 && !line.contains("   "));
  }

  @Test
  void everyFunctionHasHelp() {
    TestClient admin = server.admin();
    for (Builtin function : Catalog.of(Dialect.CLASSIC).functions()) {
      assertThat(admin.run("help " + function.name()))
          .anyMatch(line -> line.startsWith(function.name() + "("));
    }
  }

  @Test
  void resultsAreNeverWrapped() {
    TestClient admin = server.admin().sendBytes(WINDOW_OF_30.getBytes(ISO_8859_1));
    assertThat(admin.run(";here.description()")).containsExactly("=> \"" + STOVE + "\"");
  }

  @Test
  void plainModeDropsColourAndWrapping() {
    TestClient client = join("Bright", WINDOW_OF_30 + TERMINAL_TYPES + terminalType("XTERM"));
    assertThat(client.run("look")).startsWith("\033[1;36mThe Lodge\033[0m");
    assertThat(client.run("@plain on", "look")).startsWith("Plain mode is on.", "The Lodge", STOVE);
  }

  @Test
  void aClientThatSpeaksGmcpIsToldOfTheRoom() throws IOException {
    try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), server.port())) {
      socket.setSoTimeout(60_000);
      String typed = GMCP + "connect admin " + TestServer.PASSWORD + "\r\nquit\r\n";
      socket.getOutputStream().write(typed.getBytes(ISO_8859_1));
      assertThat(new String(socket.getInputStream().readAllBytes(), ISO_8859_1))
          .containsPattern(
              "Room.Info .\"num\":\\d+,\"name\":\"The Lodge\",\"exits\":.\"out\":\\d+");
    }
  }

  @Test
  void aScreenReaderGetsPlainModeUnasked() {
    String names = terminalType("READER") + terminalType("XTERM") + terminalType("MTTS 65");
    TestClient client = join("Listener", WINDOW_OF_30 + TERMINAL_TYPES + names);
    assertThat(client.run("look")).startsWith("The Lodge", STOVE);
  }
}
