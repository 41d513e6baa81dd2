package dev.firn.lang.timer;

import static java.util.Objects.requireNonNull;

import dev.firn.db.object.ColdObject;
import dev.firn.db.object.Database;
import dev.firn.db.object.Lookup;
import dev.firn.db.timer.Timer;
import dev.firn.db.timer.Timers;
import dev.firn.db.value.ColdError;
import dev.firn.db.value.Dict;
import dev.firn.db.value.ErrorCode;
import dev.firn.db.value.Int;
import dev.firn.db.value.ListValue;
import dev.firn.db.value.Real;
import dev.firn.db.value.Ref;
import dev.firn.db.value.Symbol;
import dev.firn.db.value.Text;
import dev.firn.lang.clock.WorldClock;
import dev.firn.lang.task.Engine;
import dev.firn.lang.task.Task;
import dev.firn.lang.task.Traceback;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Fires a world's timers. A timer is removed, or moved to its next time, in the same piece of work
 * as the first slice of its call, so no commit has the one without the other. Times are in
 * microseconds. World thread only.
 */
public final class TimerScheduler {
  private static final int MOST_FAILURES = 5;
  private static final long MILLISECOND = 1000;
  private static final Symbol TIMER_FAILED = Symbol.of("timer_failed");

  private final Engine engine;
  private final Database database;
  private final SteadyTime time;
  private final OwnerLoads loads = new OwnerLoads();
  private Consumer<String> log = line -> {};
  private LongConsumer latenessListener = nanos -> {};
  private boolean isStarted;
  private long startedAt;
  private boolean isFiring;

  /** Timers up to here have fired, or wait for their owner's turn. */
  private Timer.Place reached = Timer.Place.START;

  private WorldClock.@Nullable Wakeup wakeup;

  private TimerScheduler(Engine engine) {
    this.engine = engine;
    this.database = engine.database();
    this.time = new SteadyTime(database, engine.clock());
  }

  public static TimerScheduler of(Engine engine) {
    return engine.local(TimerScheduler.class, () -> new TimerScheduler(engine));
  }

  /** Is told what the engine's listener of failures is not. The lines quote no values. */
  public void onTrouble(Consumer<String> listener) {
    log = listener;
  }

  /** Is told of each firing how many nanoseconds late it was, the server's downtime aside. */
  public void onFiring(LongConsumer listener) {
    latenessListener = listener;
  }

  /** Until this is called, timers can be set but none fires. */
  public void start() {
    if (!isStarted) {
      isStarted = true;
      startedAt = time.now();
      awaitNext();
    }
  }

  /** The time on the scale that timers are due on, which a restart keeps and nobody can set. */
  public long steadyTime() {
    time.recordIfStale();
    return time.now();
  }

  /** Notices a wall clock that was set. Call it every second or so. */
  public void watchClock() {
    if (time.isWorthRecording()) {
      time.recordIfStale();
    }
  }

  /** Stores how far time has got, in case the wall clock is set back before the next start. */
  public void recordTime() {
    if (time.isWorthRecording()) {
      time.record();
    }
  }

  /** Sets a timer, or throws {@code ~methodnf}. A period of zero fires once. */
  public Timer set(
      ColdObject object, Symbol method, ListValue arguments, long delay, long period, long owner) {
    String refusal = TimerCall.refusal(object, method);
    if (refusal != null) {
      throw new ColdError(ErrorCode.METHODNF, refusal);
    }
    // A timer that sets itself again at once would never let a clock that stands still move on.
    long due = time.now() + Math.max(delay, isFiring ? MILLISECOND : 0);
    Timer timer = timers().add(object.id(), owner, method.name(), arguments, due, period);
    time.record();
    if (!isFiring) {
      awaitNext();
    }
    return timer;
  }

  /** Says whether there was such a timer. */
  public boolean cancel(long id) {
    Timer timer = timers().find(id);
    if (timer != null) {
      timers().remove(timer);
    }
    return timer != null;
  }

  /** The time until a timer is due; zero if it is. */
  public long remaining(Timer timer) {
    return Math.max(0, timer.due() - time.now());
  }

