package dev.firn.builtins.time;

import java.time.LocalDateTime;
import java.time.ZoneOffset;

/** A time in a zone. Java's own class for it cannot be 24 hours from UTC, or name its zone. */
record ZonedSecond(long epochSecond, Zone.Shift shift) {
  static ZonedSecond of(long epochSecond, Zone zone) {
    return new ZonedSecond(epochSecond, zone.at(epochSecond));
  }

  LocalDateTime local() {
    return LocalDateTime.ofEpochSecond(epochSecond + shift.secondsEast(), 0, ZoneOffset.UTC);
  }
}
