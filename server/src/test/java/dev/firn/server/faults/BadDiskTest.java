package dev.firn.server.faults;

import static org.assertj.core.api.Assertions.assertThat;

import dev.firn.db.store.WorldFolder;
import dev.firn.server.fixture.FirnProcess;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What an operator meets when the disk fails. The store's own tests try each kind of damage. */
class BadDiskTest {
  @TempDir Path world;

  @BeforeEach
  void makeWorld() throws Exception {
    Warehouse.create(world);
  }

  @Test
  void failedWriteStopsTheServerAndConfirmsNothingUnstored() {
    // Blocks of 512 bytes: room for SQLite's own library, but not for its log to grow for long.
    List<String> command = new ArrayList<>(List.of("sh", "-c", "ulimit -f 5000; exec \"$@\"", "-"));
    command.addAll(FirnProcess.command("serve", "--world", world.toString()));
    int[] confirmed;
    try (FirnProcess server = FirnProcess.launch(command)) {
      confirmed = new Crowd(server.port(), new int[Warehouse.PLAYERS], false).confirmed();
      assertThat(server.awaitExit()).isOne();
      assertThat(server.output()).contains("cannot write", "is full").doesNotContain("\tat ");
    }
    assertThat(Arrays.stream(confirmed).sum()).isPositive();
    // A player's last move may have been stored, and the server have stopped before it said so.
    int[] stored = Warehouse.audit(world);
    for (int player = 0; player < Warehouse.PLAYERS; player++) {
      assertThat(stored[player]).isBetween(confirmed[player], confirmed[player] + 1);
    }
  }

  @Test
  void damagedWorldIsRefusedUntouched() throws Exception {
    Path store = world.resolve(WorldFolder.STORE);
    byte[] damaged = Files.readAllBytes(store);
    Arrays.fill(damaged, damaged.length / 2, damaged.length / 2 + 5000, (byte) 0);
    Files.write(store, damaged);
    for (String command : List.of("serve", "check")) {
      try (FirnProcess firn = FirnProcess.start(command, "--world", world.toString())) {
        assertThat(firn.awaitExit()).isOne();
        assertThat(firn.output()).hasLineCount(1).contains("is damaged", "copy a backup");
      }
    }
    assertThat(store).hasBinaryContent(damaged);
  }
}
