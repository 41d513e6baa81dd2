package dev.firn.db.timer;

import java.util.List;

/** The timers in a store. Reads see only what is durable. */
public interface StoredTimers {
  TimerTotals totals();

  /** The timer with an id, or none. */
  List<Timer> withId(long id);

  List<Timer> ofObject(long object);

  List<Timer> ofOwner(long owner);

  /** The first timers after a place, in the order of firing. */
  List<Timer> after(Timer.Place place, int most);
}
