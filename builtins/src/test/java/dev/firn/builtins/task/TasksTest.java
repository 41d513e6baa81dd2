package dev.firn.builtins.task;

import static org.assertj.core.api.Assertions.assertThat;

import dev.firn.db.object.MethodFlag;
import dev.firn.db.value.Symbol;
import dev.firn.lang.run.Tiering;
import dev.firn.lang.task.EngineOptions;
import dev.firn.lang.task.Task;
import java.lang.ref.WeakReference;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;

class TasksTest {
  static final List<Tiering> TIERS = Probe.TIERS;

  private static Probe withLog(Tiering tiering) {
    Probe probe = new Probe(tiering).define("log.add", "arg x; lines += [x]; return lines;");
    probe.define("log.start", "add_var('lines); lines = [];").eval("$log.start();");
    return probe;
  }

  @ParameterizedTest
  @FieldSource("TIERS")
  void aSuspendedTaskKeepsItsRegistersInEveryFrame(Tiering tiering) {
    Probe probe =
        withLog(tiering)
            .define("t.inner", "arg n; var f; f = n * 0.5; return suspend() + n + f;")
            .define(
                "t.run",
                "var i, s; for i in [1 .. 9] s += .inner(i); $log.add(s);",
                MethodFlag.FORKED);
    String id = probe.eval("return $t.run();");
    assertThat(probe.eval("return tasks();")).isEqualTo("[" + id + "]");
    assertThat(probe.eval("var f; return map f in (stack(" + id + ")) to (f[3]);"))
        .isEqualTo("['inner, 'run]");
    assertThat(
            probe.eval(
                "var i; for i in [1 .. 9] resume(" + id + ", 10); return $log.add(tasks());"))
        .isEqualTo("[157.5, []]");
  }

  @ParameterizedTest
  @FieldSource("TIERS")
  void aForkedMethodRunsLaterAndKnowsWhoCalledIt(Tiering tiering) {
    Probe probe =
        withLog(tiering)
            .define("t.later", "$log.add([sender(), caller(), user()]);", MethodFlag.FORKED);
    probe.eval("set_user(); $t.later(); $log.add('first);");
    assertThat(probe.eval("return $log.add(0);")).isEqualTo("['first, [$sys, $sys, $sys], 0]");
  }

  @ParameterizedTest
  @FieldSource("TIERS")
  void aCancelledTaskNeverRunsAgain(Tiering tiering) {
    Probe probe = withLog(tiering).define("t.later", "$log.add('ran);", MethodFlag.FORKED);
    probe.eval("cancel($t.later());");
    assertThat(probe.eval("return $log.add((| cancel(99) |));")).isEqualTo("[~type]");
  }

  @ParameterizedTest
  @FieldSource("TIERS")
  void ticksAreThoseOfGenesis(Tiering tiering) {
    Probe probe = new Probe(tiering);
    assertThat(probe.eval("return ticks_left();")).isEqualTo("19998");
    assertThat(probe.eval("var i, s; for i in [1 .. 100] s += i; return ticks_left();"))
        .isEqualTo("19295");
    assertThat(probe.eval("pause(); return ticks_left();")).isEqualTo("4997");
  }

  @ParameterizedTest
  @FieldSource("TIERS")
  void runawayLoopsAndRecursionEndInErrors(Tiering tiering) {
    Probe probe =
        new Probe(tiering)
            .define("t.spin", "catch any { while (1); } with return 'caught;")
            .define("t.dive", "return (> .dive() <);");
    assertThat(probe.eval("catch any $t.spin(); with return [error(), traceback()[2]];"))
        .isEqualTo("[~methoderr, ['interpreter, 'spin, $t, $t, 1]]");
    assertThat(probe.eval("return $t.dive();")).isEqualTo("~maxdepth");
  }

  @ParameterizedTest
  @FieldSource("TIERS")
  void aSliceThatOutlastsItsTimeIsWarnedAndThenEnded(Tiering tiering) {
    Probe probe =
        new Probe(EngineOptions.SERVING.withTiering(tiering).withSliceTime(Duration.ofMillis(300)))
            .define("t.spin", "atomic(1); (> .wide(60) <);")
            .define("t.wide", "arg n; return (> n && .wide(n - 1) + .wide(n - 1) <);");
    assertThat(probe.eval("$t.spin();")).isEqualTo("~limit");
    assertThat(probe.eval("while (refresh()) (| $t.spin() |);")).isEqualTo("~limit");
    assertThat(probe.eval("return 1;")).isEqualTo("1");
  }

  @ParameterizedTest
  @FieldSource("TIERS")
  void aSlowSliceNamesTheMethodThatTookTheTime(Tiering tiering) {
    Probe probe =
        new Probe(EngineOptions.SERVING.withTiering(tiering).withSliceTime(Duration.ofMillis(300)))
            .define("t.spin", "atomic(1); while (refresh());");
    List<String> named = new ArrayList<>();
    probe.engine.onSlice((task, nanos) -> named.add(probe.engine.slowMethod(task)));
    probe.eval("$t.spin();");
    assertThat(named.get(0)).isEqualTo("$t.spin");
  }

