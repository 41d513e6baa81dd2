package dev.firn.db.timer;

/**
 * What is stored of a world's timers as a whole. Their due times are on a scale of their own, which
 * is the wall time plus an offset. When the wall clock is set, only the offset changes.
 *
 * @param nextId the id for the next new timer; ids are never used again
 * @param offset microseconds to add to the wall time
 * @param reached a time on the timers' scale that is known to have passed
 */
public record TimerTotals(long count, long nextId, long offset, long reached) {
  public static final TimerTotals NEW = new TimerTotals(0, 1, 0, 0);
}
