package dev.firn.builtins.time;

import dev.firn.db.object.ColdObject;
import dev.firn.db.object.Database;
import dev.firn.db.timer.Timer;
import dev.firn.db.value.ColdError;
import dev.firn.db.value.ErrorCode;
import dev.firn.db.value.Int;
import dev.firn.db.value.ListValue;
import dev.firn.db.value.Literals;
import dev.firn.db.value.Real;
import dev.firn.db.value.Ref;
import dev.firn.db.value.Symbol;
import dev.firn.db.value.Value;
import dev.firn.lang.function.Default;
import dev.firn.lang.function.Function;
import dev.firn.lang.task.Task;
import dev.firn.lang.timer.TimerScheduler;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Setting, listing and cancelling timers. */
final class TimerFunctions {
  private static final double LONGEST_SECONDS = 100 * 365.25 * 86_400;
  private static final double SHORTEST_PERIOD = 0.01;
  private static final int MOST_ARGUMENT_WEIGHT = 16 << 10;

  private TimerFunctions() {}

  @Function(
      name = "set_timer",
      boundToSys = true,
      help =
          "Has the object call its method after some seconds, and then once each period unless that"
              + " is 0, across restarts too. Returns the timer's id.")
  static long setTimer(
      Task task,
      Ref object,
      Symbol method,
      ListValue args,
      Value seconds,
      @Default("0") Value period,
      @Nullable Ref owner) {
    long delay = micros(task, "The delay", seconds, 0);
    boolean repeats = secondsIn(task, "The period", period) != 0;
    long interval = repeats ? micros(task, "The period", period, SHORTEST_PERIOD) : 0;
    if (args.weight() > MOST_ARGUMENT_WEIGHT) {
      throw new ColdError(
          ErrorCode.RANGE,
          "A timer's arguments may weigh %d bytes, not %d; keep large values in a variable."
              .formatted(MOST_ARGUMENT_WEIGHT, args.weight()));
    }
    ColdObject target = existing(task.database(), object);
    long ownerId = owner == null ? target.id() : existing(task.database(), owner).id();
    return scheduler(task).set(target, method, args, delay, interval, ownerId).id();
  }

  private static double secondsIn(Task task, String what, Value time) {
    if (time instanceof Int whole) {
      return (double) whole.value();
    } else if (time instanceof Real real) {
      return real.value();
    }
    throw new ColdError(
        ErrorCode.TYPE,
        what + " must be a number of seconds, not " + Literals.brief(time, task.database()) + ".");
  }

  private static long micros(Task task, String what, Value time, double least) {
    double seconds = secondsIn(task, what, time);
    if (seconds >= least && seconds <= LONGEST_SECONDS) {
      return Math.round(seconds * 1e6);
    }
    throw new ColdError(
        ErrorCode.RANGE,
        "%s must be from %s seconds to 100 years, not %s."
            .formatted(what, least == 0 ? "0" : least, Literals.brief(time, task.database())));
  }

  private static ColdObject existing(Database database, Ref ref) {
    ColdObject object = database.find(ref.id());
    if (object == null) {
      throw new ColdError(ErrorCode.OBJNF, "There is no object #" + ref.id() + ".");
    }
    return object;
  }

  @Function(
      name = "cancel_timer",
      boundToSys = true,
      help = "Ends a timer, and says whether there was one with that id.")
  static boolean cancelTimer(Task task, long id) {
    return scheduler(task).cancel(id);
  }

  @Function(
      name = "timer_info",
      boundToSys = true,
      help =
          "A dictionary of a timer's 'id, 'object, 'method, 'args, 'remaining, 'due, 'period, 'owner"
              + " and 'failures, or 0.")
  static Value timerInfo(Task task, long id) {
    Timer timer = task.database().timers().find(id);
    return timer == null ? Int.ZERO : scheduler(task).describe(timer);
  }

  @Function(
      name = "timers",
      boundToSys = true,
      help = "The ids of an object's timers, soonest first.")
  static ListValue timers(Database database, Ref object) {
    return ids(database.timers().of(object.id()));
  }

  @Function(
      name = "owned_timers",
      boundToSys = true,
      help = "The ids of the timers that are counted against an owner, soonest first.")
  static ListValue ownedTimers(Database database, Ref owner) {
    return ids(database.timers().ownedBy(owner.id()));
  }

  @Function(
      name = "timer_count",
      boundToSys = true,
      help = "How many timers are counted against an owner. It is quick however many they are.")
  static long timerCount(Database database, Ref owner) {
    return database.timers().countOwnedBy(owner.id());
  }

  @Function(
      name = "set_timer_owner",
      boundToSys = true,
      help = "Counts a timer against another owner, and says whether there was one with that id.")
  static boolean setTimerOwner(Database database, long id, Ref owner) {
    long ownerId = existing(database, owner).id();
    Timer timer = database.timers().find(id);
    if (timer != null) {
      database.timers().replace(timer, timer.withOwner(ownerId));
    }
    return timer != null;
  }

  @Function(
      name = "steady_time",
      help =
          "Seconds, as a float, on a clock that keeps counting across restarts and does not jump"
              + " when the machine's is set. Use it to tell how long ago something was.")
  static double steadyTime(Task task) {
    return scheduler(task).steadyTime() / 1e6;
  }

  private static ListValue ids(List<Timer> timers) {
    return ListValue.copyOf(timers.stream().map(timer -> Int.of(timer.id())).toList());
  }

  private static TimerScheduler scheduler(Task task) {
    return TimerScheduler.of(task.engine());
  }
}
