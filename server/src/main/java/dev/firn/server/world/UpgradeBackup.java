package dev.firn.server.world;

import dev.firn.server.settings.Settings;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Objects;

/** The backup that is made before an upgrade. It lies with the others, and is never pruned. */
public final class UpgradeBackup {
  private UpgradeBackup() {}

  /** Gives the backup's folder. */
  public static Path make(Path world, Settings settings) throws IOException {
    BackupFolder folder =
        new BackupFolder(
            Objects.requireNonNullElse(settings.backups().folder(), world.resolve("backups")));
    folder.prepare();
    Path target = folder.next(BackupFolder.Kind.UPGRADE, Instant.now());
    WorldCopy.copy(world, settings.storeOf(world), target);
    if (target.startsWith(world)) {
      FileTrees.handToOwner(target);
    }
    return target;
  }
}
