package dev.firn.server.metrics;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import org.jspecify.annotations.Nullable;

/**
 * How a server's backups have gone.
 *
 * @param lastMade when the newest backup was made, by this server or an earlier one
 * @param failure why backups fail, from one that failed until the next that succeeds
 */
public record BackupFigures(
    long made, long failed, @Nullable Instant lastMade, @Nullable String failure) {
  public static final BackupFigures NONE = new BackupFigures(0, 0, null, null);

  public BackupFigures afterSuccess(Instant now) {
    return new BackupFigures(made + 1, failed, now, null);
  }

  public BackupFigures afterFailure(String reason) {
    return new BackupFigures(made, failed + 1, lastMade, reason);
  }

  void addTo(Exposition page) {
    page.counter("backups_total", "Backups made.", made);
    page.counter("backup_failures_total", "Attempts at a backup that failed.", failed);
    page.gauge(
        "backup_failing", "1 from a failed backup until one is made.", failure == null ? 0 : 1);
    page.gauge(
        "backup_last_success_timestamp_seconds",
        "When the newest backup was made, or 0.",
        lastMade == null ? 0 : lastMade.getEpochSecond());
  }

  /** For the console's {@code status}. */
  String describe() {
    String newest =
        lastMade == null ? "none yet" : "the newest at " + lastMade.truncatedTo(ChronoUnit.SECONDS);
    String counts = made + " made, " + failed + " failed; " + newest;
    return failure == null ? counts : counts + ". FAILING: " + failure;
  }
}
