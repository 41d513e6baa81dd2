package dev.firn.builtins.task;

import dev.firn.db.value.ListValue;
import dev.firn.db.value.Ref;
import dev.firn.db.value.Symbol;
import dev.firn.db.value.Value;
import dev.firn.lang.function.Function;
import dev.firn.lang.task.Engine;
import dev.firn.lang.task.Task;
import dev.firn.lang.task.TriedCalls;

/** What a world needs to run code that it does not trust. */
final class Confinement {
  private Confinement() {}

  @Function(
      name = "strict_calls",
      boundToSys = true,
      help =
          "While this is on, frob methods respect nooverride, pass() respects private, a call"
              + " through a frob lends no rights, and destroy() waits only for the method that"
              + " calls it. Lasts until the server stops.")
  static boolean strictCalls(Task task, boolean on) {
    task.engine().strictCalls(on);
    return on;
  }

  @Function(
      name = "limit_slice",
      boundToSys = true,
      help =
          "From now on this task, and those that it forks, get ~limit after running for so many"
              + " seconds without letting others run. It never lengthens a limit.")
  static long limitSlice(Task task, Value seconds) {
    task.limitSlice(Seconds.toNanos(task.database(), "argument 1 of limit_slice()", seconds));
    return 1;
  }

  @Function(
      name = "try_call",
      boundToSys = true,
      help =
          "Calls a method at once, as a task of its own with a time limit. Returns ['returned,"
              + " value], ['failed, traceback] or, if it goes on later, ['waiting, task].")
  static ListValue tryCall(
      Task task, Ref object, Symbol method, ListValue arguments, Value seconds) {
    long nanos = Seconds.toNanos(task.database(), "argument 4 of try_call()", seconds);
    Engine engine = task.engine();
    return engine
        .local(TriedCalls.class, () -> new TriedCalls(engine))
        .call(task, object, method, arguments, nanos);
  }
}
