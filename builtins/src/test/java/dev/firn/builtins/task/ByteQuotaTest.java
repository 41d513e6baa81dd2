package dev.firn.builtins.task;

import static org.assertj.core.api.Assertions.assertThat;

import dev.firn.builtins.Scratch;
import dev.firn.lang.run.Tiering;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ByteQuotaTest {
  static final List<Tiering> TIERS = Probe.TIERS;
  private static final String USED = "owner_usage($ann)['bytes]";
  private static final String MISCOUNT = "return " + USED + " - $ann.weight() - $box.weight();";

  private static Probe world(Tiering tiering) {
    return OwnedWorld.withQuota(tiering, "#[['bytes, 40000]]");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "add_method([\"return 1;\"], tosym(\"m\" + i))",
        "add_var(tosym(\"v\" + i))",
        "mine = pad(\"\", i * 100)",
        "set_var('mine, [mine, i, i, i])",
        "set_objname(tosym(pad(\"n\", i * 100, \"n\")))",
        "rename_method(methods()[2], tosym(pad(\"n\", i * 100, \"n\")))",
        ".set('mark, pad(\"\", i * 1000))",
        "create([$root]).set('owner, $ann)"
      })
  void everyWayOfGrowingStopsAtTheQuota(String growth) {
    for (Tiering tiering : TIERS) {
      Probe probe =
          world(tiering)
              .define(
                  "box.fill", "var i; add_var('mine); for i in [1 .. 900] (> " + growth + " <);")
              .define("box.other", "");
      assertThat(probe.eval("return (| $box.fill() |);")).isEqualTo("~quota");
      assertThat(Long.parseLong(probe.eval("return " + USED + ";"))).isBetween(38_000L, 40_000L);
    }
  }

  @Test
  void usageFollowsEveryChange() {
    Probe probe =
        world(Tiering.DEFAULT)
            .define("box.grow", "add_var('v); v = [1, \"abc\"]; add_method([\"1;\", \"2;\"], 'm);")
            .define("box.shrink", "del_var('v); del_method('m); del_objname(); set_objname('box);")
            .define("root.quit", "destroy();");
    for (String change :
        List.of(
            "$box.grow();",
            "$box.shrink();",
            "$box.set('owner, $bob); $box.grow(); $box.set('owner, $ann);",
            "var o; o = create([$root]); o.set('owner, $ann); o.set('mark, \"abc\"); o.quit();")) {
      assertThat(probe.eval(change)).isEqualTo("$sys");
      assertThat(probe.eval(MISCOUNT)).as(change).isEqualTo("0");
    }
    assertThat(probe.eval("return owner_usage($bob)['bytes] - $bob.weight();")).isEqualTo("0");
  }

  @Test
  void theWorldsBookkeepingGoesOnForAnOwnerWhoIsFull() {
    Probe probe =
        world(Tiering.DEFAULT)
            .define(
                "box.creep", "var i; for i in [1 .. 900] (> .set('mark, pad(\"\", i * 100)) <);");
    assertThat(probe.eval("return (| $box.creep() |);")).isEqualTo("~quota");
    assertThat(Long.parseLong(probe.eval("return " + USED + ";"))).isBetween(44_000L, 45_000L);
    assertThat(probe.eval("return $ann.set('mark, [1, 2, 3]);")).isEqualTo("[1, 2, 3]");
    assertThat(probe.eval("return (| $ann.set('mark, pad(\"\", 999)) |);")).isEqualTo("~quota");
    assertThat(probe.eval("return $box.set('mark, 0);")).isEqualTo("0");
  }

  @Test
  void anOwnersOwnQuotaCountsAtOnceAndSysHasNone() {
    Probe probe = world(Tiering.DEFAULT).define("root.fill", "mark = pad(\"\", 99999); return 1;");
    assertThat(
            probe.eval(
                """
                return [!(| $box.fill() |), $ann.set('quota, #[['bytes, -1]]) && $box.fill(),
                    $bob.set('owner, $sys) && $bob.fill(), owner_usage($sys)['bytes]];
                """))
        .isEqualTo("[1, 1, 1, 0]");
  }

  @Test
  void badPlansAreRefused() {
    assertThat(
            world(Tiering.DEFAULT)
                .eval(
                    """
                    return [(| track_owners('nope, 'owned, 'quota, #[]) |),
                        (| track_owners('owner, 'owned, 'quota, #[['bytes, "many"]]) |)];
                    """))
        .isEqualTo("[~varnf, ~type]");
  }

  @Test
  void aMethodsSourceHasALimit() {
    assertThat(
            new Scratch()
                .eval(
                    """
                    return [add_method([pad("", 499999)], 'a), (| add_method([pad("", 500000)], 'b) |),
                        (| add_method(explode(pad("", 600000, ";,"), ","), 'c) |)];
                    """))
        .isEqualTo("[[], ~limit, ~limit]");
  }
}
