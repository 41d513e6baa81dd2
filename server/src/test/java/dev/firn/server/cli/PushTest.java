package dev.firn.server.cli;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.firn.db.object.Database;
import dev.firn.db.store.WorldStore;
import dev.firn.db.value.Limits;
import dev.firn.server.console.PatchDelivery;
import dev.firn.server.fixture.FirnProcess;
import dev.firn.server.fixture.TestClient;
import dev.firn.server.push.FileSet;
import dev.firn.server.push.Patch;
import dev.firn.server.push.PatchException;
import dev.firn.server.push.Push;
import dev.firn.server.settings.Settings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

class PushTest extends ServedFiles {
  private static void program(TestClient admin, String method, String... code) {
    admin.send("@program " + method).send(code).run(".");
  }

  @Test
  void aPlayersNextCommandShowsTheChangeWithTheirCountIntact() throws IOException {
    TestClient wren = server.player("Wren");
    write("things/bell.cdc", BELL);
    assertThat(push().done()).contains("make $bell");
    assertThat(wren.run("ring", "ring")).containsExactly("Ding 1", "Ding 2");

    edit("things/bell.cdc", "Ding", "Dong");
    String before = exported();
    assertThat(firn("diff", game).done().lines())
        .contains(
            "-    player.tell(\"Ding \" + ++rings);", "+    player.tell(\"Dong \" + ++rings);")
        .noneMatch(line -> line.contains("var"));
    assertThat(exported()).isEqualTo(before);

    assertThat(push().done()).contains("change $bell.ring()", "Pushed 1 change.");
    assertThat(wren.run("ring")).containsExactly("Dong 3");
    assertThat(push().done()).isEqualTo("Nothing to push.\n");
    assertThat(firn("diff", game).done()).isEmpty();
    assertThat(eval("method_history($bell, 'ring)[1]['route]")).isEqualTo("'push");
  }

  @Test
  void filesReferToEachOtherInAnyOrderAndJoinTheLodgeOnce() throws IOException {
    write(
        "a.cdc",
        """
        object $cellar: $vault;
        var $vault twin = $attic;
        object $sys;
        eval {
            $lodge.add_exit("down", $cellar);
        };
        """);
    write("b.cdc", "object $attic: $vault;\nvar $vault twin = $cellar;");
    write("c.cdc", "object $vault: $room;\nvar twin;\nmethod .twin() {\n    return twin;\n};");
    push().done();
    assertThat(eval("[$cellar.twin(), $attic.twin(), $lodge.exits()[\"down\"], $attic.owner()]"))
        .isEqualTo("[$attic, $cellar, $cellar, $player_admin]");

    eval("$lodge.del_exit(\"down\")");
    edit("a.cdc", "    $lodge", "  // The way in.\n  $lodge");
    assertThat(push().done()).contains("Nothing to push");

    // A child and its parent change places.
    write("b.cdc", "object $attic: $room;");
    edit("c.cdc", "$vault: $room", "$vault: $attic");
    push().done();
    assertThat(eval("$cellar.has_ancestor($attic)")).isEqualTo("1");
  }

  @Test
  void everyMistakeIsListedAndNothingIsApplied() throws IOException {
    write("bell.cdc", BELL);
    Path bad =
        write(
            "bad.cdc",
            """
            object $gong: $thing;
            var $entity nmae = "a gong";
            var $room exits = 0;
            var friend = $nobody;
            var list = [1, 2;
            method .bang(player) {
                return 1;
            };
            method .boom() {
                var x;
                x = strlne("a");
            };
            object $horn: $instrument;
            var $entity name = "a horn";
            object $nowhere;
            object $egg: $hen;
            object $hen: $egg;
            """);
    String before = exported();
    assertThat(push().failed().lines())
        .map(line -> line.replace(bad.toString(), ""))
        .satisfiesExactly(
            line ->
                assertThat(line).isEqualTo(":2: $entity has no variable nmae; did you mean name?"),
            line -> assertThat(line).isEqualTo(":3: $room is not an ancestor of $gong"),
            line -> assertThat(line).startsWith(":4: there is no object $nobody"),
            line -> assertThat(line).startsWith(":5: in the value of list"),
            line -> assertThat(line).startsWith(":6: expected \")\""),
            line -> assertThat(line).startsWith(":11:").contains("strlen"),
            line -> assertThat(line).startsWith(":13: there is no object $instrument"),
            line -> assertThat(line).startsWith(":15: there is no object $nowhere"),
            line -> assertThat(line).startsWith(":17: $hen cannot be a child"));
    assertThat(exported()).isEqualTo(before);
  }

