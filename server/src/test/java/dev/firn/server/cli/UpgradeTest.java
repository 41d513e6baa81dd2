package dev.firn.server.cli;

import static dev.firn.server.cli.Outcome.firn;
import static org.assertj.core.api.Assertions.assertThat;

import dev.firn.db.object.ColdObject;
import dev.firn.db.object.Database;
import dev.firn.db.object.Method;
import dev.firn.db.store.WorldStore;
import dev.firn.db.value.Limits;
import dev.firn.lang.textdump.DirectiveText;
import dev.firn.server.console.PatchDelivery;
import dev.firn.server.fixture.LivedInWorld;
import dev.firn.server.push.FileSet;
import dev.firn.server.push.Plan;
import dev.firn.server.push.Upgrade;
import dev.firn.server.settings.Settings;
import dev.firn.server.world.StarterWorld;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class UpgradeTest {
  @TempDir Path top;

  private String exported(Path world) throws IOException {
    firn("export", "--world", world, top.resolve("dump")).done();
    return Files.readString(top.resolve("dump"));
  }

  private static boolean isDue(Path world) {
    try (Database snapshot = WorldStore.inFolder(world).openSnapshot()) {
      return Upgrade.isDue(StarterWorld.files(), snapshot);
    }
  }

  private static List<String> code(Path world) {
    List<String> code = new ArrayList<>();
    try (Database snapshot = WorldStore.inFolder(world).openSnapshot()) {
      for (long id : snapshot.ids()) {
        ColdObject object = snapshot.find(id);
        code.add(object + ": " + object.parents());
        for (Method method : object.methods()) {
          code.add(object + " " + method.nativeName() + " " + DirectiveText.of(method));
        }
      }
    }
    return code;
  }

  @Test
  void aLivedInWorldOfTheFirstReleasePlaysAsBefore() throws IOException {
    Path world = LivedInWorld.copyTo(top.resolve("world"));
    firn("test", "--world", world, LivedInWorld.TRANSCRIPT).done();
    assertThat(isDue(world)).isTrue();
    byte[] stored = Files.readAllBytes(world.resolve("world.db"));
    assertThat(firn("upgrade", "--dry-run", "--world", world).done()).contains("make $container");
    assertThat(world.resolve("world.db")).hasBinaryContent(stored);

    String before = exported(world);
    assertThat(firn("upgrade", "--world", world).done())
        .contains(
            "$container is now $own_container",
            "$own_container._variables() is now .own__variables()",
            "$own_container.after() now overrides",
            "Kept $session.do_quit()",
            "-    .close(\"Mind the ice.\");",
            "+    .close(\"Goodbye.\");");
    assertThat(exported(world.resolve("backups").toFile().listFiles()[0].toPath()))
        .isEqualTo(before);
    firn("test", "--world", world, LivedInWorld.TRANSCRIPT).done();
    assertThat(isDue(world)).isFalse();

    String upgraded = exported(world);
    assertThat(upgraded).contains("// not ._variables()");
    assertThat(firn("upgrade", "--world", world).done()).contains("Kept", "up to date");
    assertThat(exported(world)).isEqualTo(upgraded);
    assertThat(world.resolve("backups").toFile().list()).hasSize(1);

    firn("upgrade", "--force", "--world", world).done();
    Path fresh = top.resolve("fresh");
    StarterWorld.createWithoutPassword(WorldStore.inFolder(fresh));
    assertThat(code(world)).containsAll(code(fresh));
    assertThat(isDue(fresh)).isFalse();
  }

  @Test
  void aLaterReleaseMergesWithTheBaseThatTheWorldCarriesEvenThroughAnExport() throws IOException {
    String first =
        """
        // dialect: classic
        object $sys: $root;
        var starter_world = 1;
        object $base: $root;
        object $tool: $base;
        var table = #[["a", 1], ["b", 2], ["c", 3]];
        var names = ['a, 'b];
        var dropped = 0;
        method .same() {
            return 1;
        };
        method .both() {
            return 1;
        };
        """;
    Path release = Files.writeString(top.resolve("release.cdc"), first);
    Path world = top.resolve("first");
    firn("import", "--world", world, release).done();
    try (Database database = WorldStore.inFolder(world).open()) {
      Upgrade.recordBase(FileSet.read(List.of(release)), database);
      database.commit().join();
    }
    Path own =
        Files.writeString(
            top.resolve("own.cdc"),
            """
            object $mixin: $root;
            method .run() {
                return [.use(), this().use(), $heir.use(), "x.use()", 'use];
            };
            method .use() {
                return 5;
            };
            object $heir: $tool;
            object $tool;
            parent $mixin;
            method .both() {
                return 3;
            };
            eval {
                table = #[["a", 1], ["b", 20], ["c", 3], ["own", 0]];
                names += ['own];
                dropped = 9;
            };
            """);
    firn("push", "--world", world, own).done();
    exported(world);
    world = top.resolve("second");
    firn("import", "--world", world, top.resolve("dump")).done();

    Files.writeString(
        release,
        first
                .replace("return 1", "return 2")
                .replace("var dropped = 0;", "")
                .replace(
                    "[[\"a\", 1], [\"b\", 2], [\"c\", 3]]", "[[\"a\", 10], [\"b\", 0], [\"d\", 4]]")
                .replace("['a, 'b]", "['b, 'c]")
                .replace("$tool: $base", "$tool: $base, $newer")
            + "method .use() {\n    return 0;\n};\nobject $newer: $root;");
    Plan plan;
    try (Database snapshot = WorldStore.inFolder(world).openSnapshot()) {
      plan = Upgrade.plan(FileSet.read(List.of(release)), snapshot, Limits.DEFAULT, false);
    }
    assertThat(plan.findings().faults()).isEmpty();
    assertThat(String.join("\n", plan.findings().notes()))
        .contains("Kept $tool.both()", "$mixin.use() is now .own_use()", "Look at $mixin.run()");
    PatchDelivery.deliver(plan.patch(), world, Settings.defaults());
    assertThat(exported(world))
        .contains(
            "$tool: $base, $newer, $mixin;",
            "table = #[[\"a\", 10], [\"b\", 20], [\"own\", 0], [\"d\", 4]];",
            "names = ['b, 'c, 'own];",
            "dropped = 9;",
            ".same() {\n    return 2;",
            ".both() {\n    return 3;",
            "return [.own_use(), this().own_use(), $heir.own_use(), \"x.use()\", 'use];");
    assertThat(firn("diff", "--world", world, own).out()).doesNotContain("eval block");
  }
}
