package dev.firn.builtins.time;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.zone.ZoneRules;
import java.util.Arrays;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;

class MachineZoneTest {
  private static final Path TOKYO = Path.of("/usr/share/zoneinfo/Asia/Tokyo");
  private static final long JULY = 1_783_000_000;
  private static final long JANUARY = 1_800_000_000;

  private static Zone zone(String tz) {
    return MachineZone.in(Map.of("TZ", tz));
  }

  @ParameterizedTest
  @CsvFileSource(resources = "zones.txt", delimiter = '|')
  void agreesWithLibc(String tz, long second, String text, int isSummer) {
    String value = tz == null ? "" : tz;
    assumeTrue(Files.exists(TOKYO) || !value.matches(":?\\w+/.*"), "needs the tzdata package");
    ZonedSecond time = ZonedSecond.of(second, zone(value));
    assertThat(TimeFormat.format("%F %T %z %Z", time).strip()).isEqualTo(text);
    assertThat(time.shift().isSummer()).isEqualTo(isSummer == 1);
  }

  @Test
  void readsAFileByPathOrUnderTzdirAndPassesOverABrokenOne(@TempDir Path folder)
      throws IOException {
    assumeTrue(Files.exists(TOKYO), "needs the tzdata package");
    Path file = Files.copy(TOKYO, folder.resolve("ABC3"));
    Map<String, String> environment = Map.of("TZ", "ABC3", "TZDIR", folder.toString());
    assertThat(zone(":" + file).at(JULY).abbreviation()).isEqualTo("JST");
    assertThat(MachineZone.in(environment).at(JULY).abbreviation()).isEqualTo("JST");
    Files.write(file, Arrays.copyOf(Files.readAllBytes(file), 60));
    assertThat(MachineZone.in(environment).at(JULY).abbreviation()).isEqualTo("ABC");
  }

  @Test
  void usesJavasTablesWhereThereAreNoFiles(@TempDir Path empty) {
    Zone zone = MachineZone.in(Map.of("TZ", "Europe/Berlin", "TZDIR", empty.toString()));
    assertThat(zone.at(JULY)).isEqualTo(new Zone.Shift(7200, true, "CEST"));
  }

  @Test
  void theLogGetsAZoneThatAgrees() {
    ZoneRules rules = MachineZone.forJava(zone("CET-1CEST,M3.5.0,M10.5.0/3"), JULY).getRules();
    assertThat(rules.getOffset(Instant.ofEpochSecond(JULY))).hasToString("+02:00");
    assertThat(rules.getOffset(Instant.ofEpochSecond(JANUARY))).hasToString("+01:00");
    assertThat(MachineZone.forJava(zone("GMT+3"), JULY).normalized()).hasToString("-03:00");
  }
}
