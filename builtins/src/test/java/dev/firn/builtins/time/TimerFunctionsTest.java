package dev.firn.builtins.time;

import static org.assertj.core.api.Assertions.assertThat;

import dev.firn.builtins.Scratch;
import dev.firn.db.object.Access;
import dev.firn.db.object.Dialect;
import dev.firn.db.value.Symbol;
import dev.firn.lang.clock.WorldClock;
import dev.firn.lang.task.Engine;
import dev.firn.lang.task.EngineOptions;
import dev.firn.lang.timer.TimerScheduler;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TimerFunctionsTest {
  private final Scratch world = new Scratch(Dialect.CLASSIC, EngineOptions.SERVING);
  private final Engine engine = world.engine();
  private final WorldClock clock = engine.clock();
  private final List<String> log = new ArrayList<>();

  @BeforeEach
  void build() {
    clock.freeze();
    world.object("wren");
    world.eval("add_var('heard); add_var('start); set_var('heard, []);");
    world.eval("set_var('start, steady_time());");
    define("sys", "hear", "arg what; heard += [what];");
    define("sys", "elapsed", "return toint((steady_time() - start) * 1000 + 0.5);");
    define("sys", "cancel", "arg id; cancel_timer(id);");
    define("bell", "ring", "arg @args; $sys.hear([$sys.elapsed(), @args]);");
    TimerScheduler.of(engine).onTrouble(log::add);
    TimerScheduler.of(engine).start();
  }

  private void define(String object, String method, String code) {
    define(object, method, code, Access.PUBLIC);
  }

  private void define(String object, String method, String code, Access access) {
    world.object(object).putMethod(Symbol.of(method), List.of(code), access, Set.of(), null);
  }

  private String heardWithin(double seconds) {
    clock.advance(Duration.ofMillis((long) (seconds * 1000)), () -> world.eval(""));
    return world.eval("var all; all = heard; heard = []; return all;");
  }

  @Test
  void timersFireOnceInOrderAndTiesAsTheyWereSet() {
    world.eval("set_timer($bell, 'ring, ['late], 5); set_timer($bell, 'ring, ['first], 0.25);");
    world.eval("set_timer($bell, 'ring, ['second], 0.25); set_timer($bell, 'ring, ['now], 0);");
    assertThat(heardWithin(4.999)).isEqualTo("[[0, 'now], [250, 'first], [250, 'second]]");
    assertThat(heardWithin(100)).isEqualTo("[[5000, 'late]]");
    assertThat(world.eval("return [timers($bell), timer_info(1)];")).isEqualTo("[[], 0]");
  }

  @Test
  void aRepeatingTimerPassesOverWhatItMissedAndDoesNotDrift() {
    world.eval("set_timer($bell, 'ring, [], 1, 10);");
    assertThat(heardWithin(12)).isEqualTo("[[1000], [11000]]");
    clock.skip(Duration.ofMillis(45_500));
    assertThat(heardWithin(15)).isEqualTo("[[57500], [61000], [71000]]");
  }

  @Test
  void settingTheWallClockMovesNoTimer() {
    world.eval("set_timer($bell, 'ring, [], 10, 10);");
    clock.shiftWall(Duration.ofDays(1));
    assertThat(heardWithin(15)).isEqualTo("[[10000]]");
    clock.shiftWall(Duration.ofDays(-400));
    assertThat(world.eval("return timer_info(1)['due] - time();")).isEqualTo("5");
    assertThat(heardWithin(10)).isEqualTo("[[20000]]");
  }

  @Test
  void theObjectCallsItselfWithNobodyElsesRights() {
    define("root", "who", "$sys.hear([sender(), caller(), user()]);", Access.PROTECTED);
    world.eval("set_user(); set_timer($bell, 'who, [], 1);");
    assertThat(heardWithin(1)).isEqualTo("[[$bell, $bell, 0]]");
  }

  @Test
  void accessIsCheckedAgainAtEachFiring() {
    define("root", "ring", "$sys.hear('secret);", Access.PRIVATE);
    world.eval("set_timer($bell, 'ring, [], 1);");
    world.object("bell").removeMethod(Symbol.of("ring"));
    assertThat(heardWithin(1)).isEqualTo("[]");
    assertThat(log).singleElement().asString().contains("Timer 1", "is private to $root");
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '`',
      textBlock =
          """
          $bell, 'ring, [], "5" => ~type
          $bell, 'ring, [], 5, [] => ~type
          $bell, "ring", [], 5 => ~type
          $bell, 'ring, [], -0.001 => ~range
          $bell, 'ring, [], 9223372036854775807 => ~range
          $bell, 'ring, [], 5, -1 => ~range
          $bell, 'ring, [], 5, 0.0000001 => ~range
          $bell, 'ring, ["x" * 20000], 5 => ~range
          $bell, 'rung, [], 5 => ~methodnf
          $bell, 'for_driver, [], 5 => ~methodnf
          $bell, 'for_root, [], 5 => ~methodnf
          $bell, 'for_frob, [], 5 => ~methodnf
          #99, 'ring, [], 5 => ~objnf
          $bell, 'ring, [], 5, 0, #99 => ~objnf
          """)
  void badArgumentsAreRefusedAtOnce(String arguments, String error) {
    for (Access access : Access.values()) {
      define("bell", "for_" + access.label(), "", access);
    }
    assertThat(world.eval("set_timer(" + arguments + ");")).isEqualTo(error);
    assertThat(world.database().timers().totals().count()).isZero();
  }

  @Test
  void onlySysMaySetOneAtFirst() {
    define("bell", "wind", "(> set_timer(this(), 'ring, [], 1) <);");
    assertThat(world.eval("(> $bell.wind() <);")).isEqualTo("~perm");
  }

  @Test
  void timersAreListedCountedAndCancelled() {
    world.eval("set_timer($bell, 'ring, [7], 9, 2.5, $wren); set_timer($bell, 'ring, [], 3);");
    assertThat(world.eval("return dict_del(timer_info(1), 'due);"))
        .isEqualTo(
            "#[['id, 1], ['object, $bell], ['method, 'ring], ['args, [7]], ['remaining, 9.0],"
                + " ['period, 2.5], ['owner, $wren], ['failures, 0]]");
    assertThat(world.eval("return [timers($bell), owned_timers($wren), timer_count($bell)];"))
        .isEqualTo("[[2, 1], [1], 1]");
    assertThat(world.eval("set_timer_owner(2, $wren); return timer_count($wren);")).isEqualTo("2");
    assertThat(world.eval("return [cancel_timer(2), cancel_timer(2), timer_count($wren)];"))
        .isEqualTo("[1, 0, 1]");
    world.database().destroy(world.object("bell"));
    assertThat(world.eval("return timer_count($wren);")).isEqualTo("0");
    assertThat(heardWithin(60)).isEqualTo("[]");
  }

  @Test
  void aTimerMayCancelItselfOrDestroyItsObject() {
    define("bell", "once", "$sys.hear('once); $sys.cancel(1);");
    define("candle", "burn", "$sys.hear('burnt); destroy();");
    world.eval("set_timer($bell, 'once, [], 1, 1); set_timer($candle, 'burn, [], 2, 1);");
    assertThat(heardWithin(10)).isEqualTo("['once, 'burnt]");
    assertThat(world.database().timers().totals().count()).isZero();
  }

  @Test
  void oneThatSetsItselfAgainAtOnceLetsTimePass() {
    define("sys", "again", "heard += [.elapsed()]; set_timer($sys, 'again, [], 0);");
    world.eval("set_timer($sys, 'again, [], 0);");
    assertThat(heardWithin(0.003)).isEqualTo("[0, 1, 2, 3]");
  }

  @Test
  void anOwnersSlowTimersGetTheShortSliceAndLetOthersGoFirst() {
    define("root", "declare", "add_var('owner); add_var('owned); add_var('quota);");
    define("root", "give", "arg who; set_var('owner, who);");
    define("hog", "spin", "$sys.hear('hog); atomic(1); while (1) refresh();");
    world.eval("$root.declare(); $hog.give($wren);");
    world.eval("track_owners('owner, 'owned, 'quota, #[['slice, 0.12]]);");
    world.eval("var i; for i in [1 .. 4] set_timer($hog, 'spin, [], 1, 0, $wren);");
    world.eval("set_timer($sys, 'hear, ['other], 1);");
    clock.advance(Duration.ofSeconds(1), () -> {});
    while (engine.hasPaused()) {
      engine.runNextPaused();
    }
    assertThat(heardWithin(0)).contains("'other").endsWith("'hog]").hasSize(32);
    assertThat(world.database().timers().totals().count()).isZero();
  }

  @Test
  void failuresAreReportedAndFiveRunningStopATimer() {
    define(
        "sys",
        "timer_failed",
        "arg timer, trace, stopped; heard += [[timer['failures], trace[1][1], stopped]];",
        Access.DRIVER);
    define("bell", "crack", "pause(); return 1 / ($sys.elapsed() == 3000);");
    world.eval("set_timer($bell, 'crack, [], 1, 1);");
    assertThat(heardWithin(3)).isEqualTo("[[1, ~div, 0], [2, ~div, 0]]");
    assertThat(heardWithin(60))
        .isEqualTo("[[1, ~div, 0], [2, ~div, 0], [3, ~div, 0], [4, ~div, 0], [5, ~div, 1]]");
    assertThat(log).containsExactly("Stopped timer 1, $bell.crack, which failed 5 times running");
  }
}
