package dev.firn.builtins.task;

import static org.assertj.core.api.Assertions.assertThat;

import dev.firn.lang.run.Tiering;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Results, errors, tracebacks and ticks are the same whichever tier runs a method, and when. */
class TierAgreementTest {
  private static final int METHODS = 3;
  private static final int SEEDS = Integer.getInteger("firn.seeds", 150);

  private static final String DRIVER =
      """
      var n, results;
      results = [];
      for n in ([0, 1, 2, 3, 4, 5, 6, 7, 2.5, 3, "s", 1]) {
          $probe.reset();
          catch any
              results += [$probe.m2(n, 2)];
          with
              results += [traceback()];
          results += [tick()];
      }
      return results;
      """;

  @Test
  void randomMethodsBehaveAlikeOnEveryTier() {
    for (int seed = 0; seed < SEEDS; seed++) {
      RandomMethods generator = new RandomMethods(seed);
      List<String> methods = new ArrayList<>();
      for (int i = 0; i < METHODS; i++) {
        methods.add(generator.method(i));
      }
      String expected = run(methods, Tiering.INTERPRETED);
      assertThat(expected).as("seed %d: %s", seed, methods).startsWith("[");
      for (Tiering tiering : Probe.TIERS.subList(1, Probe.TIERS.size())) {
        assertThat(run(methods, tiering))
            .as("seed %d on %s: %s", seed, tiering, methods)
            .isEqualTo(expected);
      }
    }
  }

  private static String run(List<String> methods, Tiering tiering) {
    Probe probe = new Probe(tiering).define("probe.reset", "(| add_var('v) |); v = 1;");
    probe.world.withNatives();
    for (int i = 0; i < methods.size(); i++) {
      probe.define("probe.m" + i, methods.get(i));
    }
    return probe.eval(DRIVER);
  }
}
