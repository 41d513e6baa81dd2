package dev.firn.server.world;

import dev.firn.lang.task.Task;
import dev.firn.lang.task.Traceback;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Logs the tasks that end in an uncaught error. An error's message may quote what a player typed, a
 * password even, so only its code and its place are logged. World thread only.
 */
final class FailureLog {
  private static final Logger LOG = LoggerFactory.getLogger(FailureLog.class);
  private static final int MOST_A_MINUTE = 120;
  private static final int MOST_FRAMES = 20;

  private long minuteStart = System.nanoTime();
  private int thisMinute;

  void record(Task task) {
    Traceback failure = task.failure();
    if (failure != null && hasRoom()) {
      StringBuilder text = new StringBuilder();
      List<String> frames = failure.frames();
      frames.stream().limit(MOST_FRAMES).forEach(frame -> text.append("\n    ").append(frame));
      if (frames.size() > MOST_FRAMES) {
        text.append("\n    and ").append(frames.size() - MOST_FRAMES).append(" more");
      }
      LOG.warn(
          "Uncaught ~{} in task {}, {}{}", failure.code().name(), task.id(), task.entry(), text);
    }
  }

  /** A line that quotes no values. */
  void record(String line) {
    if (hasRoom()) {
      LOG.warn("{}", line);
    }
  }

  /** Any programmer can make tasks fail by the million, which must not fill the disk. */
  private boolean hasRoom() {
    long now = System.nanoTime();
    if (now - minuteStart > TimeUnit.MINUTES.toNanos(1)) {
      minuteStart = now;
      thisMinute = 0;
    }
    if (++thisMinute == MOST_A_MINUTE + 1) {
      LOG.warn("Too many tasks are failing; the rest of this minute's are not logged");
    }
    return thisMinute <= MOST_A_MINUTE;
  }
}
