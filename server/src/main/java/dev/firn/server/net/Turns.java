package dev.firn.server.net;

import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;

/**
 * Gives connections the world thread in rotation, one line each, so that a flood from one delays
 * another by a single command. Many turns make one piece of the loop's work.
 */
final class Turns {
  private static final long ROUND_NANOS = TimeUnit.MILLISECONDS.toNanos(1);

  /** A connection's place in the rotation. It is never in line twice. */
  final class Seat {
    private final AtomicBoolean inLine = new AtomicBoolean();
    private final Runnable turn;

    private Seat(Runnable turn) {
      this.turn = turn;
    }

    /** Asks for one turn, from any thread. */
    void wake() {
      if (inLine.compareAndSet(false, true)) {
        line.add(this);
        schedule();
      }
    }
  }

  private final Queue<Seat> line = new ConcurrentLinkedQueue<>();
  private final AtomicBoolean scheduled = new AtomicBoolean();
  private final Executor worldThread;
  private final Runnable afterRound;

  Turns(Executor worldThread, Runnable afterRound) {
    this.worldThread = worldThread;
    this.afterRound = afterRound;
  }

  Seat seat(Runnable turn) {
    return new Seat(turn);
  }

  private void schedule() {
    if (!scheduled.get() && scheduled.compareAndSet(false, true)) {
      worldThread.execute(this::round);
    }
  }

  private void round() {
    long start = System.nanoTime();
    try {
      Seat seat;
      while (System.nanoTime() - start < ROUND_NANOS && (seat = line.poll()) != null) {
        seat.inLine.set(false);
        seat.turn.run();
      }
    } finally {
      scheduled.set(false);
      if (!line.isEmpty()) {
        schedule();
      }
      afterRound.run();
    }
  }
}
