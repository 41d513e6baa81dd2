package dev.firn.server.faults;

import static org.assertj.core.api.Assertions.assertThat;

import dev.firn.db.store.WorldStore;
import dev.firn.server.fixture.FirnProcess;
import java.io.File;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Kills a busy server with SIGKILL, over and over on one world. {@code -Dfirn.kills=200} asks for
 * more rounds.
 */
class KillTest {
  private static final int ROUNDS = Integer.getInteger("firn.kills", 3);

  @TempDir Path world;

  private final Random random = new Random(7);
  private final Set<String> backupsSeen = new HashSet<>();
  private long startMillis;
  private int killsInBackups;
  private int killsBeforeConfirming;
  private int backupsAudited;

  @Test
  void confirmedMovesSurviveAndNoneIsHalfDone() throws Exception {
    Warehouse.create(world);
    int[] held = new int[Warehouse.PLAYERS];
    for (int round = 0; round < ROUNDS; round++) {
      int[] confirmed = playUntilKilled(held, round % 2 == 1);
      if (round % 10 == 2) {
        killWhileStarting();
      }
      held = Warehouse.audit(world);
      for (int player = 0; player < held.length; player++) {
        // Each had one move under way, which may have been stored and not yet confirmed.
        assertThat(held[player] - confirmed[player]).as("round %d", round).isBetween(0, 1);
      }
      killsBeforeConfirming += Arrays.equals(held, confirmed) ? 0 : 1;
      auditBackups();
    }
    try (FirnProcess check = FirnProcess.start("check", "--world", world.toString())) {
      assertThat(check.awaitExit()).as(check.output()).isZero();
      assertThat(check.output()).contains("is sound");
    }
    assertThat(Warehouse.bellsRung(WorldStore.inFolder(world))).isPositive();
    System.out.printf(
        "%d kills, %d between a commit and its confirmation and %d during a backup;"
            + " %d moves held; %d timers fired; %d backups audited%n",
        ROUNDS,
        killsBeforeConfirming,
        killsInBackups,
        Arrays.stream(held).sum(),
        Warehouse.bellsRung(WorldStore.inFolder(world)),
        backupsAudited);
  }

  private int[] playUntilKilled(int[] held, boolean backsUp) throws InterruptedException {
    long start = System.nanoTime();
    Crowd crowd;
    try (FirnProcess server = FirnProcess.serve(world)) {
      int port = server.port();
      startMillis = (System.nanoTime() - start) / 1_000_000;
      crowd = new Crowd(port, held, backsUp);
      crowd.awaitMoves(1 + random.nextInt(600));
      Thread.sleep(random.nextInt(50));
    }
    return crowd.confirmed();
  }

  /** A start recovers the log that the last kill left. */
  private void killWhileStarting() throws InterruptedException {
    try (FirnProcess server = FirnProcess.serve(world)) {
      Thread.sleep((long) (startMillis * (0.4 + 0.6 * random.nextDouble())));
      server.kill();
    }
  }

  /** Whatever has the name of a backup must be a whole world. */
  private void auditBackups() {
    boolean wasBackingUp = false;
    for (File backup : world.resolve("backups").toFile().listFiles()) {
      if (backupsSeen.add(backup.getName())) {
        if (backup.isHidden()) {
          wasBackingUp = true;
        } else {
          Warehouse.audit(backup.toPath());
          backupsAudited++;
        }
      }
    }
    killsInBackups += wasBackingUp ? 1 : 0;
  }
}
