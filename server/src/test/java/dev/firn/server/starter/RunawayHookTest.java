package dev.firn.server.starter;

import static org.assertj.core.api.Assertions.assertThat;

import dev.firn.server.fixture.TestClient;
import dev.firn.server.fixture.TestServer;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Hooks that are stopped in the middle of moving something leave it in exactly one place. */
class RunawayHookTest {
  private static final String PLACES =
      "var p; return filter p in ([$lodge, $snowfield, $den]) where (%s in p.contents() + p.occupants())"
          + " == [%1$s.location()];";

  @Test
  void whenTimeOrDepthRunsOut(@TempDir Path folder) {
    try (TestServer server = TestServer.start(folder.resolve("world"))) {
      TestClient wren = server.programmer("Wren");
      TestClient finch = server.player("Finch");
      wren.run(
          "@create a ball",
          "@name ball as $ball",
          "@program ball.juggle",
          "arg depth;",
          "var i;",
          "for i in [1 .. 300] {",
          "  (| .move_to(i % 2 ? $snowfield : $den) |);",
          "  (| depth && .juggle(depth - 1) |);",
          "}",
          ".",
          "out",
          "@dig north to The Den",
          "north",
          "@name here as $den",
          "@program here.on_look",
          "$ball.juggle(200);",
          ".",
          "@program here.on_enter",
          "arg player;",
          "player.move_to($snowfield);",
          "player.move_to(this());",
          ".",
          "home");
      server.admin().run("@quota wren slice 0.05");

      finch.run("out", "north", "look", "look", "look");
      assertThat(finch.run("home")).contains("The Lodge");
      TestClient admin = server.admin();
      assertThat(admin.eval(PLACES.formatted("$ball"))).isEqualTo("1");
      assertThat(admin.eval(PLACES.formatted("$player_finch"))).isEqualTo("1");
      assertThat(admin.eval("$player_finch.location()")).isEqualTo("$lodge");
    }
  }
}
