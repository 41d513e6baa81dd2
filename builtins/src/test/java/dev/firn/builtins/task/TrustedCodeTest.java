package dev.firn.builtins.task;

import static org.assertj.core.api.Assertions.assertThat;

import dev.firn.lang.run.Tiering;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;

/** A programmer's task that meets a limit does not leave the world's own methods half done. */
class TrustedCodeTest {
  static final List<Tiering> TIERS = Probe.TIERS;

  private static Probe world(Tiering tiering) {
    return OwnedWorld.withQuota(tiering, "#[]")
        .define("root.move", "mark = 'halfway; (> .step(5) <); mark = 0;")
        .define("root.step", "arg n; return (> n && .step(n - 1) <);")
        .define("root.mark", "return mark;");
  }

  @ParameterizedTest
  @FieldSource("TIERS")
  void aCallFromTheGreatestDepthFinishes(Tiering tiering) {
    Probe probe =
        world(tiering).define("box.dive", "(| .move() |); return .mark() || (| .dive() |) || 0;");
    assertThat(probe.eval("return [$box.dive(), $box.mark()];")).isEqualTo("[0, 0]");
  }

  @ParameterizedTest
  @FieldSource("TIERS")
  void timeRunsOutInTheProgrammersOwnMethod(Tiering tiering) {
    Probe probe = world(tiering).define("box.run", "(> .hurry() <); (> .note('late) <);");
    probe.define("root.hurry", "limit_slice(0); .move(); $root.set('notes, ['finished]);");
    probe.eval("unbind_function('limit_slice);");
    // The respite is in wall time, which a busy machine can use up; it cannot do so every time.
    boolean finished = false;
    for (int attempt = 0; attempt < 50 && !finished; attempt++) {
      String outcome = probe.eval("$root.set('notes, 0); (> $box.run() <);");
      finished =
          outcome.equals("~limit") && probe.eval("return $root.notes();").equals("['finished]");
    }
    assertThat(finished).isTrue();
  }
}
