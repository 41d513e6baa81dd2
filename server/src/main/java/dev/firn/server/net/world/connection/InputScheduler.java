package dev.firn.server.net.world.connection;

import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;

/**
 * Gives connections the world thread in rotation, one line each, so that a flood from one delays
 * another by a single command. Many turns make one piece of the loop's work.
 */
final class InputScheduler {
  private static final long ROUND_NANOS = TimeUnit.MILLISECONDS.toNanos(1);

  /** A connection's place in the rotation. It is never queued twice. */
  final class Entry {
    private final AtomicBoolean queued = new AtomicBoolean();
    private final Runnable turn;

    private Entry(Runnable turn) {
      this.turn = turn;
    }

    /** Asks for one turn, from any thread. */
    void wake() {
      if (queued.compareAndSet(false, true)) {
        waiting.add(this);
        schedule();
      }
    }
  }

  private final Queue<Entry> waiting = new ConcurrentLinkedQueue<>();
  private final AtomicBoolean scheduled = new AtomicBoolean();
  private final Executor worldThread;
  private final Runnable afterRound;

  InputScheduler(Executor worldThread, Runnable afterRound) {
    this.worldThread = worldThread;
    this.afterRound = afterRound;
  }

  Entry add(Runnable turn) {
    return new Entry(turn);
  }

  private void schedule() {
    if (!scheduled.get() && scheduled.compareAndSet(false, true)) {
      worldThread.execute(this::round);
    }
  }

  private void round() {
    long start = System.nanoTime();
    try {
      Entry entry;
      while (System.nanoTime() - start < ROUND_NANOS && (entry = waiting.poll()) != null) {
        entry.queued.set(false);
        entry.turn.run();
      }
    } finally {
      scheduled.set(false);
      if (!waiting.isEmpty()) {
        schedule();
      }
      afterRound.run();
    }
  }
}
