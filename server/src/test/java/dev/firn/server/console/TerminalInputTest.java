package dev.firn.server.console;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.FutureTask;
import org.jline.terminal.Size;
import org.jline.terminal.impl.LineDisciplineTerminal;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** The line editor, on a terminal that exists only in memory. */
@Timeout(120)
class TerminalInputTest {
  private static final String CONTROL_P = "\020";

  @TempDir Path world;

  private final ByteArrayOutputStream screen = new ByteArrayOutputStream();
  private LineDisciplineTerminal terminal;
  private TerminalInput input;

  @BeforeEach
  void open() throws IOException {
    terminal = new LineDisciplineTerminal("test", "xterm", screen, UTF_8);
    terminal.setSize(new Size(80, 24));
    input = new TerminalInput(terminal, start -> List.of("match_regexp("), world);
  }

  @AfterEach
  void close() throws IOException {
    input.close();
  }

  /** Types once the prompt shows: until then the terminal itself would echo and edit. */
  private String type(Callable<String> reading, String keys) throws Exception {
    screen.reset();
    FutureTask<String> read = new FutureTask<>(reading);
    new Thread(read).start();
    while (!screen.toString(UTF_8).matches("(?s).*(firn>|password:).*")) {
      Thread.sleep(5);
    }
    terminal.processInputBytes(keys.getBytes(UTF_8));
    return read.get();
  }

  @Test
  void tabCompletesAndAnOpenBracketAsksForMore() throws Exception {
    assertThat(type(input::entry, "match_r\t\"\\\\.!\",\r\"x\")\r"))
        .isEqualTo("match_regexp(\"\\\\.!\",\n\"x\")");
  }

  @Test
  void historyOutlivesTheConsoleAndHoldsNoPassword() throws Exception {
    type(input::entry, "status\r");
    type(input::entry, "password wren secret\r");
    close();
    open();
    assertThat(type(input::entry, CONTROL_P + "\r")).isEqualTo("status");
    Path history = world.resolve("console.history");
    assertThat(history).content().doesNotContain("secret");
    assertThat(Files.getPosixFilePermissions(history))
        .isEqualTo(PosixFilePermissions.fromString("rw-------"));
  }

  @Test
  void aNewPasswordIsAskedTwiceAndNeverShown() throws Exception {
    assertThat(type(input::newPassword, "secret\rsecret\r")).isEqualTo("secret");
    assertThat(screen.toString(UTF_8)).doesNotContain("secret");
    assertThat(type(input::newPassword, "secret\rsecert\r")).isNull();
  }
}
