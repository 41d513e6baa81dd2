package dev.firn.builtins.time;

import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.Locale;

/** A time zone, as C's {@code localtime} sees one. */
interface Zone {
  /** What holds in a zone at some time. */
  record Shift(int secondsEast, boolean isSummer, String abbreviation) {}

  Shift at(long epochSecond);

  /** From Java's own tables, for a machine that has no zone files. */
  static Zone of(ZoneId id) {
    DateTimeFormatter names = DateTimeFormatter.ofPattern("zzz", Locale.US);
    return second -> {
      Instant time = Instant.ofEpochSecond(second);
      return new Shift(
          id.getRules().getOffset(time).getTotalSeconds(),
          id.getRules().isDaylightSavings(time),
          names.format(time.atZone(id)));
    };
  }
}
