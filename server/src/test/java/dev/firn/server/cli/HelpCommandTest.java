package dev.firn.server.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HelpCommandTest {
  private final StringWriter out = new StringWriter();
  private final StringWriter err = new StringWriter();

  private int firn(String line) {
    return Main.run(line.split(" "), new PrintWriter(out), new PrintWriter(err));
  }

  @ParameterizedTest
  @CsvSource({
    "help, --help",
    "help serve, serve --help",
    "help eval, eval --help",
    "help help, help --help"
  })
  void saysWhatTheOptionSays(String command, String option) {
    assertThat(firn(command)).isZero();
    String help = out.toString();
    assertThat(help).startsWith("Usage: firn");
    assertThat(firn(option)).isZero();
    assertThat(out.toString()).isEqualTo(help + help);
  }

  @ParameterizedTest
  @CsvSource({
    "sevre, serve",
    "serv --port 1, serve",
    "help improt, import",
    "cons, console",
    "BACKUP, backup",
    "hlep, help",
    "server, serve"
  })
  void suggestsTheNearestCommand(String line, String meant) {
    assertThat(firn(line)).isEqualTo(2);
    assertThat(err.toString())
        .startsWith("firn: there is no command")
        .contains("did you mean \"" + meant + "\"?");
    assertThat(out.toString()).isEmpty();
  }

  @Test
  void suggestsNothingWhenNothingIsNear() {
    assertThat(firn("xylophone")).isEqualTo(2);
    assertThat(err.toString().lines())
        .containsExactly("firn: there is no command \"xylophone\"", "Try 'firn --help'.");
  }
}
