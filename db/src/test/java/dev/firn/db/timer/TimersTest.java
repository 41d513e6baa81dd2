package dev.firn.db.timer;

import static org.assertj.core.api.Assertions.assertThat;

import dev.firn.db.value.ListValue;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Predicate;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Timers answer as a plain map would, however far behind the store is and however few fit. */
class TimersTest {
  /** Applies commits late, and says so later still. */
  private static final class SlowStore implements StoredTimers {
    final Map<Long, Timer> rows = new HashMap<>();
    final Deque<List<Runnable>> waiting = new ArrayDeque<>();
    TimerTotals totals = TimerTotals.NEW;
    long sent;

    void take(Timers timers) {
      List<Runnable> writes = new ArrayList<>();
      timers.send(
          ++sent,
          timer -> writes.add(() -> rows.put(timer.id(), timer)),
          id -> writes.add(() -> rows.remove(id)),
          changed -> writes.add(() -> totals = changed));
      waiting.add(writes);
    }

    void writeOne() {
      if (!waiting.isEmpty()) {
        waiting.remove().forEach(Runnable::run);
      }
    }

    @Override
    public TimerTotals totals() {
      return totals;
    }

    @Override
    public List<Timer> withId(long id) {
      return rows.containsKey(id) ? List.of(rows.get(id)) : List.of();
    }

    @Override
    public List<Timer> ofObject(long object) {
      return select(rows.values(), timer -> timer.object() == object);
    }

    @Override
    public List<Timer> ofOwner(long owner) {
      return select(rows.values(), timer -> timer.owner() == owner);
    }

    @Override
    public List<Timer> after(Timer.Place place, int most) {
      List<Timer> later = select(rows.values(), timer -> timer.place().compareTo(place) > 0);
      return later.subList(0, Math.min(most, later.size()));
    }
  }

  private final SlowStore store = new SlowStore();
  private final Map<Long, Timer> model = new HashMap<>();
  private final Random random = new Random(12);
  private Timers timers;
  private boolean fitsOnlyOne;

  private static List<Timer> select(Collection<Timer> all, Predicate<Timer> test) {
    return all.stream().filter(test).sorted(Comparator.comparing(Timer::place)).toList();
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 8_000, 1_000_000})
  void agreeWithAMap(long windowBytes) {
    fitsOnlyOne = windowBytes == 1;
    timers = new Timers(store, windowBytes);
    for (int i = 0; i < 700; i++) {
      add();
    }
    for (int step = 1; step <= 1500; step++) {
      switch (random.nextInt(9)) {
        case 0, 1 -> add();
        case 2 -> change(timers.firstAfter(Timer.Place.START));
        case 3 -> change(timers.find(random.nextLong(timers.totals().nextId())));
        case 4 -> store.take(timers);
        case 5 -> store.writeOne();
        case 6 -> timers.settle(store.sent - store.waiting.size());
        default -> compare();
      }
      if (step % 500 == 0) {
        List<Timer> all = new ArrayList<>();
        timers.forEach(Long.MAX_VALUE, all::add);
        assertThat(all).isEqualTo(select(model.values(), timer -> true));
        store.take(timers);
        while (!store.waiting.isEmpty()) {
          store.writeOne();
        }
        assertThat(store.rows).isEqualTo(model);
        timers = new Timers(store, windowBytes);
      }
    }
  }

  private void add() {
    Timer timer =
        timers.add(
            random.nextInt(40), random.nextInt(20), "m", ListValue.EMPTY, random.nextInt(300), 0);
    model.put(timer.id(), timer);
  }

  private void change(Timer timer) {
    if (timer != null && random.nextBoolean()) {
      timers.remove(timer);
      model.remove(timer.id());
    } else if (timer != null) {
      Timer changed = timer.withDue(random.nextInt(300)).withOwner(random.nextInt(20));
      timers.replace(timer, changed);
      model.put(changed.id(), changed);
    }
  }

  private void compare() {
    long which = random.nextInt(20);
    long id = random.nextLong(timers.totals().nextId());
    List<Timer> owned = select(model.values(), timer -> timer.owner() == which);
    assertThat(timers.firstAfter(Timer.Place.START))
        .isEqualTo(model.values().stream().min(Comparator.comparing(Timer::place)).orElse(null));
    Timer first = timers.firstAfter(Timer.Place.START);
    Timer second = select(model.values(), timer -> timer != first).get(0);
    assertThat(timers.firstAfter(first.place())).isEqualTo(fitsOnlyOne ? null : second);
    assertThat(timers.find(id)).isEqualTo(model.get(id));
    assertThat(timers.of(which)).isEqualTo(select(model.values(), each -> each.object() == which));
    assertThat(timers.ownedBy(which)).isEqualTo(owned);
    assertThat(timers.countOwnedBy(which)).isEqualTo(owned.size());
    assertThat(timers.totals().count()).isEqualTo(model.size());
  }
}
