package dev.firn.server.cli;

import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.w3c.dom.Document;

class TestCommandTest extends ServedFiles {
  private static final String CHECKS =
      """
      object $bell;
      method .test_first() {
          .ring($assert.player("Wren"));
          $assert.equal(rings, 1);
      };
      private method .test_again() {
          .ring($assert.player("Wren"));
          $assert.equal(rings, 1);
          $assert.equal((| 1 / rings - 1 / 0 |), ~div);
          $assert.contains($lodge.contents(), this());
          $assert.matches(.name(), "^a b");
      };
      method .test_time() {
          var start;
          start = time();
          .every(60, 'ring, $player_admin);
          sleep(3601);
          $assert.equal([rings, time() - start], [60, 3601]);
      };
      method .test_case() {
          $assert.equal(.name(), "A Bell", "the name");
      };
      method .test_error() {
          .ring(0);
      };
      method .test_waiting() {
          .wait();
      };
      object $sys;
      method .wait() {
          suspend();
      };
      object $bell;
      method .wait() {
          $sys.wait();
      };
      """;

  @Test
  void eachMethodStartsAfreshAndAFailureSaysWhereAndWhat() throws Exception {
    Path bell = write("bell.cdc", BELL);
    Path checks = write("tests/checks.cdc", CHECKS);
    String before = exported();
    Path report = top.resolve("reports/junit.xml");
    Outcome outcome = firn("test", "--junit", report, game);
    assertThat(outcome.failed().lines())
        .contains(
            checks + ":21: the name: wanted \"A Bell\", got \"a bell\"",
            "  in $bell.test_error(), " + checks + ":24",
            checks + ":26: it is suspended, and nothing is left to resume it")
        .anyMatch(line -> line.startsWith(bell + ":13: ~"));
    assertThat(outcome.out()).contains("ok    $bell.test_time", "3 passed, 3 failed.");
    assertThat(exported()).isEqualTo(before);

    Document xml = DocumentBuilderFactory.newInstance().newDocumentBuilder().parse(report.toFile());
    assertThat(xml.getElementsByTagName("testcase").getLength()).isEqualTo(6);
    assertThat(xml.getElementsByTagName("failure").item(0).getTextContent()).contains("A Bell");

    assertThat(firn("test", "--filter", "FIRST", game).done()).endsWith("1 passed, 0 failed.\n");
    assertThat(firn("test", "--filter", "nothing", game).failed()).contains("no test's name");
  }

  @Test
  void aTranscriptHasSeveralPlayersAClockAndRestarts() throws IOException {
    world = top.resolve("none");
    write("bell.cdc", BELL);
    write("README.txt", "Hello! This is no transcript.");
    Files.writeString(
        game.resolve("play.txt"),
        """
        # A timer outlasts the server.
        wren! joins as programmer
        finch! joins
        wren> say hello…
        wren<< The parrot …Wren!"
        finch< Wren says, "…"
        finch! skips
        finch! hangs up
        wren< Finch has disconnected.
        wren> @program me.wake
        wren> .tell("Up!");
        wren> .
        wren> ;me.after(7200, 'wake)
        wren! skips
        clock! advances 1.5 hours
        server! restarts
        wren! joins
        clock! advances 29 minutes
        wren> ring
        wren< Ding 1
        clock! advances 61 seconds
        wren< Up!
        """
            .replace("\n", "\r\n"),
        UTF_16);
    assertThat(firn("test", game).done()).endsWith("play.txt\n1 passed, 0 failed.\n");
    assertThat(world).doesNotExist();
  }

  @Test
  void aTranscriptThatDoesNotHoldSaysHow() throws IOException {
    write("bell.cdc", BELL);
    String start = "wren! joins\nwren> ring\n";
    write("a.transcript", start + "wren< Dong 1");
    write("b.transcript", start + "wren< Ding 1\nwren< Ding 2");
    write("c.transcript", start);
    write("d.transcript", start + "wren<< Dong…");
    write("e.transcript", start + "wren: ring");
    write("f.transcript", "clock! advances 5 weeks");
    write("g.transcript", "wren! joins\nwren! is disconnected");
    assertThat(firn("test", game).failed())
        .contains(
            "a.transcript:3: wren's next line is not as written\n  wanted: Dong 1\n     got: Ding 1",
            "wanted: Ding 2\n     got: (nothing)",
            "c.transcript:2: wren got lines that the transcript does not mention",
            "d.transcript:3: wren got no such line",
            "e.transcript:3: a step starts with",
            "f.transcript:1: a time is in",
            "g.transcript:2: wren is still connected");
  }
}
