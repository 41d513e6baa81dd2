package dev.firn.server.loop;

import static org.assertj.core.api.Assertions.assertThat;

import dev.firn.builtins.Catalog;
import dev.firn.db.object.Database;
import dev.firn.db.object.Dialect;
import dev.firn.lang.task.Engine;
import dev.firn.lang.task.EngineOptions;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(60)
class WorldLoopTest {
  @Test
  void workThatQueuedBehindASlowSliceGoesBeforeWhatIsDue() throws InterruptedException {
    Database database = Database.inMemory(Dialect.CLASSIC);
    WorldLoop loop =
        new WorldLoop(
            database,
            thread ->
                new Engine(database, Catalog.of(Dialect.CLASSIC), EngineOptions.SERVING, thread));
    BlockingQueue<String> order = new LinkedBlockingQueue<>();
    loop.execute(
        () -> {
          loop.clock().after(0, () -> order.add("due"));
          loop.execute(() -> order.add("queued"));
          new CompletableFuture<>().completeOnTimeout(0, 80, TimeUnit.MILLISECONDS).join();
        });
    loop.start();
    try {
      assertThat(order.take()).isEqualTo("queued");
      assertThat(order.take()).isEqualTo("due");
    } finally {
      loop.stop();
      loop.ended().join();
    }
  }
}
