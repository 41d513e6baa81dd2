package dev.firn.server.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.firn.server.fixture.FirnProcess;
import dev.firn.server.fixture.TestClient;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/**
 * {@code bin/firn} as an archive has it, on a Java that runs the classes under test for the jar.
 */
@EnabledOnOs(OS.LINUX)
class LauncherTest {
  private static final String JAVA =
      """
      #!/bin/sh
      case "$*" in *" -jar "*) ;; *) exit 1 ;; esac
      while [ "$1" != -jar ]; do shift; done
      shift 2
      [ "$1" = serve ] || exit 0
      echo "pid $$"
      exec %s "$@"
      """;

  @TempDir Path home;

  @BeforeEach
  void unpack() throws IOException {
    Path bin = Files.createDirectory(home.resolve("bin"));
    Files.copy(Path.of("../bin/firn"), bin.resolve("firn"));
    Files.createFile(Files.createDirectory(home.resolve("lib")).resolve("firn.jar"));
    Path chaining = Path.of(System.getProperty("java.home"), "lib", "libjsig.so");
    Files.createSymbolicLink(home.resolve("lib/libjsig.so"), chaining);
    String command =
        FirnProcess.command().stream()
            .map(word -> "'" + word + "'")
            .collect(Collectors.joining(" "));
    Path java = Files.writeString(bin.resolve("java"), JAVA.formatted(command));
    assertThat(java.toFile().setExecutable(true)).isTrue();
  }

  /** The settings are words for {@code env}; the launcher starts with SIGINT ignored. */
  private FirnProcess launch(List<String> settings, String... arguments) {
    List<String> command =
        new ArrayList<>(List.of("env", "JAVA_HOME=" + home, "XDG_CACHE_HOME=" + home));
    command.addAll(settings);
    command.addAll(List.of("sh", "-c", "trap '' INT; exec sh \"$0\" \"$@\"", home + "/bin/firn"));
    command.addAll(List.of(arguments));
    return FirnProcess.launch(command);
  }

  @Test
  void oneRecordingServesEveryZoneAndStyle() {
    for (String setting : List.of("TZ=UTC", "TZ=GMT+3", "TZ=Asia/Tokyo", "TIME_STYLE=full-iso")) {
      assertThat(launch(List.of(setting), "check").awaitExit()).isZero();
    }
    assertThat(home.resolve("firn").toFile().list()).hasSize(1);
  }

  @Test
  void anImportWithNoNetworkPrintsNoStackTrace() throws Exception {
    List<String> command = new ArrayList<>(List.of("unshare", "--map-root-user", "--net"));
    assumeTrue(
        new ProcessBuilder("sh", "-c", String.join(" ", command) + " true").start().waitFor() == 0,
        "This needs the right to make a network namespace.");
    command.addAll(FirnProcess.command("import", "../config/world", "--world", home + "/world"));
    try (FirnProcess process = FirnProcess.launch(command)) {
      assertThat(process.awaitExit()).isZero();
      assertThat(process.output()).contains("Imported").doesNotContain("Exception", "netty");
    }
  }

  @Test
  void theServerOutlivesEverySignalThatIsNotMeantToStopIt() throws Exception {
    String world = home.resolve("world").toString();
    try (FirnProcess server =
            launch(List.of("TZ=GMT+3"), "serve", "--world", world, "--port", "0");
        TestClient admin = server.admin()) {
      String pid = server.awaitOutput(Pattern.compile("^pid (\\d+)")).group(1);
      assertThat(server.output()).contains("SIGINT was ignored when the server was started");
      admin.send(";$sys.add_method([\"arg name; dblog(\\\"heard \\\" + name);\"], 'signal)");
      admin.expect("=> ");
      for (String name : List.of("FPE", "PIPE", "CHLD", "QUIT", "INT", "USR1", "USR2")) {
        assertThat(new ProcessBuilder("sh", "-c", "kill -s " + name + " " + pid).start().waitFor())
            .isZero();
      }
      server.awaitOutput(Pattern.compile("heard '?USR2"));
      server.awaitOutput(Pattern.compile("Cancelling all"));
      admin.send(";localtime(1783000000)[4]");
      assertThat(admin.expect("=> ")).endsWith("=> 10");
      assertThat(server.stop()).isZero();
    }
  }
}
