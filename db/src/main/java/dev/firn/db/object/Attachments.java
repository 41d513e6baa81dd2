package dev.firn.db.object;

import dev.firn.db.timer.Timers;
import java.util.List;
import java.util.function.LongPredicate;
import org.jspecify.annotations.Nullable;

/** What belongs to objects, and commits and goes with them, but does not load with them. */
final class Attachments {
  final Timers timers;
  final MethodHistory history;
  final Annotations annotations;

  Attachments(@Nullable Store store, LongPredicate wasDestroyed) {
    timers = new Timers(store == null ? null : store.timers());
    history = new MethodHistory(store == null ? null : store.history(), wasDestroyed);
    annotations = new Annotations(store == null ? null : store.annotations(), wasDestroyed);
  }

  void destroying(long object) {
    timers.of(object).forEach(timers::remove);
    history.destroying(object);
    annotations.destroying(object);
  }

  boolean hasUnsent() {
    return timers.hasUnsent() || history.hasUnsent() || annotations.hasUnsent();
  }

  /** Adds what has changed to a commit, and forgets what earlier ones have made durable. */
  void send(long commit, long durableCommit, List<Change> changes) {
    timers.settle(durableCommit);
    history.settle(durableCommit);
    annotations.settle(durableCommit);
    timers.send(
        commit,
        timer -> changes.add(new Change.PutTimer(timer)),
        id -> changes.add(new Change.DeleteTimer(id)),
        totals -> changes.add(new Change.PutTimerTotals(totals)));
    history.send(commit, changes);
    annotations.send(commit, changes);
  }
}
