package dev.firn.server.cli;

import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;

import dev.firn.server.fixture.TestClient;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class PullTest extends ServedFiles {
  private static Map<String, String> contents(Path folder) throws IOException {
    Map<String, String> texts = new TreeMap<>();
    try (Stream<Path> files = Files.walk(folder)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        texts.put(folder.relativize(file).toString(), Files.readString(file));
      }
    }
    return texts;
  }

  private void reprogram(String method, String code) throws IOException {
    assertThat(eval("$bell.add_method([\"" + code + "\"], '" + method + ")")).isEqualTo("[]");
  }

  @Test
  void playChangesNoFileAndNoHashIsWritten() throws IOException {
    write("bell.cdc", BELL);
    push().done();
    TestClient wren = server.programmer("Wren");
    wren.run("@create a Café Table", "@program table.wobble", "return 1;", ".");
    wren.run("@program me.wave", "return 2;", ".");
    eval("add_var('spare); set_var('spare, [crypt(\"x\", \"ab\")]);");
    firn("pull", game).done();
    Map<String, String> pulled = contents(game);
    assertThat(pulled.keySet())
        .contains("starter/root.cdc", "starter/room.cdc", "bell.cdc", "player_wren.cdc")
        .anyMatch(name -> name.matches("cafe-table-[0-9]+\\.cdc"));
    assertThat(pulled.get("bell.cdc")).isEqualTo(BELL);
    assertThat(pulled.get("player_wren.cdc")).contains(".wave()").doesNotContain("var ");
    assertThat(pulled.values()).noneMatch(text -> text.contains("$2$") || text.contains("$argon"));
    assertThat(push()).isEqualTo(new Outcome(0, "Nothing to push.\n", ""));

    server.player("Finch").run("ring", "take bell", "take lantern", "out", "drop bell", "say hi");
    wren.run("drop table", "out", ";1 + 1");
    assertThat(firn("pull", game).done()).isEqualTo("The files are up to date.\n");
    firn("pull", top.resolve("again")).done();
    assertThat(contents(top.resolve("again")))
        .containsOnlyKeys(pulled.keySet())
        .containsEntry("starter/lodge.cdc", pulled.get("starter/lodge.cdc"))
        .hasEntrySatisfying("bell.cdc", text -> assertThat(text).contains("rings = 0;"));
    assertThat(contents(game)).isEqualTo(pulled);
  }

  @Test
  void aGameBuiltAtThePromptRunsInANewWorld() throws IOException {
    server.player("Finch");
    server
        .programmer("Wren")
        .run(
            "out",
            "@dig north to The Hut",
            "north",
            "@create a ledger",
            "@name ledger as $ledger",
            "@set ledger.best to $player_finch",
            "@set ledger.seen to #[[$player_finch, 3], [$parrot, [$player_wren, 1]]]",
            "drop ledger");
    firn("pull", game).done();
    assertThat(read("ledger.cdc")).contains("best = 0;", "seen = #[[$parrot, [1]]];");
    assertThat(push().done()).contains("Nothing to push");
    assertThat(eval("$ledger.location().name()")).isEqualTo("\"The Hut\"");

    write(
        "hut.transcript",
        "robin! joins\nrobin> out\nrobin> north\nrobin<< You see a ledger.\nrobin! skips\n");
    assertThat(Outcome.firn("test", game, "--world", top.resolve("none")).done())
        .contains("1 passed");
  }

  @Test
  void onlyWhatChangedIsRewrittenInTheFilesOwnStyle() throws IOException {
    String spare = "\nmethod .spare() {\n    return 0;\n};\n";
    String text = BELL.replace("\"a bell\";", "\"a bell\"; // lower case") + spare + "\n// End.\n";
    Path file = game.resolve("bell.cdc");
    Files.writeString(file, text.replace("    ", "\t").replace("\n", "\r\n"), UTF_16);
    push().done();
    eval("$bell.set_name(\"a cow bell\"); $bell.add_var('dents); $bell.del_method('spare);");
    reprogram("ring", "return 1;");
    reprogram("toll", "return 2;");
    assertThat(firn("pull", "--existing", game).done()).contains("Pulled 1 file.");
    assertThat(Files.readString(file, UTF_16))
        .isEqualTo(
            """
            // A bell that counts.
            object $bell: $thing;

            var $entity name = "a cow bell"; // lower case
            var $entity commands = #[['ring, "^ring$"]];
            var $thing location = $lodge;
            var rings = 0;
            var $bell dents = 0;

            // The one command.
            public method .ring() {
            \treturn 1;
            };

            public method .toll() {
            \treturn 2;
            };

            // End.
            """
                .replace("\n", "\r\n"));
    assertThat(push().done()).contains("Nothing to push");
  }

  @Test
  void editsThatWereNotPushedStayOrConflict() throws IOException {
    write("bell.cdc", BELL + "method .spare() {\n    return 0;\n};\n");
    push().done();
    String edited = BELL.replace("Ding", "Dong") + "method .fresh() {\n    return 0;\n};\n";
    write("bell.cdc", edited);
    firn("pull", "--existing", game).done();
    assertThat(read("bell.cdc")).isEqualTo(edited);
    assertThat(firn("diff", game).done())
        .contains("$bell.ring()", "$bell.fresh()", "$bell.spare()");

    reprogram("ring", "return 1;");
    assertThat(firn("pull", "--existing", game).failed()).contains("conflict: $bell.ring()");
    assertThat(read("bell.cdc")).isEqualTo(edited);
    firn("pull", "--existing", "--force", game).done();
    assertThat(read("bell.cdc")).contains("return 1;", ".fresh()").doesNotContain("Dong");
  }

  @Test
  void aPullElsewhereDoesNotMakeThisFolderUndoTheWorldsChange() throws IOException {
    write("bell.cdc", BELL);
    push().done();
    reprogram("ring", "return 1;");
    firn("pull", top.resolve("other")).done();
    assertThat(push().done()).contains("Nothing to push");

    Path other = top.resolve("other/bell.cdc");
    Files.writeString(other, Files.readString(other).replace("return 1;", "return 2;"));
    firn("push", other).done();
    firn("pull", "--existing", game).done();
    assertThat(read("bell.cdc")).contains("return 2;");
  }

  @Test
  void valuesAreTakenOnRequestAndDestroyedObjectsLeave() throws IOException {
    write("bell.cdc", BELL);
    push().done();
    eval("$bell.ring($player_admin)");
    firn("pull", "--existing", "--values", game).done();
    assertThat(read("bell.cdc")).contains("rings = 1;");
    eval("$bell.recycle()");
    firn("pull", "--existing", game).done();
    assertThat(game).isEmptyDirectory();
  }
}
