package dev.firn.builtins.task;

import static org.assertj.core.api.Assertions.assertThat;

import dev.firn.builtins.Scratch;
import dev.firn.lang.run.Tiering;
import dev.firn.lang.task.Task;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;

class SleepTest {
  static final List<Tiering> TIERS = Probe.TIERS;

  private static Probe frozen(Tiering tiering) {
    Probe probe = new Probe(tiering);
    probe.engine.clock().freeze();
    return probe;
  }

  @ParameterizedTest
  @FieldSource("TIERS")
  void aTaskSleepsToTheMillisecond(Tiering tiering) {
    Probe probe = frozen(tiering);
    Task task = probe.begin("var i, s; for i in [1 .. 10] s += sleep(0.25); return s + sleep(2);");
    probe.pass(Duration.ofMillis(4499));
    assertThat(task.state()).isEqualTo(Task.State.SLEEPING);
    assertThat(probe.eval("return tasks();")).isEqualTo("[" + task.id() + "]");
    probe.pass(Duration.ofMillis(1));
    assertThat(task.result()).hasToString("11");
  }

  @Test
  void aSleeperCanBeCancelledButNotResumed() {
    Probe probe = frozen(Tiering.DEFAULT);
    Task task = probe.begin("sleep(5);");
    assertThat(probe.eval("resume(" + task.id() + ");")).isEqualTo("~type");
    probe.eval("cancel(" + task.id() + ");");
    assertThat(task.state()).isEqualTo(Task.State.CANCELLED);
    assertThat(probe.engine.clock().nanosToNext()).isEqualTo(Long.MAX_VALUE);
  }

  @Test
  void badCallsAreRefused() {
    assertThat(
            frozen(Tiering.DEFAULT)
                .eval("return [(| sleep(-1) |), (| sleep('a) |), atomic(1), (| sleep(1) |)];"))
        .isEqualTo("[~range, ~type, 1, ~atomic]");
  }

  @Test
  void aScriptSleepsWhereItStands() {
    Scratch script = new Scratch();
    script.engine().clock().freeze();
    long before = script.engine().clock().nanos();
    assertThat(script.eval("return sleep(3600);")).isEqualTo("1");
    assertThat(script.engine().clock().nanos() - before).isEqualTo(Duration.ofHours(1).toNanos());
  }
}
