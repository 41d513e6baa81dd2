package dev.firn.lang.run;

import dev.firn.db.value.ColdError;
import dev.firn.db.value.ErrorCode;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/**
 * Stops a slice that has run too long. Running code looks at it in every loop and at every call.
 *
 * <p>It first raises {@code ~limit}, so that the world can tell the player. If the slice is still
 * running a moment later, it ends the task with no say for handlers.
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

  private static final long GRACE_NANOS = Duration.ofMillis(200).toNanos();

  private final Duration sliceTime;
  private volatile boolean ringing;
  private boolean running;
  private boolean warned;
  private boolean fatal;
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
    if (!sliceTime.isZero()) {
      setDeadline(now + sliceTime.toNanos());
    }
  }

  public synchronized void stop() {
    running = false;
    warned = false;
    fatal = false;
    if (ringing) {
      ringing = false;
    }
  }

  /** Ends the running slice, if there is one, as though it were out of time. For any thread. */
  public synchronized void ring(String reason) {
    if (running && !warned) {
      why = reason;
      warned = true;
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
    if (!running || (sliceTime.isZero() && !warned)) {
      return;
    }
    if (System.nanoTime() - deadline < 0) {
      setDeadline(deadline);
    } else if (warned) {
      fatal = true;
      ringing = true;
    } else {
      ring("The task ran for over " + sliceTime.toMillis() + " ms without letting others run.");
    }
  }

  /** Throws if the slice must stop. */
  public void check(Frame frame) {
    if (ringing) {
      throw answer(frame);
    }
  }

  /** The error to raise in a frame that has found the alarm ringing. */
  synchronized ColdError answer(Frame frame) {
    if (fatal) {
      throw new Abort(frame, why);
    }
    ringing = false;
    return new ColdError(ErrorCode.LIMIT, why);
  }
}
