package dev.firn.server.loop;

import dev.firn.db.object.Database;
import dev.firn.db.object.StoreException;
import dev.firn.lang.clock.WorldClock;
import dev.firn.lang.task.Engine;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The world thread. Queued work, what is due by the clock and paused tasks take turns, and a commit
 * may start between any two pieces of them.
 */
public final class WorldLoop implements WorldThread {
  private static final Logger LOG = LoggerFactory.getLogger(WorldLoop.class);
  private static final long TURN_NANOS = TimeUnit.MILLISECONDS.toNanos(1);
  private static final long SLOW_NANOS = TimeUnit.MILLISECONDS.toNanos(50);
  private static final long LAST_TURN_NANOS = TimeUnit.SECONDS.toNanos(1);

  private final BlockingQueue<Runnable> queue = new LinkedBlockingQueue<>();
  private final CompletableFuture<Void> ended = new CompletableFuture<>();
  private final Database database;
  private final Engine engine;
  private final WorldClock clock;
  private final CommitScheduler commits;
  private long hurryUntil = System.nanoTime();
  private volatile boolean stopping;
  private volatile @Nullable Throwable failure;

  public WorldLoop(Database database, Function<Executor, Engine> engineOn) {
    this.database = database;
    this.commits =
        new CommitScheduler(
            database::hasChanges, database::commit, database.lease(), this::wake, this::fail);
    this.engine = engineOn.apply(this);
    this.clock = engine.clock();
  }

  public void start() {
    database.lease().whenLost(this::fail);
    Engine.newThread("firn-world", this::run).start();
  }

  @Override
  public void execute(Runnable work) {
    if (!ended.isDone()) {
      queue.add(work);
    }
  }

  @Override
  public void afterCommit(Runnable release) {
    commits.hold(release);
  }

  @Override
  public Engine engine() {
    return engine;
  }

  public WorldClock clock() {
    return clock;
  }

  public Timings commitLatency() {
    return commits.latency();
  }

  /** From any thread: ends the loop, with a last commit, soon after the running slice. */
  public void stop() {
    stopping = true;
    wake();
  }

  /** Completes when the last commit is durable and its output released, or a write has failed. */
  public CompletableFuture<Void> ended() {
    return ended;
  }

  /** Why the loop stopped by itself, if it did. */
  public @Nullable Throwable failure() {
    return failure;
  }

  private void fail(Throwable cause) {
    if (failure == null) {
      failure = cause;
    }
    stop();
  }

  private void wake() {
    execute(() -> {});
  }

  private void run() {
    try {
      takeTurns();
      if (failure == null) {
        // What the last slices queued is mostly their own output on its way.
        runQueued(queue.poll(), LAST_TURN_NANOS);
      }
      commits.finish();
    } catch (InterruptedException | RuntimeException | Error e) {
      fail(e);
    } finally {
      ended.complete(null);
      queue.clear();
    }
  }

  private void takeTurns() throws InterruptedException {
    long pausedNanos = 0;
    while (!stopping) {
      try {
        // Queued work gets as long as the paused tasks took, so slow ones cannot starve it.
        long queuedNanos = runQueued(awaitWork(), Math.max(TURN_NANOS, pausedNanos));
        if (queuedNanos > SLOW_NANOS && !stopping) {
          // What came in behind one slow slice must not wait through a second.
          runQueued(queue.poll(), queuedNanos);
        }
        pausedNanos = runDue() + runPaused();
      } catch (OutOfMemoryError e) {
        // Even reporting a failure ran out of room. MemoryGuard is about to make some.
        pausedNanos = 0;
      }
    }
  }

  private @Nullable Runnable awaitWork() throws InterruptedException {
    long rest = engine.hasPaused() ? 0 : clock.nanosToNext();
    if (rest == 0) {
      return queue.poll();
    }
    if (database.hasChanges()) {
      rest = Math.min(rest, CommitScheduler.UNWATCHED_NANOS);
    }
    Runnable work = queue.poll(rest, TimeUnit.NANOSECONDS);
    return work != null ? work : () -> {};
  }

  private long runQueued(@Nullable Runnable first, long nanos) {
    long start = System.nanoTime();
    Runnable work = first;
    while (work != null) {
      perform(work);
      work = failure == null && System.nanoTime() - start < nanos ? queue.poll() : null;
    }
    return System.nanoTime() - start;
  }

  private long runDue() {
    return runTurn(() -> clock.nanosToNext() == 0, clock::runNextDue);
  }

  private long runPaused() {
    return runTurn(engine::hasPaused, engine::runNextPaused);
  }

  private long runTurn(BooleanSupplier hasNext, Runnable next) {
    long start = System.nanoTime();
    long elapsed = 0;
    while (!stopping && elapsed < TURN_NANOS && hasNext.getAsBoolean()) {
      perform(next);
      elapsed = System.nanoTime() - start;
    }
    return elapsed;
  }

  private void perform(Runnable work) {
    long start = System.nanoTime();
    try {
      work.run();
    } catch (StoreException e) {
      // After a failed read nothing more can be stored.
      fail(e);
    } catch (RuntimeException | StackOverflowError | OutOfMemoryError e) {
      LOG.error("Work on the world thread failed; the world goes on", e);
    }
    commits.atBoundary();
    // Slow work tends to come again, and output must not wait through it for a commit to start.
    long end = System.nanoTime();
    if (end - start > SLOW_NANOS) {
      hurryUntil = end + (end - start);
    }
    if (hurryUntil - end > 0) {
      commits.hurry();
    }
  }
}
