package dev.firn.lang.timer;

import dev.firn.db.object.Database;
import dev.firn.db.timer.TimerTotals;
import dev.firn.lang.clock.WorldClock;
import java.time.Instant;

/**
 * The scale that timers are due on, in microseconds. While the server runs it follows the time that
 * passes, whatever is done to the wall clock. Across a restart only the wall clock can say how much
 * has passed, and it is believed unless it says that time went backwards.
 */
final class SteadyTime {
  /** A smaller step of the wall clock cannot be told from a pause between reading two clocks. */
  private static final long LEAST_JUMP = 250_000;

  /** How far behind the stored mark may fall in a world where no timer is set or fires. */
  private static final long MOST_UNRECORDED = 60_000_000;

  private final Database database;
  private final WorldClock clock;
  private long origin;
  private boolean isInUse;

  SteadyTime(Database database, WorldClock clock) {
    this.database = database;
    this.clock = clock;
  }

  /** Takes up the stored scale when first asked. */
  long now() {
    if (!isInUse) {
      isInUse = true;
      origin = Math.max(wall() + stored().offset(), stored().reached()) - clock.nanos() / 1000;
    }
    return origin + clock.nanos() / 1000;
  }

  /** Whether anything depends on the scale: a world that never used it need store nothing. */
  boolean isWorthRecording() {
    return isInUse && (stored().count() > 0 || stored().reached() != 0);
  }

  long wall() {
    Instant now = clock.instant();
    return now.getEpochSecond() * 1_000_000 + now.getNano() / 1000;
  }

  /** Stores, with the next commit, what a restart needs to take up the scale from now. */
  void record() {
    long now = now();
    database.timers().setScale(hasJumped() ? now - wall() : stored().offset(), now);
  }

  /** Records only when that matters, since output waits for every change to be written. */
  void recordIfStale() {
    if (hasJumped() || now() - stored().reached() > MOST_UNRECORDED) {
      record();
    }
  }

  private boolean hasJumped() {
    return Math.abs(now() - wall() - stored().offset()) > LEAST_JUMP;
  }

  private TimerTotals stored() {
    return database.timers().totals();
  }
}
