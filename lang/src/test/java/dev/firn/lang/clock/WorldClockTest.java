package dev.firn.lang.clock;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class WorldClockTest {
  private static final long SECOND = 1_000_000_000;

  private final WorldClock clock = new WorldClock();
  private final List<String> heard = new ArrayList<>();
  private Instant start;

  @BeforeEach
  void freeze() {
    clock.freeze();
    start = clock.instant();
  }

  private void hear(String what) {
    heard.add(what + "@" + Duration.between(start, clock.instant()).toSeconds());
  }

  private void tick() {
    hear("tick");
    clock.after(2 * SECOND, this::tick);
  }

  @Test
  void advancingRunsEachActionAtItsOwnTime() {
    clock.after(2 * SECOND, this::tick);
    clock.after(3 * SECOND, () -> hear("first"));
    clock.after(3 * SECOND, () -> hear("second"));
    clock.after(SECOND, () -> hear("cancelled")).cancel();
    clock.after(Long.MAX_VALUE, () -> hear("never"));
    clock.advance(Duration.ofSeconds(5), () -> {});
    hear("end");
    assertThat(heard).containsExactly("tick@2", "first@3", "second@3", "tick@4", "end@5");
  }

  @Test
  void settingTheWallTimeMovesNoWait() {
    clock.after(SECOND, () -> hear("due"));
    clock.shiftWall(Duration.ofHours(1));
    assertThat(clock.nanosToNext()).isEqualTo(SECOND);
    clock.shiftWall(Duration.ofHours(-2));
    clock.skip(Duration.ofSeconds(1));
    assertThat(heard).isEmpty();
    clock.runNextDue();
    assertThat(heard).containsExactly("due@-3599");
  }
}
