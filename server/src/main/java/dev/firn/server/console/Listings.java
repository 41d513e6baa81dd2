package dev.firn.server.console;

import dev.firn.db.value.Literals;
import dev.firn.db.value.Names;
import dev.firn.db.value.Ref;
import dev.firn.lang.run.Routine;
import dev.firn.lang.task.Task;
import dev.firn.server.net.world.connection.ConnectionInfo;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;

/** The tables of {@code who} and {@code tasks}. */
final class Listings {
  private Listings() {}

  static List<String> who(List<ConnectionInfo> connections, Names names) {
    if (connections.isEmpty()) {
      return List.of("Nobody is connected.");
    }
    TextTable table = new TextTable();
    table.add("Player", "Object", "From", "Protocol", "On for", "Idle");
    for (ConnectionInfo connection : connections) {
      table.add(
          connection.name().isEmpty() ? "-" : connection.name(),
          Literals.of(Ref.of(connection.objectId()), names),
          connection.address(),
          lowerCase(connection.protocol()) + (connection.tls() ? "+tls" : ""),
          brief(connection.connected()),
          brief(connection.idle()));
    }
    return table.lines();
  }

  static List<String> tasks(List<Task> tasks) {
    if (tasks.isEmpty()) {
      return List.of("No task is waiting.");
    }
    TextTable table = new TextTable();
    table.add("Task", "State", "Began with", "Waits in");
    tasks.stream()
        .sorted(Comparator.comparingLong(Task::id))
        .forEach(
            task ->
                table.add(
                    Long.toString(task.id()), lowerCase(task.state()), task.entry(), place(task)));
    return table.lines();
  }

  /** The innermost method, which tells whose code it is. */
  private static String place(Task task) {
    Routine routine = task.frame().routine();
    return Literals.of(routine.definer().ref(), task.database())
        + ("." + routine.name().name() + ", line " + task.frame().line());
  }

  static String brief(Duration time) {
    if (time.toDays() > 0) {
      return time.toDays() + "d " + time.toHoursPart() + "h";
    } else if (time.toHours() > 0) {
      return time.toHours() + "h " + time.toMinutesPart() + "m";
    }
    return time.toMinutes() > 0 ? time.toMinutes() + "m" : time.toSeconds() + "s";
  }

  private static String lowerCase(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT);
  }
}
