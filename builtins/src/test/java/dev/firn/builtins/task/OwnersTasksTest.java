package dev.firn.builtins.task;

import static dev.firn.db.object.MethodFlag.FORKED;
import static org.assertj.core.api.Assertions.assertThat;

import dev.firn.db.value.Symbol;
import dev.firn.lang.run.Tiering;
import dev.firn.lang.task.Task;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;
import org.junit.jupiter.params.provider.ValueSource;

class OwnersTasksTest {
  static final List<Tiering> TIERS = Probe.TIERS;

  private static Probe world(Tiering tiering) {
    return OwnedWorld.withQuota(tiering, "#[['tasks, 5]]");
  }

  @ParameterizedTest
  @FieldSource("TIERS")
  void aTaskBelongsToTheFirstOwnedCodeThatItRunsWhateverSetUserSays(Tiering tiering) {
    Probe probe =
        world(tiering)
            .define("root.who", "return task_owner();")
            .define("root.later", ".note(task_owner());", FORKED)
            .define("bob.help", "set_user(); .later(); return .who();")
            .define("box.run", "return $bob.help();");
    assertThat(probe.eval("return [$box.who(), $box.run(), task_owner()];"))
        .isEqualTo("[0, $ann, $ann]");
    assertThat(probe.eval("return $root.notes();")).isEqualTo("[$ann]");
    Task byServer = probe.engine.start(probe.world.object("box"), Symbol.of("who"));
    assertThat(byServer.result()).isEqualTo(probe.world.object("ann").ref());
  }

  @ParameterizedTest
  @FieldSource("TIERS")
  void codeThatWasHotBeforeItHadAnOwnerIsTheOwnersToo(Tiering tiering) {
    Probe probe =
        world(tiering).define("t.who", "return task_owner();").define("u.ask", "return $t.who();");
    assertThat(
            probe.eval(
                "var i; for i in [1 .. 20] $u.ask(); $t.set('owner, $bob); return $u.ask();"))
        .isEqualTo("$bob");
  }

  @ParameterizedTest
  @ValueSource(strings = {"pause();", "sleep(1);", "suspend();", ".idle();", "$bob.idle();"})
  void everyWayOfWaitingCountsAndCanBeEnded(String wait) {
    Probe probe =
        world(Tiering.DEFAULT)
            .define("root.idle", "sleep(9);", FORKED)
            .define("box.fill", "var n; while ((| .idle() |)) n++; return n;")
            .define("box.wait", "catch ~quota { " + wait + " } with return error();");
    assertThat(probe.eval("return $box.fill();")).isEqualTo("5");
    assertThat(probe.eval("return $box.wait();")).isEqualTo("~quota");
    assertThat(probe.eval("return [owner_usage($ann)['tasks], sublist(owner_tasks($ann)[1], 2)];"))
        .isEqualTo("[5, ['sleeping, $box, 'idle]]");
    assertThat(
            probe.eval(
                "var t; for t in (owner_tasks($ann)) cancel(t[1]); return [tasks(), $box.fill()];"))
        .isEqualTo("[[], 5]");
  }

  @Test
  void anOwnersTasksShareOneTurn() {
    Probe probe =
        world(Tiering.DEFAULT)
            .define("box.go", ".note('a);", FORKED)
            .define("bob.go", ".note('b);", FORKED);
    probe.eval("var i; for i in [1 .. 5] $box.go(); $bob.go();");
    // On a slow machine Ann may count as busy, and then Bob goes sooner still.
    assertThat(probe.eval("return 'b in $root.notes();")).isIn("1", "2");
  }

  @Test
  void theCommandOfABusyOwnerWaitsButGoesBeforeTheirOtherTasks() {
    Probe probe =
        OwnedWorld.withQuota(Tiering.DEFAULT, "#[['slice, 0.3]]")
            .define("box.go", ".note('fork);", FORKED)
            .define("box.spin", "atomic(1); while (refresh());");
    probe.begin("$box.go(); $box.spin();");
    Task command = probe.begin("take_turn($ann); .note('ann);");
    List<String> settled = new ArrayList<>();
    command.whenSettled(() -> settled.add("ann"));
    probe.begin("take_turn($bob); .note('bob);");
    assertThat(settled).isEmpty();
    probe.eval("");
    assertThat(settled).containsExactly("ann");
    assertThat(probe.eval("return $root.notes();")).isEqualTo("['bob, 'ann, 'fork]");
  }

  @Test
  void workForAnOwnedObjectWaitsForItsOwnersTurn() {
    Probe probe = world(Tiering.DEFAULT);
    List<String> done = new ArrayList<>();
    probe.engine.inTurnOf(probe.world.object("box"), () -> done.add("owned"));
    probe.engine.inTurnOf(probe.world.object("sys"), () -> done.add("unowned"));
    probe.eval("");
    assertThat(done).containsExactly("unowned", "owned");
  }

  @ParameterizedTest
  @FieldSource("TIERS")
  void anOwnersTaskHasTheOwnersSliceEachTime(Tiering tiering) {
    Probe probe =
        OwnedWorld.withQuota(tiering, "#[['slice, 0.02]]")
            .define("box.spin", "arg wait; wait && pause(); atomic(1); while (refresh()) (| 0 |);");
    for (String call : List.of("$box.spin(0);", "$box.spin(1);")) {
      Task task = probe.begin(call);
      probe.eval("");
      assertThat(task.failure().message()).contains("over 20 ms");
    }
  }

  @Test
  void aShorterSliceHoldsForLaterSlicesAndForksAndIsNeverLengthened() {
    Probe probe =
        new Probe(Tiering.DEFAULT).define("t.spin", "atomic(1); while (refresh());", FORKED);
    List<String> failures = new ArrayList<>();
    probe.engine.onFailure(task -> failures.add(task.failure().message()));
    probe.eval(
        "limit_slice(0.2); limit_slice(60); $t.spin(); pause(); atomic(1); while (refresh());");
    assertThat(failures).hasSize(2).allMatch(message -> message.contains("over 200 ms"));
  }

  @Test
  void theWorldHearsOfAnOwnersFailedFork() {
    Probe probe = world(Tiering.DEFAULT).define("box.bad", "1 / 0;", FORKED);
    probe.eval("$box.bad();");
    assertThat(probe.eval("return $root.notes();")).isEqualTo("[[$ann, ~div]]");
  }

  @Test
  void theOperatorsCodeIsAtomicAndNobodys() {
    Probe probe = world(Tiering.DEFAULT).define("box.run", "pause(); return task_owner();");
    Task task = probe.engine.atomically(Duration.ZERO, () -> probe.begin("return $box.run();"));
    assertThat(task.result()).hasToString("0");
  }
}