  @Test
  void warningsDoNotStopAPush() throws IOException {
    Path file =
        write("a.cdc", "object $a: $thing;\nvar name = \"x\";\nmethod .m() {\n    var idle;\n};");
    Outcome outcome = push();
    outcome.done();
    assertThat(outcome.err())
        .contains(file + ":2: warning: ", "\"var $entity name\"", file + ":4: warning: ");
  }

  @Test
  void anEvalBlockThatThrowsUndoesEverything() throws IOException {
    write("bell.cdc", BELL);
    push().done();
    eval("$bell.after(1000, 'ring, $player_admin)");
    String before = exported();
    edit("bell.cdc", "Ding", "Dong");
    edit("bell.cdc", "$bell: $thing", "$bell: $metal");
    Path file =
        write(
            "more.cdc",
            """
            object $metal: $thing;
            var $thing location = $lodge;
            object $sys;
            eval {
                $lodge.add_exit("up", $snowfield);
                $bell.after(1, 'ring, $player_admin);
                $parrot.set_objname('bird);
                $sys.create($thing, "a chip");
                $lantern.recycle();
            };
            eval {
                return 1 / 0;
            };
            """);
    assertThat(push().failed()).startsWith(file + ":12: ").contains("~div");
    assertThat(exported()).isEqualTo(before);
    assertThat(server.player("Wren").run("take lantern", "ring"))
        .containsExactly("You take a brass lantern.", "Ding 1");
    assertThat(eval("listlen(method_history($bell, 'ring))")).isEqualTo("1");
    firn("check").done();

    edit("more.cdc", "1 / 0", "1");
    edit("more.cdc", "$lantern.recycle();", "");
    push().done();
    assertThat(eval("$bird.name()")).isEqualTo("\"a parrot\"");
  }

  @Test
  void aChangeOnOneSideStaysAndOneOnBothIsAConflict() throws IOException {
    Path file = write("bell.cdc", BELL);
    push().done();
    TestClient admin = server.admin();
    program(admin, "$bell.ring", "arg player;", "player.tell(\"Clang\");");
    program(admin, "$bell.extra", "return 7;");
    edit("bell.cdc", "a bell", "a hand bell");
    push().done();
    assertThat(admin.run("ring")).containsExactly("Clang");

    edit("bell.cdc", "Ding", "Dong");
    edit("bell.cdc", "a hand bell", "a big bell");
    assertThat(push().failed())
        .startsWith(file + ":10: conflict: $bell.ring()")
        .contains(
            "by $player_admin (program, ",
            "-    player.tell(\"Clang\");",
            "+    player.tell(\"Dong");
    assertThat(eval("$bell.name()")).isEqualTo("\"a hand bell\"");

    firn("push", "--force", game).done();
    assertThat(admin.run("ring")).containsExactly("Dong 1");
    assertThat(eval("$bell.extra()")).isEqualTo("7");

    edit("bell.cdc", "rings = 0", "rings = 100");
    assertThat(push().failed()).contains("conflict: the variable rings of $bell");
  }

  @Test
  void onlyForceDestroysObjectsAndLiveValues() throws IOException {
    write("bell.cdc", BELL + "var unused = 5;\nmethod .spare() {\n    return 1;\n};\n");
    write("gong.cdc", "object $gong: $bell;\nvar $thing location = $lodge;");
    push().done();
    write("bell.cdc", BELL);
    assertThat(push().done()).contains("remove $bell.spare()", "remove the variable unused");

    eval("$gong.ring($player_admin)");
    edit("bell.cdc", "var rings = 0;", "");
    assertThat(push().failed()).contains("would lose the value that $gong holds");

    write("bell.cdc", BELL);
    Files.delete(game.resolve("gong.cdc"));
    assertThat(push().done()).contains("$gong is no longer in the files, and stays");
    assertThat(eval("$gong in $lodge.contents()")).isNotEqualTo("0");
    assertThat(firn("push", "--force", game).done()).contains("destroy $gong");
    assertThat(eval("$lodge.contents()")).isEqualTo("[$parrot, $lantern, $bell]");

    write("old.cdc", "old object $lantern;");
    assertThat(push().failed()).contains("this would destroy $lantern");
  }

  @Test
  void whatPlayHasDestroyedStaysSo() throws IOException {
    write("bell.cdc", BELL);
    push().done();
    eval("$bell.recycle()");
    assertThat(push().done()).contains("$bell is gone from the world", "Nothing to push");
    assertThat(firn("push", "--force", game).done()).contains("make $bell");
  }

