package dev.firn.db.timer;

import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The timers that are in memory, by id and by object. */
final class HeldTimers {
  // Linked, so that going through a few takes no longer for there once having been a million.
  private final Map<Long, Timer> byId = new LinkedHashMap<>();
  private final Map<Long, Map<Long, Timer>> byObject = new HashMap<>();

  void add(Timer timer) {
    byId.put(timer.id(), timer);
    byObject.computeIfAbsent(timer.object(), absent -> new HashMap<>(2)).put(timer.id(), timer);
  }

  void remove(long id) {
    Timer timer = byId.remove(id);
    if (timer != null) {
      byObject.computeIfPresent(
          timer.object(),
          (object, timers) -> {
            timers.remove(id);
            return timers.isEmpty() ? null : timers;
          });
    }
  }

  @Nullable Timer find(long id) {
    return byId.get(id);
  }

  Collection<Timer> of(long object) {
    Map<Long, Timer> timers = byObject.get(object);
    return timers == null ? List.of() : timers.values();
  }

  Collection<Timer> all() {
    return byId.values();
  }
}
