package dev.firn.lang.task;

import dev.firn.db.object.Account;
import dev.firn.db.value.ColdError;
import dev.firn.db.value.ErrorCode;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.concurrent.TimeUnit;

/** One owner's share of the world's thread: their tasks, their line of work and their time. */
final class Share {
  /** Short slices now and then leave an owner idle. */
  private static final long SLACK_NANOS = TimeUnit.MILLISECONDS.toNanos(10);

  private static final long MOST_DEBT_NANOS = TimeUnit.SECONDS.toNanos(1);

  final Account account;

  /** The owner's tasks that have waited and have not ended. */
  final Set<Task> tasks = new LinkedHashSet<>();

  /** What a player waits for. It goes first, or nobody could kill their own runaway tasks. */
  final Deque<Runnable> commands = new ArrayDeque<>();

  final Deque<Runnable> background = new ArrayDeque<>();
  boolean isInLine;
  private long busyUntil = System.nanoTime();
  private long triedInSlice;
  private long triedNanos;

  Share(Account account) {
    this.account = account;
  }

  /** Throws {@code ~quota} unless one more task may wait. */
  void checkRoom() {
    long most = account.quota().tasks();
    if (tasks.size() >= most) {
      throw new ColdError(
          ErrorCode.QUOTA,
          () -> account + " already has " + most + " waiting tasks, which is their quota.");
    }
  }

  /** Notes a slice. Its owner then counts as busy for as long again. */
  void charge(long start, long end) {
    long from = busyUntil - start > 0 ? busyUntil : start;
    busyUntil = end + Math.min(from + 2 * (end - start) - end, MOST_DEBT_NANOS);
  }

  boolean isBusy() {
    return busyUntil - System.nanoTime() > SLACK_NANOS;
  }

  boolean isLessBusyThan(Share other) {
    return busyUntil - other.busyUntil < 0;
  }

  /** How long {@code try_call()} has run this owner's methods within a slice. */
  long tried(long slice) {
    return slice == triedInSlice ? triedNanos : 0;
  }

  void tried(long slice, long nanos) {
    triedInSlice = slice;
    triedNanos = nanos;
  }
}
