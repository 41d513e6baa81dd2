package dev.firn.db.timer;

import dev.firn.db.encoding.Encoder;
import dev.firn.db.pending.PendingRows;
import dev.firn.db.value.ListValue;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A world's timers. Only the earliest, and those with changes that are not durable yet, are in
 * memory, so any number of them costs neither start-up time nor heap.
 */
public final class Timers {
  private static final int PAGE = 500;
  private static final long WINDOW_BYTES = 16 << 20;
  private static final int TIMER_BYTES = 400;

  private final @Nullable StoredTimers store;
  private final long windowLimit;
  private final PendingRows<Long, Timer> pending = new PendingRows<>();

  /** Every timer up to the horizon. */
  private final NavigableMap<Timer.Place, Timer> window = new TreeMap<>();

  private Timer.Place horizon;
  private long windowBytes;

  /** Those in the window and those that are pending. */
  private final HeldTimers held = new HeldTimers();

  /** Kept up for each owner that has been asked about. */
  private final Map<Long, Long> ownerCounts = new HashMap<>();

  private TimerTotals totals;
  private TimerTotals sentTotals;

  /** With no store, all timers stay in memory. */
  public Timers(@Nullable StoredTimers store) {
    this(store, store == null ? Long.MAX_VALUE : WINDOW_BYTES);
  }

  Timers(@Nullable StoredTimers store, long windowLimit) {
    this.store = store;
    this.windowLimit = windowLimit;
    this.totals = store == null ? TimerTotals.NEW : store.totals();
    this.sentTotals = totals;
    this.horizon = totals.count() == 0 ? Timer.Place.END : Timer.Place.START;
  }

  public TimerTotals totals() {
    return totals;
  }

  /** Records how the timers' scale stands to the wall time, and how far it has got. */
  public void setScale(long offset, long reached) {
    totals = new TimerTotals(totals.count(), totals.nextId(), offset, reached);
  }

  /** Makes a timer with a new id. The object must exist. */
  public Timer add(
      long object, long owner, String method, ListValue arguments, long due, long period) {
    byte[] encoded = Encoder.encode(arguments);
    Timer timer = new Timer(totals.nextId(), object, owner, method, encoded, due, period, 0);
    insert(timer);
    return timer;
  }

  /** Puts in a timer from a dump. Says false, and does nothing, if its id is taken. */
  public boolean restore(Timer timer) {
    long id = timer.id();
    boolean isFree = !pending.covers(id) && (id >= totals.nextId() || find(id) == null);
    if (isFree) {
      insert(timer);
    }
    return isFree;
  }

  private void insert(Timer timer) {
    reserveIdsBelow(timer.id() + 1);
    pending.add(timer.id(), timer);
    enter(timer);
  }

  /** Keeps new timers off the ids below this, which variables may still hold. */
  public void reserveIdsBelow(long next) {
    long nextId = Math.max(next, totals.nextId());
    totals = new TimerTotals(totals.count(), nextId, totals.offset(), totals.reached());
  }

  /** Puts a changed timer in the place of the present one. */
  public void replace(Timer present, Timer changed) {
    leave(present);
    pending.put(changed.id(), changed);
    enter(changed);
  }

  /** Removes a timer, which must be as {@link #find} would give it now. */
  public void remove(Timer present) {
    leave(present);
    pending.remove(present.id());
  }

  private void enter(Timer timer) {
    count(timer, 1);
    held.add(timer);
    if (timer.place().compareTo(horizon) <= 0) {
      admit(timer);
      narrowWindow();
    }
  }

  private void leave(Timer timer) {
    count(timer, -1);
    held.remove(timer.id());
    if (window.remove(timer.place()) != null) {
      windowBytes -= bytesOf(timer);
    }
  }

  private void count(Timer timer, int step) {
    totals =
        new TimerTotals(totals.count() + step, totals.nextId(), totals.offset(), totals.reached());
    ownerCounts.computeIfPresent(timer.owner(), (owner, count) -> count + step);
  }

  private void admit(Timer timer) {
    if (window.put(timer.place(), timer) == null) {
      windowBytes += bytesOf(timer);
    }
  }

  private static long bytesOf(Timer timer) {
    return (long) TIMER_BYTES + timer.method().length() + timer.encodedArguments().length;
  }

