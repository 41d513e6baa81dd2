package dev.firn.lang.clock;

import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.Comparator;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * A world's time. The wall time, {@link #instant}, is for showing: an operator may set it either
 * way. All that waits or expires goes by {@link #nanos}, which only passes.
 *
 * <p>Any thread may read it. Waiting on it and moving it belong to the world's thread.
 */
public final class WorldClock implements InstantSource {
  /** Longer waits are cut to this, so that a sum of a few never overflows. */
  public static final long LONGEST_WAIT_NANOS = TimeUnit.DAYS.toNanos(100 * 366);

  /** An action that waits for its time. */
  public final class Wakeup {
    private final long dueNanos;
    private final long order = ++wakeupsMade;
    private final Runnable action;

    private Wakeup(long dueNanos, Runnable action) {
      this.dueNanos = dueNanos;
      this.action = action;
    }

    /** When it is due, by {@link WorldClock#nanos}. */
    public long dueNanos() {
      return dueNanos;
    }

    /** Does nothing if the action has run. */
    public void cancel() {
      wakeups.remove(this);
    }
  }

  /** The machine's two clocks, as they stood when this one was frozen. */
  private record Frozen(Instant wall, long nanos) {}

  private final long origin = System.nanoTime();
  private final NavigableSet<Wakeup> wakeups =
      new TreeSet<>(
          Comparator.<Wakeup>comparingLong(wakeup -> wakeup.dueNanos)
              .thenComparingLong(wakeup -> wakeup.order));
  private long wakeupsMade;
  private volatile @Nullable Frozen frozen;
  private volatile long nanosAhead;
  private volatile Duration wallAhead = Duration.ZERO;

  @Override
  public Instant instant() {
    Frozen still = frozen;
    return (still == null ? Instant.now() : still.wall()).plus(wallAhead);
  }

  /** The time that has passed since the clock was made. */
  public long nanos() {
    Frozen still = frozen;
    return (still == null ? System.nanoTime() : still.nanos()) - origin + nanosAhead;
  }

  /** Runs an action on the world's thread, between slices, once some time has passed. */
  public Wakeup after(long delayNanos, Runnable action) {
    Wakeup wakeup =
        new Wakeup(nanos() + Math.max(0, Math.min(delayNanos, LONGEST_WAIT_NANOS)), action);
    wakeups.add(wakeup);
    return wakeup;
  }

  /**
   * How long the world's thread may rest: 0 if an action is due, the largest long if none waits.
   */
  public long nanosToNext() {
    return wakeups.isEmpty() ? Long.MAX_VALUE : Math.max(0, wakeups.first().dueNanos - nanos());
  }

  /** Runs the earliest action that is due, if there is one. */
  public void runNextDue() {
    if (nanosToNext() == 0) {
      Wakeup wakeup = wakeups.first();
      wakeups.remove(wakeup);
      wakeup.action.run();
    }
  }

  /** From now on time passes only when it is moved. */
  public void freeze() {
    if (frozen == null) {
      frozen = new Frozen(Instant.now(), System.nanoTime());
    }
  }

  /**
   * Lets time pass, stopping at each action that falls due to run it and then {@code afterEach}. An
   * action that sets another, as a repeating timer does, thus runs as often as it would have.
   */
  public void advance(Duration time, Runnable afterEach) {
    long end = nanos() + time.toNanos();
    while (!wakeups.isEmpty() && wakeups.first().dueNanos <= end) {
      skip(Duration.ofNanos(nanosToNext()));
      runNextDue();
      afterEach.run();
    }
    skip(Duration.ofNanos(Math.max(0, end - nanos())));
  }

  /** Lets time pass in one leap, as it does for a process that is stopped. Runs nothing. */
  @SuppressWarnings("NonAtomicVolatileUpdate") // Only the world's thread writes.
  public void skip(Duration time) {
    if (time.isNegative()) {
      throw new IllegalArgumentException("Time cannot pass backwards: " + time);
    }
    nanosAhead += time.toNanos();
    shiftWall(time);
  }

  /** Sets the wall time forward or back, as an operator does. No time passes. */
  public void shiftWall(Duration by) {
    wallAhead = wallAhead.plus(by);
  }
}
