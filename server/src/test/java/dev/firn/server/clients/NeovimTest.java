package dev.firn.server.clients;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.Gson;
import dev.firn.server.fixture.FirnProcess;
import dev.firn.server.fixture.TestClient;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Edits a running world with Debian's Neovim, set up by the file that ships in editors/. */
@Tag("clients")
class NeovimTest {
  private static final String BELL =
      """
      new object $bell: $thing;

      var $entity name = "a bell";

      public method .ring() {
          var idle;
          return "🔔 é " + 0;
      };
      """;

  @Test
  void aMisspeltFunctionIsMarkedMendedSavedAndLive(@TempDir Path folder) throws Exception {
    Path game = Files.createDirectory(folder.resolve("game"));
    Path file = Files.writeString(game.resolve("bell.cdc"), BELL.replace("\n", "\r\n"));
    String world = folder.resolve("world").toString();
    try (FirnProcess server = FirnProcess.serve(Path.of(world));
        TestClient admin = server.admin();
        FirnProcess push =
            FirnProcess.start("push", "--watch", "--world", world, game.toString())) {
      awaitRing(admin, push, "é 0");

      Path command =
          Files.writeString(
              folder.resolve("command.json"),
              new Gson().toJson(FirnProcess.command("lsp", "--world", world)));
      List<String> neovim =
          List.of(
              "env",
              "-C",
              game.toString(),
              "HOME=" + folder,
              "nvim",
              "--headless",
              "--clean",
              "-n",
              "--cmd",
              "let g:firn_command = json_decode(readfile('" + command + "'))",
              "--cmd",
              "luafile " + Path.of("../editors/neovim/coldc.lua").toAbsolutePath(),
              "-c",
              "luafile " + Path.of(NeovimTest.class.getResource("mend.lua").toURI()),
              file.toString());
      try (FirnProcess editor = FirnProcess.launch(neovim).pipe()) {
        assertThat(editor.awaitExit()).as(editor.output()).isZero();
        assertThat(editor.output()).contains("mended");
      }

      assertThat(file).content().contains("\"🔔 é \" + strlen(.name());\r\n");
      awaitRing(admin, push, "é 6");
    }
  }

  private static void awaitRing(TestClient admin, FirnProcess push, String sound) {
    Patience.until(
        () -> admin.run(";$bell.ring()") + "\n" + push.output(), seen -> seen.contains(sound));
  }
}
