package dev.firn.builtins.time;

import dev.firn.db.value.ColdError;
import dev.firn.db.value.ErrorCode;
import dev.firn.db.value.Int;
import dev.firn.db.value.ListValue;
import dev.firn.db.value.Text;
import dev.firn.lang.function.Function;
import dev.firn.lang.function.Native;
import dev.firn.lang.task.Task;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.temporal.ChronoField;
import org.jspecify.annotations.Nullable;

/** The time, in numbers and in words. */
final class Times {
  /** About 300 million years, well within what java.time can name. */
  private static final long FURTHEST = 10_000_000_000_000_000L;

  private Times() {}

  @Function(name = "time", help = "The seconds since 1970 began in UTC.")
  static long time(Task task) {
    return now(task).getEpochSecond();
  }

  @Function(name = "mtime", help = "The microseconds since the current second began.")
  static long microseconds(Task task) {
    return now(task).getLong(ChronoField.MICRO_OF_SECOND);
  }

  @Function(name = "ctime", help = "A time, or now, in the form \"Thu Jan  1 00:00:00 1970\".")
  static Text ctime(Task task, @Nullable Int time) {
    return Text.of(TimeFormat.format("%c", local(task, time)));
  }

  @Function(
      name = "localtime",
      help =
          "A time, or now, as [time, second, minute, hour, day, month, year less 1900, day of the"
              + " week from Sunday as 1, day of the year, whether it is summer time, zone, seconds"
              + " east of UTC].")
  static ListValue localTime(Task task, @Nullable Int time) {
    return fields(local(task, time));
  }

  static ListValue fields(ZonedSecond time) {
    LocalDateTime local = time.local();
    return ListValue.of(
        Int.of(time.epochSecond()),
        Int.of(local.getSecond()),
        Int.of(local.getMinute()),
        Int.of(local.getHour()),
        Int.of(local.getDayOfMonth()),
        Int.of(local.getMonthValue()),
        Int.of(local.getYear() - 1900L),
        Int.of(local.getDayOfWeek().getValue() % 7 + 1L),
        Int.of(local.getDayOfYear()),
        Int.of(time.shift().isSummer()),
        Text.of(time.shift().abbreviation()),
        Int.of(time.shift().secondsEast()));
  }

  @Native(
      name = "time.format",
      help =
          "A time, or now, written by a format of C's strftime(), such as \"%Y-%m-%d %H:%M\". A"
              + " result of 80 characters or more is ~range.")
  static Text format(Task task, Text format, @Nullable Int time) {
    return Text.of(TimeFormat.format(format.toString(), local(task, time)));
  }

  private static Instant now(Task task) {
    return task.engine().clock().instant();
  }

  private static ZonedSecond local(Task task, @Nullable Int time) {
    long seconds = time == null ? time(task) : time.value();
    if (seconds < -FURTHEST || seconds > FURTHEST) {
      throw new ColdError(ErrorCode.RANGE, "The time " + seconds + " is beyond the calendar.");
    }
    return ZonedSecond.of(seconds, MachineZone.ZONE);
  }
}