  @Test
  void aFileThatOnlyAddsToAnObjectRemovesOnlyWhatItAdded() throws IOException {
    Path one = write("one.cdc", "object $room;\nmethod .one() {\n    return 1;\n};");
    write("two.cdc", "object $room;\nmethod .two() {\n    return 2;\n};");
    push().done();
    write("one.cdc", "// Nothing is left.");
    assertThat(firn("push", one).done()).contains("remove $room.one()", "1 change");
    assertThat(eval("$lodge.two()")).isEqualTo("2");
  }

  @Test
  void nothingOfAProgrammersIsTakenOverOrHiddenUnasked() throws IOException {
    TestClient wren = server.programmer("Wren");
    wren.run("@create a drum");
    program(wren, "drum.beat", "return 1;");
    eval("$player_wren.contents()[1].set_objname('drum)");
    write("a.cdc", "object $thing;\nmethod .beat(): nooverride {\n    return 2;\n};");
    assertThat(push().failed()).contains("$thing.beat() is nooverride, and so hides $drum.beat()");
    write("a.cdc", "object $drum: $thing;\nmethod .roll() {\n    return 2;\n};");
    assertThat(push().failed()).contains("$drum exists in the world, and did not come from files");
  }

  @Test
  void filesPushAsEditorsSaveThem() throws IOException {
    write("bell.cdc", BELL);
    push().done();
    for (String junk :
        List.of(".#bell.cdc", "#bell.cdc#", "bell.cdc~", ".bell.cdc.swp", ".git/a.cdc")) {
      write(junk, "not ColdC");
    }
    String typed = BELL.replace("    ", "\t").replace("\n", " \r\n").strip();
    for (byte[] saved : List.of(typed.getBytes(UTF_16), ("\uFEFF" + typed).getBytes(UTF_8))) {
      Files.write(game.resolve("bell.cdc"), saved);
      assertThat(push()).isEqualTo(new Outcome(0, "Nothing to push.\n", ""));
    }
  }

  @Test
  void aPatchIsRefusedWholeIfTheWorldHasChangedSinceItWasWorkedOut() throws IOException {
    write("bell.cdc", BELL);
    push().done();
    edit("bell.cdc", "Ding", "Dong");
    edit("bell.cdc", "a bell", "a big bell");
    Patch patch;
    try (Database snapshot = WorldStore.inFolder(world).openSnapshot()) {
      patch = Push.plan(FileSet.read(List.of(game)), snapshot, Limits.DEFAULT, false).patch();
    }
    eval("$bell.add_method([\"return 1;\"], 'ring)");
    assertThatThrownBy(() -> PatchDelivery.deliver(patch, world, Settings.defaults()))
        .isInstanceOfSatisfying(PatchException.class, e -> assertThat(e.isStale()).isTrue());
    assertThat(eval("[$bell.name(), $bell.ring()]")).isEqualTo("[\"a bell\", 1]");
  }

  @Test
  void aStoppedWorldThatWasImportedTakesItsOwnFiles() throws IOException {
    world = top.resolve("imported");
    write(
        "all.cdc",
        """
        // dialect: classic
        new object $meter: $root;
        var count = 0;
        var label = "old";
        method .tick() {
            return [++count, label];
        };
        method .spare() {
            return 0;
        };
        eval {
            .tick();
        };
        """);
    firn("import", game).done();
    edit("all.cdc", "\"old\"", "\"new\"");
    edit("all.cdc", "spare", "other");
    assertThat(push().done()).contains("remove $meter.spare()", "3 changes");
    assertThat(eval("$meter.tick()")).isEqualTo("[2, \"new\"]");
    edit("all.cdc", "classic", "genesis");
    assertThat(push().failed()).contains("dialect is genesis, but the world's is classic");
    assertThat(firn("push", top.resolve("absent")).failed()).contains("no such file");
    assertThat(firn("upgrade").failed()).contains("not a starter world");
  }

  @Test
  void aWatchPushesEachSaveAndOutlastsAMistake() throws IOException {
    TestClient wren = server.player("Wren");
    Path file = write("bell.cdc", BELL);
    try (FirnProcess watch =
        FirnProcess.start("push", "--watch", "--world", world.toString(), game.toString())) {
      watch.awaitOutput(Pattern.compile("Watching"));
      edit("bell.cdc", "++rings", "++");
      watch.awaitOutput(Pattern.compile("bell.cdc:13: "));
      // Many editors write another file, and move it into place.
      Files.move(write(".draft", BELL.replace("Ding", "Dong")), file, ATOMIC_MOVE);
      watch.awaitOutput(Pattern.compile("change \\$bell.ring"));
    }
    assertThat(wren.run("ring")).containsExactly("Dong 1");
  }
}
