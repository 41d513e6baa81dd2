package dev.firn.server.starter;

import static org.assertj.core.api.Assertions.assertThat;

import dev.firn.server.fixture.LivedInWorld;
import dev.firn.server.fixture.TestClient;
import dev.firn.server.fixture.TestServer;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * The four lines with which a programmer rewrote a method of {@code $root} in the first release.
 */
class TakeoverTest {
  @TempDir Path folder;

  @Test
  void changesNothingInANewWorld() {
    try (TestServer server = TestServer.start(folder)) {
      assertThat(attempt(server)).startsWith("~methodnf");
    }
  }

  @Test
  void changesNothingInAStoredWorldEvenBeforeItIsUpgraded() throws IOException {
    try (TestServer server = TestServer.start(LivedInWorld.copyTo(folder))) {
      assertThat(attempt(server)).startsWith("~private");
    }
  }

  @Test
  void changesNothingInAnUpgradedWorld() throws IOException {
    try (TestServer server = TestServer.start(LivedInWorld.upgradedCopyTo(folder))) {
      assertThat(attempt(server)).startsWith("~methodnf");
    }
  }

  /** Gives the answer to the last line. */
  private static String attempt(TestServer server) {
    TestClient mallory = server.programmer("Mallory");
    String methods = "[$root.methods(), $root.list_method('owner), $root.owner()]";
    String before = mallory.eval(methods);
    String den = mallory.run("@dig den").get(0).replaceAll(".*(#\\d+).*", "$1");
    assertThat(
            mallory.eval(
                den
                    + ".add_method([\"arg rep;\", \"return pass(<$root, [\\\"return 4242;\\\"],"
                    + " 'add_method>, 0, 0);\"], 'call_hear)"))
        .isEqualTo("[]");
    assertThat(
            mallory.eval(
                "%s.add_method([\"set_method_access('call_hear, 'frob);\"], 'fix); %1$s.fix();"
                    .formatted(den)))
        .doesNotStartWith("~");
    String answer = mallory.eval("(<%s, []>).call_hear()".formatted(den));
    assertThat(mallory.eval(methods)).isEqualTo(before).endsWith("$sys]");
    return answer;
  }
}
