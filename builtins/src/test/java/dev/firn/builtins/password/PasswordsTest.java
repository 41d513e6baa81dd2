package dev.firn.builtins.password;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import dev.firn.builtins.Catalog;
import dev.firn.builtins.Scratch;
import dev.firn.db.object.Access;
import dev.firn.db.object.ColdObject;
import dev.firn.db.object.Dialect;
import dev.firn.db.object.MethodFlag;
import dev.firn.db.value.ErrorCode;
import dev.firn.db.value.Symbol;
import dev.firn.lang.task.Engine;
import dev.firn.lang.task.EngineOptions;
import dev.firn.lang.task.Task;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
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

  /** Made by Firn 0.1.0. */
  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      textBlock =
          """
          ""                  => zKY5mTgJxOBFy4ajhGcCKw$7RJACJaeptgqIlyPqUsu1/otDrAQDtrBIZeSRHdT5jQ
          "sésame 🦜"         => ZbgQh3myz/VwniCagZeVkA$6YpGodft+dwP/3eAEyP9/3vJ1qd6IyGd4ZPgBUHX3uk
          pad("x", 88, "x")   => iT4CjjAu8AXa9M8VpiU1bQ$qcbX22iPWzqa/TiOtP6pyQlDYxaP9Oyv8Mj3q+Gc2LY
          pad("y", 5000, "y") => hIgCxpRmqh6RMo0cHbpemg$oUChlm304LWXJBVyDZ2Ml1x5QF8hrYvNo72E5HRAwtc
          "a"                 => c2FsdHNhbHQ$cXLq210MUVEmli2OHmkeC1TGRuesw0/sKlgihzHGo2Q
          """)
  void storedHashesStillMatch(String password, String saltAndHash) {
    String hash = "\"$argon2id$v=19$m=19456,t=2,p=1$" + saltAndHash + "\"";
    assertThat(scratch.eval("return match_crypted(" + hash + ", " + password + ");"))
        .isEqualTo("1");
  }

  @Test
  void aWorkersLaterHashesTakeNextToNoMemory() {
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    Argon2Hash hasher = new Argon2Hash();
    String first = hasher.withNewSalt(new byte[] {1});
    long before = threads.getCurrentThreadAllocatedBytes();

    assertThat(hasher.like(first, new byte[] {1})).isEqualTo(first);
    assertThat(threads.getCurrentThreadAllocatedBytes() - before).isLessThan(2 << 20);
  }

  @Test
  void forkedLoopsNeitherFillTheQueueNorGoBeforeALogin() throws Exception {
    Engine engine =
        new Engine(
            scratch.database(), Catalog.of(Dialect.CLASSIC), EngineOptions.SERVING, Runnable::run);
    List<Runnable> workers = new ArrayList<>();
    engine.local(HashQueue.class, () -> new HashQueue(1, workers::add));
    List<ErrorCode> failures = new ArrayList<>();
    engine.onFailure(task -> failures.add(task.failure().code()));
    for (int i = 0; i < HashQueue.PLACES_EACH + 5; i++) {
      ColdObject toy = scratch.object("toy" + i);
      toy.putMethod(
          Symbol.of("spin"),
          List.of("while (1) crypt(\"x\");"),
          Access.PUBLIC,
          Set.of(MethodFlag.FORKED),
          null);
      engine.evaluate(toy, List.of(".spin();"));
      engine.runNextPaused();
    }
    assertThat(failures).hasSize(5).containsOnly(ErrorCode.LIMIT);

    Task login = engine.evaluate(scratch.object("session"), List.of("return crypt(\"secret\");"));
    List<Task> loops = new ArrayList<>(engine.tasks());
    loops.remove(login);
    login.whenDone(() -> loops.forEach(engine::cancel));
    workers.get(0).run();

    assertThat(login.result().toString()).startsWith(Argon2Hash.PREFIX);
    assertThat(engine.taskCount()).isZero();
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
