package dev.firn.lang.run;

import dev.firn.db.object.ColdObject;
import dev.firn.db.value.ColdError;
import dev.firn.db.value.ErrorCode;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Stops a slice that has run too long. Running code looks at it in every loop, at every call and
 * within long builtins.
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

  /** When a task must stop, by {@link System#nanoTime}, and whether it has been told. */
  public static final class Deadline {
    private long time;
    private final long allowed;
    private final @Nullable String reason;
    private long stalledNanos;
    private boolean isTold;
    private boolean isPutOff;
    private long putOffUntil;

    private Deadline(long time, long allowed, long stalledNanos, @Nullable String reason) {
      this.stalledNanos = stalledNanos;
      this.time = time;
      this.allowed = allowed;
      this.reason = reason;
    }

    private void allowFor(long stalledByNow) {
      time += reason == null ? stalledByNow - stalledNanos : 0;
      stalledNanos = stalledByNow;
    }

    /** Starts a short respite, if none has started, and says whether it still lasts. */
    private boolean putOff(long now) {
      if (!isPutOff) {
        isPutOff = true;
        putOffUntil = now + FINISHING_NANOS;
      }
      return now - putOffUntil < 0;
    }

    private long endOfGrace() {
      return time + Math.min(GRACE_NANOS, allowed / GRACE_SHARE);
    }

    private String why() {
      return reason != null
          ? reason
          : "The task ran for over "
              + TimeUnit.NANOSECONDS.toMillis(allowed)
              + " ms without letting others run.";
    }
  }

  /** A time that no slice lasts, and that can be added to the clock's. */
  public static final long FOR_EVER = Long.MAX_VALUE / 4;

  /** How long a slice runs before its method is noted. */
  private static final long SLOW_NANOS = Duration.ofMillis(25).toNanos();

  /** Handlers get this long, but no more than a share of the slice. */
  private static final long GRACE_NANOS = Duration.ofMillis(200).toNanos();

  private static final int GRACE_SHARE = 4;

  /** How long past a deadline the world's own methods may go on, to finish what they began. */
  private static final long FINISHING_NANOS = Duration.ofMillis(25).toNanos();

  private final LongSupplier stalledNanos;
  private @Nullable Predicate<ColdObject> isTrusted;
  private volatile boolean ringing;

  /** The same, for calls to read. A volatile read would stop the JVM moving loads across each. */
  private boolean probablyRinging;

  /** The same, for builtins. It is off while the alarm rings only to find a slow method. */
  private volatile boolean ringingInBuiltins;

  private boolean running;
  private Deadline deadline = new Deadline(0, FOR_EVER, 0, null);
  private @Nullable Deadline interruption;
  private @Nullable Routine slow;

  /** When the running slice is next to look at the time. */
  private long nextLook;

  /** When the timer is next due, which holds only while it is set. */
  private long due;

  private boolean timerSet;

  /** An alarm that does not count the time for which, in all, the store has kept tasks waiting. */
  public Alarm(LongSupplier stalledNanos) {
    this.stalledNanos = stalledNanos;
  }

  /** For the head of a loop, which is sure to see it. */
  public boolean isRinging() {
    return ringing;
  }

  private void setRinging(boolean rings) {
    probablyRinging = rings;
    ringingInBuiltins = rings;
    ringing = rings;
  }

  /** As {@link #check(Frame)}, for code that meets another check at least once in every loop. */
  public void glance(Frame frame) {
    if (probablyRinging) {
      answer(frame);
    }
  }

  /** A slice starts, at the given {@link System#nanoTime}, and may take so many nanoseconds. */
  public synchronized void start(long now, long allowed) {
    running = true;
    slow = null;
    interruption = null;
    deadline = new Deadline(now + allowed, allowed, stalledNanos.getAsLong(), null);
    lookAt(now + (allowed == FOR_EVER ? FOR_EVER : Math.min(SLOW_NANOS, allowed)));
  }

  public synchronized void stop() {
    running = false;
    if (ringing) {
      setRinging(false);
    }
  }

  /** Leaves the running task at most so many nanoseconds more. */
  public synchronized void shorten(long allowed) {
    deadline.allowFor(stalledNanos.getAsLong());
    long time = System.nanoTime() + allowed;
    if (running && time - deadline.time < 0) {
      deadline = new Deadline(time, allowed, stalledNanos.getAsLong(), null);
      if (allowed <= 0) {
        setRinging(true);
      } else if (time - nextLook < 0) {
        lookAt(time);
      }
    }
  }

  /** A task starts within another's slice. Its deadline is at first the same, but is its own. */
  public synchronized Deadline enter() {
    Deadline outer = deadline;
    deadline = new Deadline(outer.time, outer.allowed, outer.stalledNanos, outer.reason);
    deadline.isTold = outer.isTold;
    return outer;
  }

  /** Goes back to the task whose deadline {@link #enter} gave. */
  public synchronized void leave(Deadline outer) {
    deadline = interruption == null ? outer : interruption;
    if (deadline.time - nextLook < 0) {
      setRinging(true);
    }
  }

  /** Ends the running slice, if there is one, as though it were out of time. For any thread. */
  public synchronized void ring(String reason) {
    if (running && interruption == null) {
      interruption = new Deadline(System.nanoTime(), FOR_EVER, 0, reason);
      if (!deadline.isTold) {
        deadline = interruption;
      }
      setRinging(true);
    }
  }

  // One timer serves many short slices: when it is due, it is set again for the slice then running.
  private void lookAt(long time) {
    nextLook = time;
    if (!timerSet || time - due < 0) {
      long delay = time - System.nanoTime();
      if (delay < FOR_EVER / 2) {
        timerSet = true;
        due = time;
        CompletableFuture.delayedExecutor(delay, TimeUnit.NANOSECONDS, Runnable::run)
            .execute(() -> timerDue(time));
      }
    }
  }

  private synchronized void timerDue(long time) {
    if (time != due) {
      return;
    }
    timerSet = false;
    if (running && System.nanoTime() - nextLook < 0) {
      lookAt(nextLook);
    } else if (running) {
      setRinging(true);
    }
  }

  /** Throws if the slice must stop. */
  public void check(Frame frame) {
    if (ringing) {
      answer(frame);
    }
  }

  /** Throws {@code ~limit} if the slice must stop. For code that does not know its frame. */
  public void check() {
    if (ringingInBuiltins) {
      answer(null);
    }
  }

  private synchronized void answer(@Nullable Frame frame) {
    if (slow == null && frame != null) {
      slow = frame.routine;
    }
    deadline.allowFor(stalledNanos.getAsLong());
    long now = System.nanoTime();
    long next = deadline.isTold ? deadline.endOfGrace() : deadline.time;
    if (now - next < 0) {
      // With no frame, it rings on until the slow method has been noted.
      setRinging(slow == null);
      ringingInBuiltins = false;
      lookAt(next);
    } else if (!mayBeTrusted(frame) || !deadline.putOff(now)) {
      interrupt(frame);
    }
  }

  private boolean mayBeTrusted(@Nullable Frame frame) {
    return frame == null ? isTrusted != null : isTrusted(frame);
  }

  private void interrupt(@Nullable Frame frame) {
    if (!deadline.isTold) {
      deadline.isTold = true;
      deadline.isPutOff = false;
    } else if (frame != null) {
      throw new Abort(frame, deadline.why());
    }
    throw new ColdError(ErrorCode.LIMIT, deadline.why());
  }

  /** Says whose methods are the world's own, which a programmer must not get stopped halfway. */
  public void trust(Predicate<ColdObject> definers) {
    isTrusted = definers;
  }

  boolean isTrusted(Frame frame) {
    return isTrusted != null && isTrusted.test(frame.routine.definer);
  }

  /** The method in which the latest slice was found to be slow, if it was. */
  public synchronized @Nullable Routine slowRoutine() {
    return slow;
  }
}
