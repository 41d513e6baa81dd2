package dev.firn.server.console;

import dev.firn.db.object.ColdObject;
import dev.firn.db.object.Database;
import dev.firn.db.timer.Timer;
import dev.firn.db.value.Literals;
import dev.firn.db.value.Ref;
import dev.firn.db.value.Symbol;
import dev.firn.lang.task.Engine;
import dev.firn.lang.timer.TimerScheduler;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The console's {@code timers} and {@code cancel timer}. */
final class TimerCommands {
  private static final int MOST_SHOWN = 100;

  private final Database database;
  private final TimerScheduler scheduler;

  TimerCommands(Engine engine) {
    this.database = engine.database();
    this.scheduler = TimerScheduler.of(engine);
  }

  /** Lists the soonest of all timers, or of those that an object has or owns. */
  Reply list(String which) {
    if (which.isEmpty()) {
      List<Timer> soonest = new ArrayList<>();
      database.timers().forEach(MOST_SHOWN, soonest::add);
      return table(soonest, database.timers().totals().count());
    }
    ColdObject object = object(which);
    if (object == null) {
      return Reply.failed("There is no object " + which + ". Name one as $name or #number.");
    }
    List<Timer> timers = timersOf(object);
    return table(timers.subList(0, Math.min(timers.size(), MOST_SHOWN)), timers.size());
  }

  /** Cancels one timer, or all that {@link #list} would count for an object. */
  Reply cancel(String which) {
    if (which.matches("[0-9]{1,18}") && scheduler.cancel(Long.parseLong(which))) {
      return Reply.done("Cancelled timer " + which + ".");
    }
    ColdObject object = object(which);
    if (object == null) {
      return Reply.failed(
          which.isEmpty()
              ? "Usage: cancel timer ID|OBJECT"
              : "There is no timer or object " + which + ". \"timers\" lists them.");
    }
    List<Timer> timers = timersOf(object);
    timers.forEach(database.timers()::remove);
    return Reply.done("Cancelled " + timers.size() + (timers.size() == 1 ? " timer." : " timers."));
  }

  private List<Timer> timersOf(ColdObject object) {
    List<Timer> timers = new ArrayList<>(database.timers().ownedBy(object.id()));
    timers.removeIf(timer -> timer.object() == object.id());
    timers.addAll(database.timers().of(object.id()));
    timers.sort(Comparator.comparing(Timer::place));
    return timers;
  }

  private @Nullable ColdObject object(String word) {
    if (word.matches("#[0-9]{1,18}")) {
      return database.find(Long.parseLong(word.substring(1)));
    }
    return word.matches("\\$\\w+") ? database.find(Symbol.of(word.substring(1))) : null;
  }

  private Reply table(List<Timer> shown, long count) {
    if (shown.isEmpty()) {
      return Reply.done("No timer is set.");
    }
    TextTable table = new TextTable();
    table.add("Timer", "Due in", "Every", "Calls", "Owner", "Failures");
    for (Timer timer : shown) {
      table.add(
          Long.toString(timer.id()),
          brief(scheduler.remaining(timer)),
          timer.period() == 0 ? "-" : brief(timer.period()),
          Literals.of(Ref.of(timer.object()), database) + "." + timer.method(),
          Literals.of(Ref.of(timer.owner()), database),
          Integer.toString(timer.failures()));
    }
    List<String> lines = new ArrayList<>(table.lines());
    if (count > shown.size()) {
      lines.add(String.format(Locale.ROOT, "And %,d more.", count - shown.size()));
    }
    return Reply.done(lines);
  }

  private static String brief(long micros) {
    Duration time = Duration.of(micros, ChronoUnit.MICROS);
    return time.toSeconds() == 0 ? time.toMillis() + "ms" : Listings.brief(time);
  }
}
