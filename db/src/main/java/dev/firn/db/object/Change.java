package dev.firn.db.object;

import dev.firn.db.timer.Timer;
import dev.firn.db.timer.TimerTotals;
import org.jspecify.annotations.Nullable;

/** One step of a commit. It holds no values, so another thread may write it. */
@SuppressWarnings("ArrayRecordComponent") // Changes carry bytes and are never compared.
public sealed interface Change {
  /** An object's name and parents; {@code formerParents} are those that the store has now. */
  record PutObject(long id, @Nullable String name, long[] parents, long rank, long[] formerParents)
      implements Change {}

  /** Removes an object with its variables, methods, history and annotations. */
  record DeleteObject(long id, long[] formerParents) implements Change {}

  /** A whole value, which takes the place of the stored one and of its edits. */
  record PutVariable(
      long object, int position, long definer, String name, byte[] value, boolean hadEdits)
      implements Change {}

  /** One more edit of a stored value; the first is number 1. */
  record EditVariable(long object, int position, int number, byte[] edit) implements Change {}

  /** Removes a value and its edits. */
  record DeleteVariable(long object, int position) implements Change {}

  /** Adds or replaces a method. */
  record PutMethod(long object, Store.MethodRow method) implements Change {}

  /** Removes a method, if it is stored. */
  record DeleteMethod(long object, String name) implements Change {}

  /** Adds a timer, or changes its owner, due time and failures. */
  record PutTimer(Timer timer) implements Change {}

  /** Removes a timer, if it is stored. */
  record DeleteTimer(long id) implements Change {}

  /** The timers' counters. */
  record PutTimerTotals(TimerTotals totals) implements Change {}

  /** Adds to a method's history; nothing is {@code earlier} if the change made the method. */
  record PutRevision(Revision revision, Revision.@Nullable Earlier earlier) implements Change {}

  /** Removes a revision, if it is stored. */
  record DeleteRevision(long id) implements Change {}

  /** Adds or replaces an annotation. */
  record PutAnnotation(long object, String key, byte[] value) implements Change {}

  /** Removes an annotation, if it is stored. */
  record DeleteAnnotation(long object, String key) implements Change {}

  /** The world's counters. */
  record PutTotals(Store.Totals totals) implements Change {}
}
