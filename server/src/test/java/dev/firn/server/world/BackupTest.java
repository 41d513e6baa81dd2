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
  void aFailedBackupIsNotCalledDoneUntilItHasBeenMade() throws IOException {
    Path disk = folder.resolve("disk");
    Files.createSymbolicLink(Files.createDirectory(home).resolve("backups"), disk);
    try (CapturedLog log = new CapturedLog(Backups.class);
        SmallWorld world = new SmallWorld(home, "backups.interval_seconds = 0")) {
      world.eval("add_method([\"arg reason; kept = reason;\"], 'backup_failed); backup();");
      world.await("kept");
      String reason = "it is a link to " + disk + ", which is missing";
      assertThat(world.eval("kept")).contains(reason);
      assertThat(log.messages).singleElement().asString().contains("failed", reason);
      assertThat(world.eval("'backup_done in calls")).isEqualTo("0");
      assertThat(world.server.status())
          .anyMatch(line -> line.matches("Backups .*FAILING.*missing"));
      Files.createDirectory(disk);
      world.await("'backup_done in calls");
      assertThat(world.server.status())
          .anyMatch(line -> line.matches("Backups +1 made, 1 failed; the newest at \\S+"));
      assertThat(backups()).hasSize(1);
      world.eval("calls = []; backup();");
      world.await("'backup_done in calls");
      assertThat(backups()).hasSize(2);
    }
  }

  @Test
  void aWorldIsServedAndMayAskAgainWhileBackupsFail() throws IOException {
    Files.writeString(Files.createDirectory(home).resolve("backups"), "in the way");
    try (CapturedLog log = new CapturedLog(Backups.class);
        SmallWorld world = new SmallWorld(home, "")) {
      SmallWorld.await(() -> !log.messages.isEmpty());
      assertThat(log.messages.get(0)).contains("it is a file, not a folder");
      world.eval("backup()");
      world.await("(| backup() |)");
      assertThat(world.eval("'backup_done in calls")).isEqualTo("0");
    }
  }

  @Test
  void theNewestBackupIsKeptAfterTheClockIsSetBack() throws IOException {
    Path ahead = Files.createDirectories(home.resolve("backups/requested-29990101T000000.000Z"));
    try (SmallWorld world = new SmallWorld(home, "backups.keep = 1")) {
      world.eval("backup()");
      world.await("'backup_done in calls");
    }
    assertThat(backups()).hasSize(1).doesNotContain(ahead);
    assertThat(WorldFolder.check(backups().get(0)).objects()).isEqualTo(2);
  }

  @Test
  void filesOnADiskThatIsNotMountedFailTheBackup() throws IOException {
    new SmallWorld(home, "").close();
    Files.createSymbolicLink(home.resolve("root"), folder.resolve("disk"));
    assertThatThrownBy(() -> WorldCopy.copy(home, folder.resolve("copy")))
        .hasMessageContaining("disk, which is missing");
    assertThat(folder.resolve("copy")).doesNotExist();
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
