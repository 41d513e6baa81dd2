package dev.firn.builtins.time;

import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.LongStream;

/** The zone that libc would use. Java reads {@code TZ=GMT+3} the other way round, and no rules. */
public final class MachineZone {
  static final Zone ZONE = in(System.getenv());

  private static final int HOURS_A_YEAR = 366 * 24;
  private static final int WIDEST_JAVA_OFFSET = ZoneOffset.MAX.getTotalSeconds();

  private MachineZone() {}

  static Zone in(Map<String, String> environment) {
    String value = environment.get("TZ");
    if (value == null) {
      Zone file = ZoneFile.read(Path.of("/etc/localtime"));
      return file != null ? file : Zone.of(ZoneId.systemDefault());
    }
    String name = value.startsWith(":") ? value.substring(1) : value;
    if (name.isEmpty()) {
      return new PosixZone("UTC");
    }
    String folder = environment.getOrDefault("TZDIR", "");
    Zone file =
        ZoneFile.read(Path.of(folder.isEmpty() ? "/usr/share/zoneinfo" : folder).resolve(name));
    if (file != null) {
      return file;
    }
    return ZoneId.getAvailableZoneIds().contains(name)
        ? Zone.of(ZoneId.of(name))
        : new PosixZone(name);
  }

  /** For what can use only a zone of Java's, as the log: one that agrees for the year to come. */
  public static ZoneId forJava() {
    return forJava(ZONE, Instant.now().getEpochSecond());
  }

  static ZoneId forJava(Zone zone, long now) {
    Predicate<ZoneId> agrees =
        id ->
            LongStream.range(0, HOURS_A_YEAR)
                .map(hour -> now + hour * 3600)
                .allMatch(
                    time ->
                        zone.at(time).secondsEast()
                            == id.getRules()
                                .getOffset(Instant.ofEpochSecond(time))
                                .getTotalSeconds());
    int east = zone.at(now).secondsEast();
    ZoneId fixed = ZoneOffset.ofTotalSeconds(Math.abs(east) <= WIDEST_JAVA_OFFSET ? east : 0);
    if (agrees.test(ZoneId.systemDefault())) {
      return ZoneId.systemDefault();
    }
    return agrees.test(fixed)
        ? fixed
        : ZoneId.getAvailableZoneIds().stream()
            .sorted()
            .map(ZoneId::of)
            .filter(agrees)
            .findFirst()
            .orElse(fixed);
  }
}