  private void narrowWindow() {
    while (windowBytes > windowLimit && window.size() > 1) {
      Timer last = window.pollLastEntry().getValue();
      windowBytes -= bytesOf(last);
      horizon = window.lastKey();
      if (!pending.covers(last.id())) {
        held.remove(last.id());
      }
    }
  }

  /** The timer that follows a place; also null while those up to there take all the room. */
  public @Nullable Timer firstAfter(Timer.Place place) {
    Map.Entry<Timer.Place, Timer> next = window.higherEntry(place);
    if (next == null && store != null && !isAllHeld() && windowBytes <= windowLimit / 2) {
      widenWindow(store);
      next = window.higherEntry(place);
    }
    return next == null ? null : next.getValue();
  }

  private void widenWindow(StoredTimers from) {
    boolean hasStored = false;
    while (!hasStored && !isAllHeld()) {
      List<Timer> page = from.after(horizon, PAGE);
      horizon = page.size() < PAGE ? Timer.Place.END : page.get(PAGE - 1).place();
      for (Timer timer : page) {
        if (!pending.covers(timer.id())) {
          held.add(timer);
          hasStored = true;
        }
      }
    }
    for (Timer timer : held.all()) {
      if (timer.place().compareTo(horizon) <= 0) {
        admit(timer);
      }
    }
    narrowWindow();
  }

  private boolean isAllHeld() {
    return horizon.equals(Timer.Place.END);
  }

  public @Nullable Timer find(long id) {
    Timer timer = held.find(id);
    if (timer != null) {
      return timer;
    }
    List<Timer> stored = withStored(List.of(), from -> from.withId(id));
    return stored.isEmpty() ? null : stored.get(0);
  }

  /** An object's timers, soonest first. */
  public List<Timer> of(long object) {
    return withStored(held.of(object), from -> from.ofObject(object));
  }

  /** An owner's timers, soonest first. */
  public List<Timer> ownedBy(long owner) {
    List<Timer> inMemory = held.all().stream().filter(timer -> timer.owner() == owner).toList();
    return withStored(inMemory, from -> from.ofOwner(owner));
  }

  /** Takes constant time, but for the first time that an owner is asked about. */
  public long countOwnedBy(long owner) {
    return ownerCounts.computeIfAbsent(owner, absent -> (long) ownedBy(owner).size());
  }

  private List<Timer> withStored(
      Collection<Timer> inMemory, Function<StoredTimers, List<Timer>> query) {
    List<Timer> timers = new ArrayList<>(inMemory);
    if (store != null && !isAllHeld()) {
      query.apply(store).stream().filter(this::isOnlyStored).forEach(timers::add);
    }
    timers.sort(Comparator.comparing(Timer::place));
    return timers;
  }

  private boolean isOnlyStored(Timer timer) {
    return held.find(timer.id()) == null && !pending.covers(timer.id());
  }

  /** Shows the first timers to an action, soonest first, without holding them all in memory. */
  public void forEach(long most, Consumer<Timer> action) {
    NavigableMap<Timer.Place, Timer> ready = new TreeMap<>();
    held.all().forEach(timer -> ready.put(timer.place(), timer));
    Timer.Place read = horizon;
    for (long left = most; left > 0; left--) {
      while (store != null
          && !read.equals(Timer.Place.END)
          && (ready.isEmpty() || ready.firstKey().compareTo(read) > 0)) {
        List<Timer> page = store.after(read, PAGE);
        read = page.size() < PAGE ? Timer.Place.END : page.get(PAGE - 1).place();
        page.stream().filter(this::isOnlyStored).forEach(timer -> ready.put(timer.place(), timer));
      }
      if (ready.isEmpty()) {
        return;
      }
      action.accept(ready.pollFirstEntry().getValue());
    }
  }

  public boolean hasUnsent() {
    return pending.hasUnsent() || !totals.equals(sentTotals);
  }

  /** Hands a commit what has changed since the last one. */
  public void send(
      long commit, Consumer<Timer> put, Consumer<Long> delete, Consumer<TimerTotals> putTotals) {
    pending.send(commit, (id, timer) -> put.accept(timer), delete);
    if (!totals.equals(sentTotals)) {
      putTotals.accept(totals);
      sentTotals = totals;
    }
  }

  /** Lets go of the timers that were in memory only until the store had them. */
  public void settle(long durableCommit) {
    pending.settle(
        durableCommit,
        id -> {
          Timer timer = held.find(id);
          if (timer != null && timer.place().compareTo(horizon) > 0) {
            held.remove(id);
          }
        });
  }
}
