package dev.firn.builtins.system;

import static org.assertj.core.api.Assertions.assertThat;

import dev.firn.builtins.GenesisAnswers;
import dev.firn.builtins.Scratch;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class SystemFunctionsTest {
  private final Scratch scratch = new Scratch();
  private final List<String> asked = new ArrayList<>();

  @BeforeEach
  void provideDriver() {
    scratch.engine().provide(Tunables.class, new Tunables());
    scratch.engine().provide(Driver.class, new RecordingDriver());
  }

  /** What Genesis 1.2's coldcc answered. */
  static Stream<Arguments> recorded() throws IOException {
    return GenesisAnswers.beside(SystemFunctionsTest.class);
  }

  @ParameterizedTest
  @MethodSource("recorded")
  void agreesWithGenesis(String code, String answer) {
    assertThat(scratch.eval(code)).as(code).isEqualTo(answer);
  }

  @Test
  void passesRequestsToTheDriver() {
    scratch.eval("dblog(\"hi\"); set_heartbeat(3); set_heartbeat(-2); shutdown();");
    assertThat(asked).containsExactly("log hi", "heartbeat 3", "heartbeat 0", "shutdown");
  }

  @Test
  void refusesASecondBackupAtOnce() {
    assertThat(scratch.eval("return [backup(), (| backup() |)];")).isEqualTo("[1, ~perm]");
  }

  @Test
  void limitsBelongToOneTaskAndTheRestToTheWorld() {
    scratch.eval("config('datasize, 9); config('calldepth, 9); config('cachelog, 9);");
    assertThat(scratch.eval("return [config('datasize), config('calldepth), config('cachelog)];"))
        .isEqualTo("[0, 128, 9]");
  }

  @Test
  void theCallDepthIsEnforced() {
    scratch.eval("add_method([\"arg n;\", \"return n ? (> .down(n - 1) <) : 0;\"], 'down);");
    assertThat(scratch.eval("config('calldepth, 10); return [.down(5), (| .down(20) |)];"))
        .isEqualTo("[0, ~maxdepth]");
  }

  private final class RecordingDriver implements Driver {
    @Override
    public void log(String line) {
      asked.add("log " + line);
    }

    @Override
    public void setHeartbeat(long seconds) {
      asked.add("heartbeat " + seconds);
    }

    @Override
    public boolean backup() {
      return !asked.contains("backup") && asked.add("backup");
    }

    @Override
    public void shutdown() {
      asked.add("shutdown");
    }
  }
}