  /** A timer as ColdC sees it. */
  public Dict describe(Timer timer) {
    return Dict.EMPTY
        .with(Symbol.of("id"), Int.of(timer.id()))
        .with(Symbol.of("object"), Ref.of(timer.object()))
        .with(Symbol.of("method"), Symbol.of(timer.method()))
        .with(Symbol.of("args"), timer.arguments())
        .with(Symbol.of("remaining"), Real.of(Math.ceil(remaining(timer) / 1e3) / 1e3))
        .with(Symbol.of("due"), Int.of((time.wall() + timer.due() - time.now()) / 1_000_000))
        .with(Symbol.of("period"), timer.period() == 0 ? Int.ZERO : Real.of(timer.period() / 1e6))
        .with(Symbol.of("owner"), Ref.of(timer.owner()))
        .with(Symbol.of("failures"), Int.of(timer.failures()));
  }

  private Timers timers() {
    return database.timers();
  }

  private @Nullable Timer next() {
    return timers().firstAfter(loads.isAnyWaiting() ? reached : Timer.Place.START);
  }

  /** A wakeup that comes too early, its timer being gone, only sets the next. */
  private void awaitNext() {
    Timer next = isStarted ? next() : null;
    if (next == null) {
      return;
    }
    long wait = TimeUnit.MICROSECONDS.toNanos(remaining(next));
    if (wakeup != null) {
      if (wakeup.dueNanos() - engine.clock().nanos() <= wait) {
        return;
      }
      wakeup.cancel();
    }
    wakeup = engine.clock().after(wait, this::takeNext);
  }

  private void takeNext() {
    wakeup = null;
    try {
      Timer next = next();
      if (next != null && remaining(next) == 0) {
        reached = next.place();
        if (loads.mustWait(next.owner())) {
          loads.beginWait(next.owner());
          engine.inTurnOf(objectOf(next), () -> fireInTurn(next));
        } else {
          fire(next);
        }
      }
    } finally {
      awaitNext();
    }
  }

  private void fireInTurn(Timer asItWas) {
    loads.endWait(asItWas.owner());
    try {
      Timer timer = timers().find(asItWas.id());
      if (timer != null && timer.due() == asItWas.due()) {
        fire(timer);
      }
    } finally {
      awaitNext();
    }
  }

  private ColdObject objectOf(Timer timer) {
    return requireNonNull(database.find(timer.object()));
  }

  private void fire(Timer timer) {
    long began = System.nanoTime();
    long now = time.now();
    latenessListener.accept(TimeUnit.MICROSECONDS.toNanos(now - Math.max(timer.due(), startedAt)));
    if (timer.period() == 0) {
      timers().remove(timer);
    } else {
      // Counted from when it was due, so that it does not drift; missed periods are passed over.
      long periods = (now - timer.due()) / timer.period() + 1;
      timers().replace(timer, timer.withDue(timer.due() + periods * timer.period()));
    }
    time.record();
    isFiring = true;
    try {
      call(timer);
    } finally {
      isFiring = false;
      loads.charge(timer.owner(), began);
    }
  }

  private void call(Timer timer) {
    ColdObject object = objectOf(timer);
    Symbol method = Symbol.of(timer.method());
    String refusal = TimerCall.refusal(object, method);
    if (refusal != null) {
      log.accept("Timer " + timer.id() + " failed: " + refusal);
      failed(timer, ListValue.of(ListValue.of(ErrorCode.METHODNF, Text.of(refusal), Int.ZERO)));
    } else {
      Task task = engine.startAsSelf(object, method, timer.arguments().toArray());
      task.whenDone(() -> ended(timer, task));
    }
  }

  private void ended(Timer fired, Task task) {
    Traceback failure = task.failure();
    if (failure != null) {
      failed(fired, failure.toValue());
    } else if (fired.failures() > 0 && task.state() == Task.State.DONE) {
      Timer timer = timers().find(fired.id());
      if (timer != null) {
        timers().replace(timer, timer.withFailures(0));
      }
    }
  }

  private void failed(Timer fired, ListValue traceback) {
    Timer present = fired.period() == 0 ? null : timers().find(fired.id());
    Timer last = present == null ? fired : present;
    Timer timer = last.withFailures(last.failures() + 1);
    boolean stops = present != null && timer.failures() >= MOST_FAILURES;
    if (stops) {
      timers().remove(last);
      log.accept(
          "Stopped timer %d, %s.%s, which failed %d times running"
              .formatted(timer.id(), objectOf(timer), timer.method(), timer.failures()));
    } else if (present != null) {
      timers().replace(present, timer);
    }
    ColdObject sys = database.find(Database.SYS);
    if (sys != null && sys.methodTable().find(TIMER_FAILED, Lookup.PLAIN) != null) {
      engine.start(sys, TIMER_FAILED, describe(timer), traceback, Int.of(stops));
    }
  }
}
