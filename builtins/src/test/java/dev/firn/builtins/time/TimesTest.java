package dev.firn.builtins.time;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.firn.db.value.Literals;
import java.time.ZoneId;
import org.junit.jupiter.api.Test;

class TimesTest {
  private static final ZonedSecond SUMMER =
      ZonedSecond.of(1_000_000_000, Zone.of(ZoneId.of("America/St_Johns")));

  @Test
  void showsAZoneWithSummerTimeAndAHalfHour() {
    assertThat(TimeFormat.format("%c %Z %z", SUMMER))
        .isEqualTo("Sat Sep  8 23:16:40 2001 NDT -0230");
    assertThat(Literals.of(Times.fields(SUMMER), id -> null))
        .isEqualTo("[1000000000, 40, 16, 23, 8, 9, 101, 7, 251, 1, \"NDT\", -9000]");
  }

  @Test
  void leavesAnUnknownDirectiveAsItIs() {
    assertThat(TimeFormat.format("%q %😀 %", SUMMER)).isEqualTo("%q %😀 %");
  }

  @Test
  void refusesALongResult() {
    assertThatThrownBy(() -> TimeFormat.format("%c%c%c%c", SUMMER)).hasMessageContaining("over 79");
  }
}
