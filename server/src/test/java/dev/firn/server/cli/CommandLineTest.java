package dev.firn.server.cli;

import static dev.firn.server.cli.Outcome.firn;
import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;

import dev.firn.server.world.StarterWorld;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CommandLineTest {
  @TempDir private static Path world;
  @TempDir private Path folder;

  @BeforeAll
  static void makeWorld() {
    StarterWorld.create(world, "a password");
  }

  private static void assertFails(Outcome outcome, String... words) {
    assertThat(outcome.err()).contains(words).doesNotContain("Exception", "\tat ");
    assertThat(outcome.code()).isEqualTo(1);
  }

  private Path file(String text) throws IOException {
    return Files.writeString(folder.resolve("file"), text);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      match_regexp("bar", "fooBAR")[1]   | [4, 3]
      -1 - 1                             | -2
      var x; x = 6; return x * 7;        | 42
      "a b".explode()                    | ["a", "b"]
      this()                             | $sys
      fopen("f", "+>"); fwrite("é"); fseek(0, 'SEEK_SET); return fread(); | "é"
      """)
  void evalPrintsALiteral(String code, String literal) {
    assertThat(firn("eval", code)).isEqualTo(new Outcome(0, literal + "\n", ""));
  }

  @Test
  void evalTakesADialect() {
    assertThat(firn("eval", "--dialect", "genesis", "match_regexp(\"fooBAR\", \"bar\")[1]").out())
        .isEqualTo("[4, 3]\n");
  }

  @Test
  void evalReportsErrorsOnStandardError() {
    assertFails(firn("eval", "1 / 0"), "~div", "line 1");
    assertFails(firn("eval", "strlne(\"a\")"), "Line 1: ", "strlen");
    assertFails(firn("eval", "while (1) ;"), "Out of ticks");
    assertFails(firn("eval", "[".repeat(100_000)), "Line 1: ");
    assertThat(firn("eval", "1 / 0").out()).isEmpty();
  }

  @Test
  void runGoesOnAfterAnUncaughtError() throws IOException {
    Outcome outcome =
        firn("run", file("eval {\ndblog(\"a\");\n1 / 0;\n};\neval {\ndblog(\"b\");\n};\n"));
    assertFails(outcome, "file:1: ~div");
    assertThat(outcome.out()).isEqualTo("a\nb\n");
  }

  @Test
  void runReportsAForkedTaskThatFails() throws IOException {
    Path dump = file("public method .f(): forked {\n1 / 0;\n};\neval {\n.f();\n};\n");
    assertFails(firn("run", dump), "$root.f(): ~div");
  }

  @Test
  void runStopsAtShutdown() throws IOException {
    Path dump = file("eval {\nshutdown();\ndblog(\"a\");\n};\neval {\ndblog(\"b\");\n};\n");
    assertThat(firn("run", dump)).isEqualTo(new Outcome(0, "a\n", ""));
  }

  @Test
  void runTakesItsDialectFromTheFlagOrElseTheComment() throws IOException {
    Path dump =
        file("// dialect: genesis\neval {\ndblog(tostr(!!match_regexp(\"ab\", \"b\")));\n};\n");
    assertThat(firn("run", dump).out()).isEqualTo("1\n");
    assertThat(firn("run", "--dialect", "classic", dump).out()).isEqualTo("0\n");
  }

  @Test
  void runReadsWhatAnEditorSaved() throws IOException {
    Path dump =
        Files.writeString(folder.resolve("dump"), "eval { \r\n\tdblog(\"é\");\r\n};", UTF_16);
    assertThat(firn("run", dump)).isEqualTo(new Outcome(0, "é\n", ""));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "serv",
        "eval",
        "eval 1 2",
        "eval --dialect new 1",
        "run",
        "serve --port x",
        "serve --port 65536",
        "backup",
        "check --wrold w"
      })
  void wrongUsageExitsWithTwo(String line) {
    Outcome outcome = firn(line.isEmpty() ? new Object[0] : line.split(" "));
    assertThat(outcome.code()).isEqualTo(2);
    assertThat(outcome.err()).startsWith("firn: ").contains("--help");
  }

  @Test
  void helpAndVersion() {
    assertThat(firn("--help").out()).contains("serve", "eval", "run", "backup", "check");
    assertThat(firn("eval", "--help").out()).contains("--dialect");
    assertThat(firn("--version").out()).startsWith("firn ");
  }

  @Test
  void whatIsMissingIsNamed() {
    Path missing = folder.resolve("missing");
    assertFails(firn("run", missing), missing + ": no such file");
    assertFails(firn("serve", "--world", missing, "--config", missing), missing + ": no such file");
    assertFails(firn("check", "--world", missing), "no world in " + missing);
    assertFails(
        firn("backup", "--world", missing, folder.resolve("copy")), "no world in " + missing);
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void wrongSettingsAreRefusedBeforeAWorldIsMade() throws IOException {
    Path settings = file("[limits]\n\ntask = 5\n");
    assertFails(
        firn("serve", "--world", folder.resolve("new"), "--config", settings),
        settings + ":3: limits.task is not a setting");
    assertThat(folder.resolve("new")).doesNotExist();
  }

  @Test
  void aPortInUseIsRefused() throws IOException {
    try (ServerSocket taken = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      int port = taken.getLocalPort();
      assertFails(firn("serve", "--world", world, "--port", port), ":" + port, "in use");
      assertFails(
          firn(
              "serve",
              "--world",
              world,
              "--port",
              0,
              "--config",
              file("[metrics]\nport = " + port)),
          "metrics on port " + port,
          "in use");
    }
  }

  @Test
  void aBackupPassesTheCheckAndIsNeverOverwritten() {
    Path copy = folder.resolve("nightly/copy");
    assertThat(firn("backup", "--world", world, copy).code()).isZero();
    assertThat(firn("check", "--world", copy).out()).contains("is sound");
    assertFails(firn("backup", "--world", world, copy), "already exists");
  }
}
