package dev.firn.builtins.time;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.temporal.TemporalAdjusters;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A zone that is spelt out as POSIX has it, such as {@code CET-1CEST,M3.5.0,M10.5.0/3}. Its offsets
 * count westwards. As in libc nothing is refused: what cannot be read is passed over.
 */
final class PosixZone implements Zone {
  private static final int HOUR = 3600;
  private static final int DAY = 86_400;
  private static final Pattern NAME = Pattern.compile("([A-Za-z]{3,})|<([A-Za-z0-9+-]{3,})>");
  private static final Pattern TIME =
      Pattern.compile("([+-]?)(\\d{1,5})(?::(\\d{1,5})(?::(\\d{1,5}))?)?");
  private static final Pattern DATE =
      Pattern.compile(",?(?:(J?)(\\d{1,3})|M(0?[1-9]|1[0-2])\\.([1-5])\\.([0-6]))/?");

  /** A day of each year, and a time of it by the clock that is then given up. */
  private record Changeover(IntFunction<LocalDate> day, int seconds) {
    long in(int year, Shift before) {
      return day.apply(year).toEpochDay() * DAY + seconds - before.secondsEast();
    }
  }

  private final String text;
  private int position;
  private final Shift standard;
  private final @Nullable Shift summer;
  private final Changeover start;
  private final Changeover end;

  PosixZone(String text) {
    this.text = text;
    String name = name();
    Matcher west = name.isEmpty() ? null : take(TIME);
    standard = new Shift(west == null ? 0 : -seconds(west, 24), false, name);
    String summerName = west == null ? "" : name();
    Matcher summerWest = take(TIME);
    int east = summerWest == null ? standard.secondsEast() + HOUR : -seconds(summerWest, 24);
    summer = summerName.isEmpty() ? null : new Shift(east, true, summerName);
    // Without rules, those of the United States hold.
    start = changeover(weekday(3, 2, 0));
    end = changeover(weekday(11, 1, 0));
  }

  @Override
  public Shift at(long second) {
    if (summer == null) {
      return standard;
    }
    // Libc knows of no changeover before 1970.
    int year = LocalDate.ofEpochDay(Math.max(0, second / DAY)).getYear();
    long from = start.in(year, standard);
    long until = end.in(year, summer);
    boolean isSummer =
        from > until ? second < until || second >= from : second >= from && second < until;
    return isSummer ? summer : standard;
  }

  private @Nullable Matcher take(Pattern pattern) {
    Matcher match = pattern.matcher(text).region(position, text.length());
    if (!match.lookingAt()) {
      return null;
    }
    position = match.end();
    return match;
  }

  private String name() {
    Matcher name = take(NAME);
    return name == null ? "" : name.group(name.group(1) != null ? 1 : 2);
  }

  private static int seconds(Matcher time, int mostHours) {
    int seconds =
        Math.min(number(time, 2), mostHours) * HOUR
            + Math.min(number(time, 3), 59) * 60
            + Math.min(number(time, 4), 59);
    return time.group(1).equals("-") ? -seconds : seconds;
  }

  private static int number(Matcher match, int group) {
    return match.group(group) == null ? 0 : Integer.parseInt(match.group(group));
  }

  private Changeover changeover(IntFunction<LocalDate> usualDay) {
    Matcher date = take(DATE);
    Matcher time = date != null && date.group().endsWith("/") ? take(TIME) : null;
    return new Changeover(
        date == null ? usualDay : day(date), time == null ? 2 * HOUR : seconds(time, 167));
  }

  private static IntFunction<LocalDate> day(Matcher date) {
    if (date.group(2) == null) {
      return weekday(number(date, 3), number(date, 4), number(date, 5));
    }
    int number = number(date, 2);
    boolean skipsLeapDay = !date.group(1).isEmpty();
    return year -> {
      LocalDate first = LocalDate.ofYearDay(year, 1);
      boolean isPastLeapDay = first.isLeapYear() && number >= 60;
      return first.plusDays(skipsLeapDay && !isPastLeapDay ? number - 1 : number);
    };
  }

  /** Week 5 is the month's last, and day 0 is Sunday. */
  private static IntFunction<LocalDate> weekday(int month, int week, int day) {
    return year ->
        LocalDate.of(year, month, 1)
            .with(
                TemporalAdjusters.dayOfWeekInMonth(
                    week == 5 ? -1 : week, DayOfWeek.SUNDAY.plus(day)));
  }
}
