package dev.firn.server.clients;

import static org.assertj.core.api.Assertions.assertThat;

import dev.firn.builtins.net.Sockets;
import dev.firn.db.object.ColdObject;
import dev.firn.db.object.Database;
import dev.firn.db.value.Literals;
import dev.firn.server.fixture.SelfSigned;
import dev.firn.server.fixture.TestClient;
import dev.firn.server.fixture.TestServer;
import dev.firn.server.loop.WorldThread;
import dev.firn.server.net.socket.listen.BoundAddress;
import dev.firn.server.net.world.connection.ConnectionInfo;
import dev.firn.server.settings.Settings;
import dev.firn.server.toml.Section;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Plays the starter world with Debian's telnet, TinTin++, TinyFugue and openssl. */
@Tag("clients")
class TerminalClientsTest {
  @TempDir static Path folder;
  private static TestServer server;
  private static TestClient wren;

  @TempDir Path home;

  @BeforeAll
  static void start() throws Exception {
    new SelfSigned(folder, "firn").writeCertificate(folder).writeKey(folder);
    String settings = "[[listener]]\naddress = '127.0.0.1:0'\n" + SelfSigned.settings(folder);
    server =
        TestServer.start(
            folder.resolve("world"), Settings.read(Section.parse(Path.of("firn.toml"), settings)));
    wren = server.player("Wren");
  }

  @AfterAll
  static void stop() {
    server.close();
  }

  /** {@code eval} is how this client must be given a semicolon. */
  private static void talkAndMatch(Terminal terminal, String word, String eval) {
    terminal.await("Welcome back, admin");
    terminal.type("say hello, " + word);
    wren.expect("admin says, \"hello, " + word + "\"");
    wren.send("say " + word);
    assertThat(terminal.await("Wren says, \"" + word + "\"")).contains("Hello, admin!");
    terminal.type(eval + "match_regexp(\"bar\", \"fooBAR\")").await("=> [[4, 3], [0, 0],");
  }

  private static void logInUnseen(Terminal terminal) {
    terminal.await("Welcome to Firn.");
    terminal.type("connect admin").await("Password:");
    assertThat(terminal.type(TestServer.PASSWORD).await("Welcome back, admin"))
        .doesNotContain(TestServer.PASSWORD);
  }

  /** The literal of {@code client_info()} for the newest connection. */
  private static String clientInfo() {
    WorldThread loop = server.server().loop();
    Supplier<String> onWorldThread =
        () -> {
          List<ConnectionInfo> all = server.server().network().connections();
          Database world = loop.engine().database();
          ColdObject holder = world.find(all.get(all.size() - 1).objectId());
          Sockets sockets = loop.engine().service(Sockets.class);
          return Literals.of(sockets.connectionOf(holder).clientInfo(), world);
        };
    return CompletableFuture.supplyAsync(onWorldThread, loop).join();
  }

  @Test
  void telnet() {
    try (Terminal telnet = new Terminal(home, "telnet 127.0.0.1 " + server.port())) {
      logInUnseen(telnet);
      talkAndMatch(telnet, "café", ";");
      assertThat(telnet.text()).as("echo is back on").contains("say hello, café");
      assertThat(telnet.colouredText()).contains("\033[36mThe Lodge");
      telnet.resize(40);
      Patience.until(TerminalClientsTest::clientInfo, info -> info.contains("['width, 40]"));
      telnet.type("look").await("A stove ticks in the corner of a low\n");
      telnet.type("quit").await("Connection closed by foreign host.");
    }
  }

  @Test
  void tinTin() throws Exception {
    Files.writeString(home.resolve("start.tin"), "#session firn 127.0.0.1 " + server.port() + "\n");
    try (Terminal tinTin = new Terminal(home, "tt++ -G start.tin")) {
      logInUnseen(tinTin);
      talkAndMatch(tinTin, "café", "\\;");
      tinTin.type("\\;var x; x = 6; return x * 7;").await("=> 42");
      assertThat(clientInfo())
          .contains("['compressed, 1]", "['client, \"TINTIN++\"]", "['width, 100]");
      tinTin.type("quit").await("Goodbye.");
    }
  }

  @Test
  void tinyFugue() {
    try (Terminal fugue = new Terminal(home, "tf5 -v 127.0.0.1 " + server.port())) {
      logInUnseen(fugue);
      // Debian builds it without UTF-8.
      talkAndMatch(fugue, "coffee", ";");
      assertThat(clientInfo()).contains("['client, \"TINYFUGUE\"]", "['colors, 16]");
      fugue.type("quit").await("Goodbye.");
    }
  }

  @Test
  void openssl() {
    BoundAddress tls =
        server.server().network().boundAddresses().stream()
            .filter(BoundAddress::tls)
            .findFirst()
            .orElseThrow();
    String command =
        "openssl s_client -quiet -verify_return_error -CAfile %s -connect 127.0.0.1:%d"
            .formatted(folder.resolve("certificate.pem"), tls.address().getPort());
    try (Terminal openssl = new Terminal(home, command)) {
      openssl.await("Welcome to Firn.");
      talkAndMatch(openssl.type("connect admin " + TestServer.PASSWORD), "café", ";");
      assertThat(openssl.type("quit").await("[ended]")).contains("Goodbye.");
    }
  }
}
