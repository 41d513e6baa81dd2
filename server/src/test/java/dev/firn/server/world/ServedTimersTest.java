package dev.firn.server.world;

import static org.assertj.core.api.Assertions.assertThat;

import dev.firn.lang.clock.WorldClock;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Timers and the heartbeat in a served world, across restarts and settings of the wall clock. */
class ServedTimersTest {
  @TempDir Path folder;
  private Server server;

  @BeforeEach
  void serve() {
    new SmallWorld(folder, "").close();
    start(Duration.ZERO);
    eval("add_method([\"arg what; calls += [what];\"], 'note);");
  }

  @AfterEach
  void stop() {
    server.close();
  }

  /** Starts on a clock that stands still, and is so far from the machine's. */
  private void start(Duration ahead) {
    server = Server.open(folder, SmallWorld.settings(""));
    onClock(WorldClock::freeze);
    onClock(clock -> clock.shiftWall(ahead));
    server.startWorld();
  }

  private void restart(Duration ahead) {
    server.close();
    start(ahead);
  }

  private void onClock(Consumer<WorldClock> action) {
    CompletableFuture.runAsync(() -> action.accept(server.loop().engine().clock()), server.loop())
        .join();
  }

  private String eval(String code) {
    return SmallWorld.eval(server, code);
  }

  /** What was noted since startup(). */
  private String notedAfter(Duration time) {
    onClock(
        clock -> {
          runPaused();
          clock.advance(time, this::runPaused);
        });
    return eval("sublist(calls, 2)");
  }

  private void runPaused() {
    while (server.loop().engine().hasPaused()) {
      server.loop().engine().runNextPaused();
    }
  }

  @Test
  void whatFellDueMeanwhileFiresAfterStartupInOrderAndOnce() {
    eval("add_method([\"arg options; pause(); pause(); calls = [options];\"], 'startup);");
    eval("set_timer($sys, 'note, ['third], 3000); set_timer($sys, 'note, ['hourly], 2000, 3600);");
    eval("set_timer($sys, 'note, ['first], 1000); set_timer($sys, 'note, ['later], 90000);");
    restart(Duration.ofDays(1));
    assertThat(notedAfter(Duration.ZERO)).isEqualTo("['first, 'hourly, 'third]");
    assertThat(Double.parseDouble(eval("timer_info(2)['remaining]"))).isBetween(1700.0, 2000.0);
    assertThat(server.status()).anyMatch(line -> line.matches("Timers +2 set; 3 fired.*"));
    restart(Duration.ofDays(1));
    assertThat(notedAfter(Duration.ZERO)).isEqualTo("[]");
  }

  @Test
  void aStartupThatNeverEndsOnlyDelaysThem() {
    eval("add_method([\"arg options; calls = [options]; suspend();\"], 'startup);");
    eval("set_timer($sys, 'note, ['rang], 1000);");
    restart(Duration.ofDays(1));
    assertThat(notedAfter(Duration.ofSeconds(9))).isEqualTo("[]");
    assertThat(notedAfter(Duration.ofSeconds(1))).isEqualTo("['rang]");
  }

  @Test
  void noneFiresUnderAnOfflineConsole() {
    server.close();
    server = Server.openOffline(folder, SmallWorld.settings(""));
    eval("set_timer($sys, 'note, ['rang], 0);");
    assertThat(notedAfter(Duration.ofHours(1))).isEqualTo("[]");
  }

  @Test
  void aWallClockThatWasSetWhileServingStaysAllowedForAfterARestart() {
    eval("set_timer($sys, 'note, ['rang], 1000);");
    onClock(clock -> clock.shiftWall(Duration.ofDays(1)));
    restart(Duration.ofDays(1));
    assertThat(notedAfter(Duration.ofSeconds(500))).isEqualTo("[]");
    assertThat(notedAfter(Duration.ofSeconds(501))).isEqualTo("['rang]");
  }

  @Test
  void aWallClockThatWasSetBackWhileDownDelaysNothing() {
    restart(Duration.ofDays(1));
    eval("set_timer($sys, 'note, ['rang], 1000);");
    notedAfter(Duration.ofSeconds(400));
    restart(Duration.ZERO);
    assertThat(notedAfter(Duration.ofSeconds(500))).isEqualTo("[]");
    assertThat(notedAfter(Duration.ofSeconds(101))).isEqualTo("['rang]");
  }

  @Test
  void theHeartBeatsOnWhenTheWallClockJumpsEitherWay() {
    eval("set_heartbeat(60);");
    notedAfter(Duration.ofMinutes(1));
    for (int hours : new int[] {-1, 2}) {
      onClock(clock -> clock.shiftWall(Duration.ofHours(hours)));
      eval("calls = [0];");
      assertThat(notedAfter(Duration.ofMinutes(2))).isEqualTo("['heartbeat, 'heartbeat]");
    }
  }

  @Test
  void aStormLetsOthersHaveTheWorld() {
    eval("add_method([\"kept++; if (calls) set_timer($sys, 'storm, [], 0);\"], 'storm);");
    server.close();
    server = Server.start(folder, SmallWorld.settings(""), "");
    eval("var i; for i in [1 .. 500] set_timer($sys, 'storm, [], 0);");
    SmallWorld.await(() -> eval("kept > 2000").equals("1"));
    eval("calls = [];");
    SmallWorld.await(() -> eval("timers($sys)").equals("[]"));
  }
}
