package dev.firn.server.toml;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.time.DayOfWeek;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;

class SectionTest {
  private static Section parse(String text) {
    return Section.parse(Path.of("/etc/firn.toml"), text);
  }

  @Test
  void givesTypedValuesOrDefaults() {
    Section top = parse("n = 3\nt = 0.5\nday = \"friday\"\nkey = \"tls/key.pem\"\nl = [\"a\"]");
    assertThat(top.integer("n", 1, 0, 9)).isEqualTo(3);
    assertThat(top.seconds("t", Duration.ZERO)).hasMillis(500);
    assertThat(top.choice("day", DayOfWeek.MONDAY)).isEqualTo(DayOfWeek.FRIDAY);
    assertThat(top.path("key")).isEqualTo(Path.of("/etc/tls/key.pem"));
    assertThat(top.strings("l", List.of())).containsExactly("a");
    assertThat(top.section("absent").bool("on", true)).isTrue();
    top.refuseUnknownKeys();
  }

  @Test
  void refusesAWrongValueWithItsLine() {
    Section limits = parse("\n[limits]\ntasks = \"many\"\ndepth = 10").section("limits");
    assertThatThrownBy(() -> limits.integer("tasks", 1, 1, 9))
        .hasMessage(
            "/etc/firn.toml:3: limits.tasks is \"many\", but must be a whole number from 1 to 9");
    assertThatThrownBy(() -> limits.integer("depth", 1, 1, 9))
        .hasMessageStartingWith("/etc/firn.toml:4: limits.depth is 10");
  }

  @Test
  void refusesAKeyThatNoReaderAskedFor() {
    Section top = parse("[[listener]]\nport = 1\n[[listener]]\nprot = 2");
    top.sections("listener").forEach(listener -> listener.integer("port", 0, 0, 9));
    assertThatThrownBy(top::refuseUnknownKeys)
        .hasMessage("/etc/firn.toml:4: listener.prot is not a setting; here there are port");
  }

  @Test
  void blamesTheTableForAMissingKey() {
    Section second = parse("[[listener]]\n\n[[listener]]\n").sections("listener").get(1);
    assertThat(second.error("port", "is missing"))
        .hasMessage("/etc/firn.toml:3: listener.port is missing");
  }

  @Test
  void refusesBadSyntaxWithItsLine() {
    assertThatThrownBy(() -> parse("a = 1\nb = = 2")).hasMessageStartingWith("/etc/firn.toml:2: ");
  }
}