  @ParameterizedTest
  @FieldSource("TIERS")
  void forkingStopsAtTheLimitOfTasks(Tiering tiering) {
    Probe probe =
        new Probe(EngineOptions.SERVING.withTiering(tiering).withMaxTasks(20))
            .define("t.idle", "", MethodFlag.FORKED);
    assertThat(probe.eval("var n; while ((| $t.idle() |)) n++; return n;")).isEqualTo("20");
  }

  @ParameterizedTest
  @FieldSource("TIERS")
  void aLongChainOfResumesDoesNotOverflowTheStack(Tiering tiering) {
    Probe probe =
        withLog(tiering)
            .define(
                "t.link",
                "arg next; suspend(); next ? resume(next) : $log.add('end);",
                MethodFlag.FORKED);
    String last =
        probe.eval("var i, id; for i in [1 .. 5000] { id = $t.link(id); refresh(); } return id;");
    probe.eval("resume(" + last + ");");
    assertThat(probe.eval("return $log.add(tasks());")).isEqualTo("['end, []]");
  }

  @ParameterizedTest
  @FieldSource("TIERS")
  void aRunningMethodFinishesInItsOldCodeAndCallsSeeTheNew(Tiering tiering) {
    Probe probe =
        new Probe(tiering)
            .define("t.value", "return 1;")
            .define(
                "t.run",
                """
                var i, s;
                for i in [1 .. 20] {
                    if (i == 11) {
                        add_method(["return 100;"], 'value);
                        add_method(["return 0;"], 'run);
                    }
                    s += .value();
                }
                return s;
                """);
    assertThat(probe.eval("return [$t.run(), $t.run()];")).isEqualTo("[1010, 0]");
  }

  @ParameterizedTest
  @FieldSource("TIERS")
  void replacedCodeCanBeCollected(Tiering tiering) throws InterruptedException {
    Probe probe = new Probe(tiering).define("t.value", "return 1;");
    probe.eval("var i; for i in [1 .. 20] $t.value();");
    WeakReference<Object> old =
        new WeakReference<>(probe.world.object("t").method(Symbol.of("value")).compiled());
    assertThat(old.get()).isNotNull();
    assertThat(probe.define("t.value", "return 2;").eval("return $t.value();")).isEqualTo("2");
    for (int attempt = 0; attempt < 50 && old.get() != null; attempt++) {
      System.gc();
      Thread.sleep(10);
    }
    assertThat(old.get()).isNull();
  }

  @ParameterizedTest
  @FieldSource("TIERS")
  void aBindingHoldsForCodeThatIsAlreadyHot(Tiering tiering) {
    Probe probe = new Probe(tiering).define("t.length", "return (> strlen(\"abc\") <);");
    assertThat(
            probe.eval(
                """
                var i;
                for i in [1 .. 20] $t.length();
                bind_function('strlen, $sys);
                return [(| $t.length() |), strlen("ab"), unbind_function('strlen), $t.length()];
                """))
        .isEqualTo("[~perm, 2, 1, 3]");
  }

  @ParameterizedTest
  @FieldSource("TIERS")
  void anObjectOutlivesDestroyUntilItsMethodsReturn(Tiering tiering) {
    Probe probe =
        new Probe(tiering)
            .define("t.quit", "destroy();")
            .define("t.run", ".quit(); return [valid(this()), .quit() == this()];");
    assertThat(probe.eval("var t; t = $t; return [t.run(), valid(t)];")).isEqualTo("[[1, 1], 0]");
  }

  @ParameterizedTest
  @FieldSource("TIERS")
  void theTraceHasEachCallAndReturn(Tiering tiering) {
    Probe probe = new Probe(tiering).define("t.a", "arg n; .b();").define("t.b", "");
    assertThat(
            probe.eval(
                """
                var e;
                debug_callers(2);
                $t.a(5);
                return map e in (call_trace()) to (type(e) == 'list ? sublist(e, 4) : type(e));
                """))
        .isEqualTo("[['a, [5]], ['b, []], 'integer, 'integer]");
  }

  @ParameterizedTest
  @FieldSource("TIERS")
  void anUncaughtErrorSaysWhereItHappened(Tiering tiering) throws Exception {
    Probe probe = new Probe(tiering).define("t.a", "var x;\nreturn [1][2];");
    Task task = probe.engine.evaluate(probe.world.object("sys"), List.of("$t.a();"));
    assertThat(task.failure().lines())
        .containsExactly(
            "~methoderr: Index 2 is outside a list of length 1.",
            "  ~range in $t.a(), line 2",
            "  ~methoderr in $sys.eval(), line 1");
  }
}
