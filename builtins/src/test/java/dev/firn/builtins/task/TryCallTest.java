package dev.firn.builtins.task;

import static org.assertj.core.api.Assertions.assertThat;

import dev.firn.db.object.Access;
import dev.firn.lang.run.Tiering;
import dev.firn.lang.task.Task;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;

class TryCallTest {
  static final List<Tiering> TIERS = Probe.TIERS;

  private static Probe world(Tiering tiering) {
    Probe probe =
        OwnedWorld.withQuota(tiering, "#[]")
            .define(
                "proxy.attempt",
                """
                arg object, name, seconds, @all;
                var outcome;
                outcome = try_call(object, name, all, seconds);
                return outcome[1] == 'failed ? outcome[2][1][1] : outcome;
                """);
    probe.eval("bind_function('try_call, $proxy);");
    return probe;
  }

  @ParameterizedTest
  @FieldSource("TIERS")
  void itIsAnOrdinaryCallButOfTheHooksOwner(Tiering tiering) {
    Probe probe =
        world(tiering)
            .define("box.hook", "arg x; return [x, sender(), caller(), task_owner()];")
            .define("box.secret", Access.PRIVATE, "")
            .define("box.refuse", "throw(~no, \"No.\");")
            .define("bob.run", "return [$proxy.attempt($box, 'hook, 9, 7), task_owner()];");
    assertThat(probe.eval("return $bob.run();"))
        .isEqualTo("[['returned, [7, $proxy, $proxy, $ann]], $bob]");
    assertThat(
            probe.eval(
                """
                var name;
                return map name in (['secret, 'refuse, 'hook, 'none]) to ($proxy.attempt($box, name, 9))
                    + [$proxy.attempt(#99, 'hook, 9), task_owner()];
                """))
        .isEqualTo("[~private, ~no, ~numargs, ~methodnf, ~objnf, 0]");
  }

  @ParameterizedTest
  @FieldSource("TIERS")
  void aHookThatWillNotStopEndsAloneAndUsesUpItsOwnersTime(Tiering tiering) {
    Probe probe =
        world(tiering)
            .define("box.spin", "atomic(1); while (1) (| .wide(60) |) || refresh();")
            .define("box.wide", "arg n; return n && [(| .wide(n - 1) |), (| .wide(n - 1) |)];")
            .define("root.hook", "return 1;");
    assertThat(
            probe.eval(
                """
                return [$proxy.attempt($box, 'spin, 0.05), $proxy.attempt($ann, 'hook, 0.05),
                    $proxy.attempt($bob, 'hook, 9), pause(), $proxy.attempt($ann, 'hook, 9)];
                """))
        .isEqualTo("[~limit, ~limit, ['returned, 1], 1, ['returned, 1]]");
  }

  @ParameterizedTest
  @FieldSource("TIERS")
  void aHookThatWaitsGoesOnAlone(Tiering tiering) {
    Probe probe = world(tiering).define("box.hook", "sleep(1); .note('woke); 1 / 0;");
    assertThat(
            probe.eval(
                "return $proxy.attempt($box, 'hook, 9) == ['waiting, owner_tasks($ann)[1][1]];"))
        .isEqualTo("1");
    probe.pass(Duration.ofSeconds(1));
    assertThat(probe.eval("return $root.notes();")).isEqualTo("['woke, [$ann, ~methoderr]]");
  }

  @Test
  void itGivesAnOwnerNeitherMoreTimeNorEndlessDepth() {
    Probe probe =
        world(Tiering.DEFAULT)
            .define("box.dive", "return $proxy.attempt(this(), 'dive, 9) || 0;")
            .define("box.spin", "atomic(1); while (refresh());");
    assertThat(probe.eval("return $box.dive();")).endsWith("0" + "]".repeat(63));
    Task task =
        probe.begin("limit_slice(0.05); while (refresh()) $proxy.attempt($box, 'spin, 60);");
    assertThat(task.failure().message()).contains("over 50 ms");
  }
}
