package dev.firn.server.world;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.firn.db.store.WorldFolder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BackupTest {
  @TempDir private Path folder;
  private Path home;

  @BeforeEach
  void nameTheWorld() {
    home = folder.resolve("world");
  }

  private List<Path> backups() throws IOException {
    return FileTrees.entries(home.resolve("backups"));
  }

  @Test
  void aBackupOfARunningWorldCanBeRestored() throws IOException {
    Path copy = folder.resolve("copy");
    try (SmallWorld world = new SmallWorld(home, "")) {
      Files.writeString(home.resolve("firn.toml"), "# mine");
      world.eval(
          "kept = 'before; fmkdir(\"d\"); fopen(\"d/f\", \">\"); fwrite(\"text\"); fclose(); .spin();");
      WorldCopy.copy(home, copy);
      world.eval("kept = 'after; fremove(\"d/f\");");
    }
    Files.move(home, folder.resolve("world.old"));
    WorldCopy.copy(copy, home);
    assertThat(home.resolve("firn.toml")).hasContent("# mine");
    try (SmallWorld restored = new SmallWorld(home, "")) {
      assertThat(restored.eval("fopen(\"d/f\"); return [kept, fread()];"))
          .isEqualTo("['before, \"text\"]");
    }
  }

  @Test
  void theWorldsOwnBackupHoldsTheSliceThatAskedForIt() throws IOException {
    try (SmallWorld world = new SmallWorld(home, "")) {
      assertThat(world.eval("backup(); kept = 'same_slice; return (| backup() |);"))
          .isEqualTo("~perm");
      world.await("'backup_done in calls");
    }
    assertThat(backups()).hasSize(1);
    try (SmallWorld copy = new SmallWorld(backups().get(0), "")) {
      assertThat(copy.eval("kept")).isEqualTo("'same_slice");
    }
  }

  @Test
  void theScheduleKeepsTheNewestFewAndNothingElseIsRemoved() throws IOException {
    Files.createDirectories(home.resolve("backups/.firn-partial-left-by-a-crash/world"));
    Path mine = Files.createDirectories(home.resolve("backups/before-upgrade"));
    try (CapturedLog log = new CapturedLog(Backups.class)) {
      try (SmallWorld world =
          new SmallWorld(home, "backups = {interval_seconds = 0.02, keep = 2}")) {
        SmallWorld.await(() -> log.messages.size() >= 4);
        assertThat(world.eval("1")).isEqualTo("1");
      }
      assertThat(backups()).hasSize(3).startsWith(mine);
      assertThat(log.messages.get(log.messages.size() - 1)).endsWith(backups().get(2).toString());
    }
    assertThat(WorldFolder.check(backups().get(1)).objects()).isEqualTo(2);
  }

  @Test
  void aBackupThatFellDueWhileTheServerWasDownIsMadeAtOnce() throws IOException {
    Path last = Files.createDirectories(home.resolve("backups/scheduled-20200101T000000.000Z"));
    Files.setLastModifiedTime(last, FileTime.from(Instant.now().minus(Duration.ofHours(25))));
    try (CapturedLog log = new CapturedLog(Backups.class);
        SmallWorld world = new SmallWorld(home, "")) {
      SmallWorld.await(() -> !log.messages.isEmpty());
      assertThat(world.eval("1")).isEqualTo("1");
    }
    assertThat(backups()).hasSize(2);
  }

  @Test
  void aFailedBackupIsLoggedAndTheWorldGoesOn() throws IOException {
    try (CapturedLog log = new CapturedLog(Backups.class);
        SmallWorld world = new SmallWorld(home, "")) {
      Files.delete(home.resolve("backups"));
      Files.writeString(home.resolve("backups"), "in the way");
      world.eval("backup()");
      world.await("'backup_done in calls");
      assertThat(log.messages).singleElement().asString().contains("failed");
    }
  }

  @Test
  void linksAreCopiedAsLinksAndACopyCannotHoldItself() throws IOException {
    new SmallWorld(home, "").close();
    Files.createSymbolicLink(Files.createDirectory(home.resolve("root")).resolve("up"), folder);
    WorldCopy.copy(home, folder.resolve("copy"));
    assertThat(folder.resolve("copy/root/up")).isSymbolicLink();
    assertThatThrownBy(() -> WorldCopy.copy(home, home.resolve("root/copy")))
        .hasMessageContaining("inside");
  }
}
