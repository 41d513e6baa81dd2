package dev.firn.lang.run;

import dev.firn.db.value.ColdError;
import dev.firn.db.value.ErrorCode;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Stops a slice that has run too long. Running code looks at it in every loop and at every call.
 *
 * <p>It first raises {@code ~limit}, so that the world can tell the player. If the slice is still
 * running a moment later, it ends the task with no say for handlers. Long before either, it notes
 * which method a slow slice is in.
 */
public final class Alarm {
  /** Ends a task at once. */
  public static final class Abort extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final transient Frame frame;

    private Abort(Frame frame, String why) {
      super(why, null, false, false);
      this.frame = frame;
    }

    /** The frame that was running. */
    public Frame frame() {
      return frame;
    }
  }

  /** What the alarm has last done about the running slice. */
  private enum Stage {
    QUIET,
    NOTING,
    WARNING,
    ENDING
  }

  /** How long a slice runs before its method is noted. */
  private static final long SLOW_NANOS = Duration.ofMillis(25).toNanos();

  private static final long GRACE_NANOS = Duration.ofMillis(200).toNanos();

  private final Duration sliceTime;
  private volatile boolean ringing;
  private boolean running;
  private Stage stage = Stage.QUIET;
  private @Nullable Routine slow;
  private long started;
  private long deadline;
  private String why = "";

  /** When the timer is next due, which holds only while it is set. */
  private long due;

  private boolean timerSet;

  /** An alarm for slices of the given length, or with no limit if that is zero. */
  public Alarm(Duration sliceTime) {
    this.sliceTime = sliceTime;
  }

  public boolean isRinging() {
    return ringing;
  }

  /** A slice starts, at the given {@link System#nanoTime}. */
  public synchronized void start(long now) {
    running = true;
    started = now;
    slow = null;
    if (!sliceTime.isZero()) {
      setDeadline(now + Math.min(SLOW_NANOS, sliceTime.toNanos()));
    }
  }

  public synchronized void stop() {
    running = false;
    stage = Stage.QUIET;
    if (ringing) {
      ringing = false;
    }
  }

  /** Ends the running slice, if there is one, as though it were out of time. For any thread. */
  public synchronized void ring(String reason) {
    if (running && stage.compareTo(Stage.WARNING) < 0) {
      why = reason;
      stage = Stage.WARNING;
      ringing = true;
      setDeadline(System.nanoTime() + GRACE_NANOS);
    }
  }

  // One timer serves many short slices: when it is due, it is set again for the slice then running.
  private void setDeadline(long time) {
    deadline = time;
    if (!timerSet || time - due < 0) {
      timerSet = true;
      due = time;
      CompletableFuture.delayedExecutor(
              time - System.nanoTime(), TimeUnit.NANOSECONDS, Runnable::run)
          .execute(() -> timerDue(time));
    }
  }

  private synchronized void timerDue(long time) {
    if (time != due) {
      return;
    }
    timerSet = false;
    if (!running || (sliceTime.isZero() && stage == Stage.QUIET)) {
      return;
    }
    if (System.nanoTime() - deadline < 0) {
      setDeadline(deadline);
    } else if (stage == Stage.QUIET) {
      stage = Stage.NOTING;
      ringing = true;
      setDeadline(started + sliceTime.toNanos());
    } else if (stage != Stage.NOTING) {
      stage = Stage.ENDING;
      ringing = true;
    } else {
      ring("The task ran for over " + sliceTime.toMillis() + " ms without letting others run.");
    }
  }

  /** Throws if the slice must stop. */
  public void check(Frame frame) {
    if (ringing) {
      answer(frame);
    }
  }

  private synchronized void answer(Frame frame) {
    if (slow == null) {
      slow = frame.routine;
    }
    if (stage == Stage.ENDING) {
      throw new Abort(frame, why);
    }
    ringing = false;
    if (stage == Stage.WARNING) {
      throw new ColdError(ErrorCode.LIMIT, why);
    }
  }

  /** The method in which the latest slice was found to be slow, if it was. */
  public synchronized @Nullable Routine slowRoutine() {
    return slow;
  }
}
