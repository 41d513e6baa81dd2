package dev.firn.server.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.firn.server.console.Console;
import dev.firn.server.console.ConsoleSocket;
import dev.firn.server.fixture.TestServer;
import dev.firn.server.settings.Settings;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** A running starter world, and a folder of files beside it. */
abstract class ServedFiles {
  static final String BELL =
      """
      // A bell that counts.
      object $bell: $thing;

      var $entity name = "a bell";
      var $entity commands = #[['ring, "^ring$"]];
      var $thing location = $lodge;
      var rings = 0;

      // The one command.
      public method .ring() {
          arg player;

          player.tell("Ding " + ++rings);
      };
      """;

  @TempDir Path top;
  Path world;
  Path game;
  TestServer server;
  private ConsoleSocket socket;

  @BeforeEach
  void serve() throws IOException {
    world = top.resolve("world");
    game = Files.createDirectory(top.resolve("game"));
    server = TestServer.start(world);
    socket = ConsoleSocket.open(server.server());
  }

  @AfterEach
  void stop() {
    server.close();
    socket.close();
  }

  Outcome firn(Object... arguments) {
    return Outcome.firn(Stream.concat(Stream.of(arguments), Stream.of("--world", world)).toArray());
  }

  Outcome push() {
    return firn("push", game);
  }

  Path write(String name, String text) throws IOException {
    Files.createDirectories(game.resolve(name).getParent());
    return Files.writeString(game.resolve(name), text);
  }

  String read(String name) throws IOException {
    return Files.readString(game.resolve(name));
  }

  void edit(String name, String from, String to) throws IOException {
    assertThat(read(name)).contains(from);
    write(name, read(name).replace(from, to));
  }

  /** What the console answers to code. */
  String eval(String code) throws IOException {
    StringWriter answer = new StringWriter();
    PrintWriter out = new PrintWriter(answer);
    Console.onPipe(
        world, Settings::defaults, new ByteArrayInputStream(code.getBytes(UTF_8)), out, out);
    return answer.toString().strip().replaceFirst("^=> ", "");
  }

  /** All of the world as text. */
  String exported() throws IOException {
    Path dump = top.resolve("dump");
    firn("export", dump).done();
    return Files.readString(dump);
  }
}
