package dev.firn.server.faults;

import static org.assertj.core.api.Assertions.assertThat;

import dev.firn.server.fixture.TestClient;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;

/** The warehouse's players, each on a thread, moving items until the server is gone. */
final class Crowd {
  private final List<CompletableFuture<Integer>> players = new ArrayList<>();
  private final Semaphore confirmations = new Semaphore(0);

  /** Each player goes on from the moves that the world holds. */
  Crowd(int port, int[] held, boolean backsUp) {
    for (int i = 0; i < held.length; i++) {
      int player = i;
      TestClient client = new TestClient(port);
      players.add(
          CompletableFuture.supplyAsync(
              () -> play(client, player, held[player], backsUp), work -> new Thread(work).start()));
    }
  }

  private int play(TestClient client, int player, int held, boolean backsUp) {
    int confirmed = held;
    try (client) {
      while (true) {
        client.send(Move.of(player, confirmed + 1).command(backsUp));
        assertThat(client.expect("moved")).isEqualTo("moved " + (confirmed + 1));
        confirmed++;
        confirmations.release();
      }
    } catch (UncheckedIOException serverIsGone) {
      return confirmed;
    }
  }

  void awaitMoves(int count) throws InterruptedException {
    assertThat(confirmations.tryAcquire(count, 2, TimeUnit.MINUTES)).as("play goes on").isTrue();
  }

  /** The same, counting from now. */
  void awaitMoreMoves(int count) throws InterruptedException {
    confirmations.drainPermits();
    awaitMoves(count);
  }

  /** Once the server is gone: the last move that each player saw confirmed. */
  int[] confirmed() {
    return players.stream().mapToInt(CompletableFuture::join).toArray();
  }
}
