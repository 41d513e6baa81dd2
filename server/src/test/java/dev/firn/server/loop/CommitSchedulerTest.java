package dev.firn.server.loop;

import static org.assertj.core.api.Assertions.assertThat;

import dev.firn.db.object.Lease;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;

class CommitSchedulerTest {
  private final List<CompletableFuture<Void>> writes = new ArrayList<>();
  private final List<String> seen = new ArrayList<>();
  private final List<Throwable> failures = new ArrayList<>();
  private boolean changed;
  private final CommitScheduler commits =
      new CommitScheduler(() -> changed, this::write, Lease.PERMANENT, () -> {}, failures::add);

  private CompletableFuture<Void> write() {
    changed = false;
    writes.add(new CompletableFuture<>());
    return writes.get(writes.size() - 1);
  }

  private void slice(boolean changes, String output) {
    changed |= changes;
    commits.hold(() -> seen.add(output));
    commits.atBoundary();
  }

  @Test
  void outputWithNoChangeBehindItGoesAtOnce() {
    slice(false, "look");
    assertThat(seen).containsExactly("look");
    assertThat(writes).isEmpty();
  }

  @Test
  void outputWaitsForEarlierChangesItMayHaveRead() {
    slice(true, "take");
    slice(false, "look");
    assertThat(seen).isEmpty();
    writes.get(0).complete(null);
    assertThat(seen).containsExactly("take", "look");
  }

  @Test
  void changesMadeDuringAWriteShareTheNextOne() {
    slice(true, "a");
    slice(true, "b");
    slice(true, "c");
    writes.get(0).complete(null);
    commits.atBoundary();
    assertThat(seen).containsExactly("a");
    writes.get(1).complete(null);
    assertThat(seen).containsExactly("a", "b", "c");
    assertThat(writes).hasSize(2);
  }

  @Test
  void aHurriedCommitStillReleasesInOrder() {
    slice(true, "a");
    slice(true, "b");
    commits.hurry();
    writes.get(1).complete(null);
    assertThat(seen).isEmpty();
    writes.get(0).complete(null);
    assertThat(seen).containsExactly("a", "b");
  }

  @Test
  void nothingIsConfirmedOrWrittenAfterAFailedWrite() {
    RuntimeException full = new RuntimeException("disk full");
    slice(true, "a");
    writes.get(0).completeExceptionally(full);
    slice(false, "b");
    slice(true, "c");
    commits.finish();
    assertThat(seen).isEmpty();
    assertThat(writes).hasSize(1);
    assertThat(failures).containsOnly(full);
  }
}
