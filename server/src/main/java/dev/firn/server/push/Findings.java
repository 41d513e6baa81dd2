package dev.firn.server.push;

import dev.firn.lang.textdump.Location;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What a command has to tell: what stops it, what may be a mistake, and what it does. */
public final class Findings {
  private static final Pattern PLACE = Pattern.compile("(.*?):([0-9]{1,9}): ");

  private final Set<String> faults = new LinkedHashSet<>();
  private final Set<String> warnings = new LinkedHashSet<>();
  private final List<String> notes = new ArrayList<>();

  Findings copy() {
    Findings copy = new Findings();
    copy.faults.addAll(faults);
    copy.warnings.addAll(warnings);
    copy.notes.addAll(notes);
    return copy;
  }

  void fault(Location where, String message) {
    fault(where + ": " + message);
  }

  void fault(String placedMessage) {
    faults.add(placedMessage);
  }

  void warning(Location where, String message) {
    warnings.add(where + ": warning: " + message);
  }

  void note(String line) {
    notes.add(line);
  }

  /** Whether nothing may be applied. */
  public boolean hasFaults() {
    return !faults.isEmpty();
  }

  /** Each begins {@code FILE:LINE:}, and may run over several lines. */
  public List<String> faults() {
    return byPlace(faults);
  }

  public List<String> warnings() {
    return byPlace(warnings);
  }

  public List<String> notes() {
    return List.copyOf(notes);
  }

  private static List<String> byPlace(Set<String> messages) {
    Comparator<Location> order =
        Comparator.comparing(Location::file).thenComparingInt(Location::line);
    return messages.stream().sorted(Comparator.comparing(Findings::placeOf, order)).toList();
  }

  private static Location placeOf(String message) {
    Matcher place = PLACE.matcher(message);
    return place.lookingAt()
        ? new Location(place.group(1), Integer.parseInt(place.group(2)))
        : new Location(message, 0);
  }
}
