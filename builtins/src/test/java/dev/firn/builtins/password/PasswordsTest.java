package dev.firn.builtins.password;

import static org.assertj.core.api.Assertions.assertThat;

import dev.firn.builtins.Catalog;
import dev.firn.builtins.Scratch;
import dev.firn.db.object.Dialect;
import dev.firn.lang.task.Engine;
import dev.firn.lang.task.EngineOptions;
import dev.firn.lang.task.Task;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PasswordsTest {
  private final Scratch scratch = new Scratch();

  @Test
  void aNewHashIsSaltedArgon2idAndMatchesOnlyItsPassword() {
    String answer =
        scratch.eval(
            """
            var h;
            h = crypt("sésame");
            return [pad(h, 10), match_crypted(h, "sésame"), match_crypted(h, "Sésame"),
                    strcmp(crypt("sésame", h), h), crypt("sésame") == h];
            """);

    assertThat(answer).isEqualTo("[\"$argon2id$\", 1, 0, 0, 0]");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "abDES0hash",
        "$argon2id$",
        "$argon2id$v=19$m=4000000,t=2,p=1$c2FsdHNhbHQ$AAAA",
        "$argon2id$v=19$m=19456,t=2,p=1$!!!!$AAAA",
        "$argon2id$v=19$m=19456,t=2,p=1$AA$AAAA"
      })
  void aMadeUpHashIsRefused(String hash) {
    assertThat(scratch.eval("return match_crypted(\"" + hash + "\", \"x\");")).isEqualTo("~type");
  }

  /** Recorded from Genesis. Fourteen characters meet the fault in the padding of its SHA-1. */
  @ParameterizedTest
  @CsvSource({
    "hello, $2$ab$NPko6VyUpamNxZMQsSOp.u/z.wD",
    "'', $2$ab$MuFE9cXegI1PnhehFLdm9LcKIhB",
    "fourteen chars, $2$saltsalt$TpRIWppmI1knm9sxygPpMEctaJD"
  })
  void importedPlayersCanLogIn(String password, String hash) {
    String call = "match_crypted(\"" + hash + "\", \"" + password;

    assertThat(scratch.eval("return [" + call + "\"), " + call + "x\")];")).isEqualTo("[1, 0]");
  }

  @Test
  void theWorldGoesOnWhileAPasswordIsHashed() throws Exception {
    BlockingQueue<Runnable> worldThread = new LinkedBlockingQueue<>();
    Engine engine =
        new Engine(
            scratch.database(),
            Catalog.of(Dialect.CLASSIC),
            EngineOptions.SERVING,
            worldThread::add);

    Task task = engine.evaluate(scratch.object("sys"), List.of("return crypt(\"secret\");"));

    assertThat(task.state().hasEnded()).isFalse();
    while (!task.state().hasEnded()) {
      worldThread.poll(2, TimeUnit.MINUTES).run();
    }
    assertThat(task.result().toString()).startsWith(Argon2Hash.PREFIX);
  }
}
