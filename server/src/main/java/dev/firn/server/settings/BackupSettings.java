package dev.firn.server.settings;

import dev.firn.server.toml.Section;
import java.nio.file.Path;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * The {@code [backups]} table.
 *
 * @param folder where backups go, if not to {@code backups/} in the world's folder
 * @param interval the time between scheduled backups; zero for none
 * @param keep how many scheduled backups to keep, and how many that {@code backup()} asked for
 */
public record BackupSettings(@Nullable Path folder, Duration interval, int keep) {
  static BackupSettings read(Section backups) {
    return new BackupSettings(
        backups.path("folder"),
        backups.seconds("interval_seconds", Duration.ofDays(1)),
        backups.integer("keep", 7, 1, 100_000));
  }
}
