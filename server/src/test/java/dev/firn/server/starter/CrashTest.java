package dev.firn.server.starter;

import static org.assertj.core.api.Assertions.assertThat;

import dev.firn.server.fixture.FirnProcess;
import dev.firn.server.fixture.TestClient;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The whole path, from a socket to the matcher to the disk, on a real server process. */
class CrashTest {
  @TempDir Path folder;

  @Test
  void whatPlayersSawSurvivesKillNine() {
    Path world = folder.resolve("world");
    try (FirnProcess firn = FirnProcess.serve(world);
        TestClient admin = firn.admin();
        TestClient wren = firn.client().create("Wren", "wren-secret")) {
      assertThat(admin.eval("match_regexp(\"bar\", \"fooBAR\")"))
          .isEqualTo("[[4, 3]" + ", [0, 0]".repeat(9) + "]");

      admin.send("say hello");
      assertThat(wren.readLine()).isEqualTo("admin says, \"hello\"");
      assertThat(wren.readLine()).isEqualTo("The parrot squawks, \"Hello, admin!\"");

      admin.send("@program me.twice", "arg n;", "return n * 2;", ".").expect("Programmed");
      assertThat(admin.eval("me.twice(21)")).isEqualTo("42");
      wren.send("@describe me as Small and brown.").expect("Description set.");
      wren.send("take lantern").expect("You take");

      firn.kill();
      assertThat(firn.output()).doesNotContain("wren-secret", FirnProcess.ADMIN_PASSWORD);
    }

    try (FirnProcess firn = FirnProcess.serve(world);
        TestClient admin = firn.admin()) {
      assertThat(admin.eval("me.twice(4)")).isEqualTo("8");
      assertThat(admin.run("who")).containsExactly("admin, in The Lodge", "1 player is connected.");
      assertThat(admin.eval("listlen($session.children())")).isEqualTo("1");
      try (TestClient wren = firn.client().connect("wren", "wren-secret")) {
        assertThat(wren.run("look me"))
            .containsExactly("Wren", "Small and brown.", "Carrying: a brass lantern.");
      }

      // The crash left a socket behind, and the new server has taken its place.
      FirnProcess console = FirnProcess.start("console", "--world", world.toString());
      assertThat(console.pipe("$player_admin.twice(5)", "shutdown").awaitExit()).isZero();
      assertThat(console.output()).startsWith("=> 10");
      assertThat(admin.readToEnd())
          .contains("*** The server is shutting down. Your game is saved.");
      assertThat(firn.awaitExit()).isZero();
    }
  }
}
