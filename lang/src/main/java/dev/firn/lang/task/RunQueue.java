package dev.firn.lang.task;

import java.util.ArrayDeque;
import java.util.Deque;

/**
 * The work that is ready to run, in rounds. A task that has no owner has a turn of its own in each
 * round, and as in Genesis the last to pause goes first. All of one owner's work shares one turn,
 * which a busy owner gives up to any other who is less so.
 */
final class RunQueue {
  private Deque<Runnable> thisRound = new ArrayDeque<>();
  private Deque<Runnable> nextRound = new ArrayDeque<>();

  boolean isEmpty() {
    return thisRound.isEmpty() && nextRound.isEmpty();
  }

  void add(Runnable work) {
    nextRound.push(work);
  }

  void addCommand(Share share, Runnable work) {
    share.commands.add(work);
    lineUp(share);
  }

  void addBackground(Share share, Runnable work) {
    share.background.add(work);
    lineUp(share);
  }

  private void lineUp(Share share) {
    if (!share.isInLine) {
      share.isInLine = true;
      nextRound.addLast(new SharedTurn(share));
    }
  }

  /** Runs the next piece of work, if there is any. */
  void runNext() {
    SharedTurn leastBusy = null;
    for (int left = thisRound.size() + nextRound.size(); left > 0; left--) {
      Runnable turn = poll();
      if (!(turn instanceof SharedTurn shared && shared.share.isBusy())) {
        turn.run();
        return;
      }
      nextRound.addLast(shared);
      if (leastBusy == null || shared.share.isLessBusyThan(leastBusy.share)) {
        leastBusy = shared;
      }
    }
    if (leastBusy != null) {
      thisRound.remove(leastBusy);
      nextRound.remove(leastBusy);
      leastBusy.run();
    }
  }

  private Runnable poll() {
    if (thisRound.isEmpty()) {
      Deque<Runnable> emptied = thisRound;
      thisRound = nextRound;
      nextRound = emptied;
    }
    return thisRound.remove();
  }

  private final class SharedTurn implements Runnable {
    final Share share;

    SharedTurn(Share share) {
      this.share = share;
    }

    @Override
    public void run() {
      Runnable work = (share.commands.isEmpty() ? share.background : share.commands).remove();
      if (share.commands.isEmpty() && share.background.isEmpty()) {
        share.isInLine = false;
      } else {
        nextRound.addLast(this);
      }
      work.run();
    }
  }
}
