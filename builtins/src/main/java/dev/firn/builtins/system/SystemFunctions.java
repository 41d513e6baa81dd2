package dev.firn.builtins.system;

import dev.firn.db.value.ColdError;
import dev.firn.db.value.ErrorCode;
import dev.firn.db.value.Int;
import dev.firn.db.value.ListValue;
import dev.firn.db.value.Text;
import dev.firn.db.value.Value;
import dev.firn.lang.function.Function;
import dev.firn.lang.function.Native;
import dev.firn.lang.task.Task;
import java.util.Arrays;
import java.util.Locale;

/** What a world may ask of its driver. */
final class SystemFunctions {
  private SystemFunctions() {}

  @Function(name = "dblog", help = "Writes a line to the log.")
  static long dblog(Driver driver, Text line) {
    driver.log(line.toString());
    return 1;
  }

  @Function(
      name = "set_heartbeat",
      help =
          "Has $sys.heartbeat() called every so many seconds, and gives that number; 0 stops it, and gives -1.")
  static long setHeartbeat(Driver driver, long seconds) {
    driver.setHeartbeat(Math.max(0, seconds));
    return seconds > 0 ? seconds : -1;
  }

  @Function(name = "sync", help = "Gives 1. Every change is stored without being asked.")
  static long sync() {
    return 1;
  }

  @Function(
      name = "backup",
      help =
          "Starts copying the world to its backups folder, and calls $sys.backup_done() afterwards.")
  static long backup(Driver driver) {
    if (!driver.backup()) {
      throw new ColdError(ErrorCode.PERM, "a backup is already under way");
    }
    return 1;
  }

  @Function(
      name = "shutdown",
      help = "Stores the world and stops the server once this task ends or pauses.")
  static long shutdown(Driver driver) {
    driver.shutdown();
    return 1;
  }

  @Native(
      name = "sys.status",
      help =
          "The server's use of processor, memory and disk, in getrusage()'s order, then whether it is atomic.")
  static ListValue status(Task task) {
    Value[] usage = Arrays.stream(ResourceUsage.read()).mapToObj(Int::of).toArray(Value[]::new);
    return ListValue.of(usage).append(Int.of(task.isAtomic()));
  }

  @Native(
      name = "sys.version",
      help =
          "[1, 2, 0, release, system]: the Genesis whose ColdC this is, then Firn's own release.")
  static ListValue version() {
    String system = System.getProperty("os.arch") + "-" + System.getProperty("os.name");
    return ListValue.of(
        Int.ONE,
        Int.of(2),
        Int.ZERO,
        Text.of("Firn-" + Release.version()),
        Text.of(system.toLowerCase(Locale.ROOT)));
  }
}
