package dev.firn.server.clients;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.firn.server.fixture.FirnProcess;
import dev.firn.server.fixture.SelfSigned;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Unedited ColdCore gains TLS and the browser through a settings file alone. */
@Tag("clients")
class ColdCoreClientsTest {
  private static final String SETTINGS =
      """
      [[listener]]
      address = "127.0.0.1:1138"

      [[listener]]
      address = "127.0.0.1:1139"
      world_port = 1138
      certificate = "certificate.pem"
      key = "key.pem"

      [[listener]]
      address = "127.0.0.1:8443"
      protocol = "web"
      world_port = 1138
      certificate = "certificate.pem"
      key = "key.pem"
      """;

  /** ColdCore's ports are fixed, so {@link #main} plays in a network namespace of its own. */
  @Test
  void playsOverTlsAndInTheBrowser(@TempDir Path folder) throws Exception {
    String coldCore = System.getenv("FIRN_COLDCORE");
    assumeTrue(coldCore != null, "Set FIRN_COLDCORE to a checkout of ColdCore.");
    List<String> command = new ArrayList<>(List.of("unshare", "--map-root-user", "--net"));
    command.addAll(List.of("sh", "-c", "ip link set lo up && exec \"$@\"", "sh"));
    command.addAll(FirnProcess.command(coldCore, folder.resolve("world").toString()));
    int main = command.indexOf("dev.firn.server.cli.Main");
    command.set(main, getClass().getName());
    if (Browser.SCREENSHOTS != null) {
      command.add(main, "-Dfirn.screenshots=" + Browser.SCREENSHOTS);
    }
    Process play = new ProcessBuilder(command).redirectErrorStream(true).start();
    String output = new String(play.getInputStream().readAllBytes());
    assertThat(play.waitFor()).as(output).isZero();
  }

  /** The arguments are ColdCore's folder and the world's. */
  public static void main(String[] arguments) throws Exception {
    Path world = Path.of(arguments[1]);
    assertThat(FirnProcess.start("import", arguments[0], "--world", arguments[1]).awaitExit())
        .isZero();
    new SelfSigned(world, "firn").writeCertificate(world).writeKey(world);
    Files.writeString(world.resolve("firn.toml"), SETTINGS);
    try (FirnProcess server = FirnProcess.start("serve", "--world", arguments[1])) {
      server.awaitOutput(Pattern.compile("Listening on 127.0.0.1:8443"));
      String openssl = "openssl s_client -quiet -CAfile certificate.pem -connect 127.0.0.1:1139";
      try (Terminal wren = new Terminal(world, openssl);
          Browser robin = new Browser()) {
        setUp(wren);
        robin.emulate(900, 620, false);
        robin.open("https://127.0.0.1:8443/").await("for a list of commands");
        robin.type("create Robin sesame88 robin@example.com").await("Type @tutorial");
        wren.type("say hello, café");
        robin.await("Wren says, \"hello, café\"");
        robin.type("say hello, Wren");
        wren.await("Robin says, \"hello, Wren\"");
        robin.type("@who").await("Connected Users (2)");
        robin.screenshot("coldcore");
        wren.type(";match_regexp(\"fooBAR\", \"bar\")").await("=> [[4, 3], [0, 0],");
      }
    }
  }

  /** The first user becomes the admin, and is asked some questions. */
  private static void setUp(Screen first) {
    first.await("for a list of commands");
    first.type("create Wren sesame77 wren@example.com").await("New User Class [");
    first.type("").await("What is your server name?");
    first.type("Test World").await("What is your server title?");
    first.type("A place to try things").await("Auto-Start: [");
    first.type("").await("Configuration Complete");
  }
}
