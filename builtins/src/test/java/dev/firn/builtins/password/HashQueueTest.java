package dev.firn.builtins.password;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.firn.db.value.ColdError;
import dev.firn.db.value.Int;
import dev.firn.db.value.Value;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;

class HashQueueTest {
  private final List<Runnable> workers = new ArrayList<>();
  private final HashQueue queue = new HashQueue(2, workers::add);
  private final List<String> served = new ArrayList<>();

  private CompletableFuture<Value> ask(String asker, int bytes) {
    return queue.submit(asker, bytes, hasher -> Int.of(served.add(asker)));
  }

  @Test
  void askersTakeTurnsOnAFewWorkers() {
    List.of("loop", "loop", "loop", "ann", "loop", "bob").forEach(asker -> ask(asker, 8));
    ask("gone", 8).cancel(false);
    workers.forEach(Runnable::run);

    assertThat(served).containsExactly("loop", "ann", "bob", "loop", "loop", "loop");
    assertThat(workers).hasSize(2);
    ask("ann", 8);
    assertThat(workers).hasSize(3);
  }

  @Test
  void longPasswordsFillTheQueueSoonerButNeverShutOutALogin() {
    CompletableFuture<Value> huge = ask("loop", (HashQueue.PLACES - 1) << 10);
    assertThatThrownBy(() -> ask("loop", 8)).isInstanceOf(ColdError.class);
    assertThatThrownBy(() -> ask("other", 4096)).isInstanceOf(ColdError.class);
    ask("ann", 8);

    huge.cancel(false);
    ask("other", 4096);
    workers.forEach(Runnable::run);
    assertThat(served).containsExactly("ann", "other");
  }
}
