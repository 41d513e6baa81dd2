package dev.firn.builtins.task;

import dev.firn.db.value.ColdError;
import dev.firn.db.value.ErrorCode;
import dev.firn.db.value.Int;
import dev.firn.db.value.ListValue;
import dev.firn.db.value.Value;
import dev.firn.lang.function.Default;
import dev.firn.lang.function.Function;
import dev.firn.lang.run.Frame;
import dev.firn.lang.task.Task;
import java.util.List;

/** Pausing, suspending, resuming and cancelling tasks. */
final class Scheduling {
  private Scheduling() {}

  @Function(name = "task_id", help = "The number of this task.")
  static long taskId(Task task) {
    return task.id();
  }

  @Function(name = "tick", help = "How many ticks the world has run since the server started.")
  static long tick(Task task) {
    return task.tick(task.frame());
  }

  @Function(name = "pause", help = "Lets other tasks run, and goes on with fresh ticks.")
  static Value pause(Task task) {
    return task.pause();
  }

  @Function(name = "refresh", help = "Pauses if the method is nearly out of ticks.")
  static Value refresh(Task task) {
    return task.frame().ticks() > Frame.LOW_TICKS ? Int.ONE : task.pause();
  }

  @Function(
      name = "sleep",
      help = "Lets other tasks run for so many seconds, an integer or a float. Returns 1.")
  static Value sleep(Task task, Value seconds) {
    return task.sleep(Seconds.toNanos(task.database(), "argument 1 of sleep()", seconds));
  }

  @Function(name = "suspend", help = "Waits until resume() is called, and returns its value.")
  static Value suspend(Task task) {
    return task.suspend();
  }

  @Function(
      name = "resume",
      help = "Runs a suspended task at once, with the value for its suspend() to return.")
  static long resume(Task task, long id, @Default("0") Value value) {
    task.engine().resume(waiting(task, id), value);
    return 1;
  }

  @Function(name = "cancel", help = "Ends a paused, sleeping or suspended task.")
  static long cancel(Task task, long id) {
    task.engine().cancel(waiting(task, id));
    return 1;
  }

  @Function(
      name = "atomic",
      help = "While this is on, the task lets no other run: pause() only renews its ticks.")
  static boolean atomic(Task task, long on) {
    task.atomic(on != 0);
    return task.isAtomic();
  }

  @Function(
      name = "tasks",
      help =
          "The numbers of the suspended tasks and then of the paused and sleeping ones, latest first.")
  static ListValue tasks(Task task) {
    List<Task> waiting = task.engine().tasks();
    ListValue.Builder suspended = ListValue.builder();
    ListValue.Builder paused = ListValue.builder();
    for (int i = waiting.size() - 1; i >= 0; i--) {
      Task other = waiting.get(i);
      (other.state() == Task.State.SUSPENDED ? suspended : paused).add(Int.of(other.id()));
    }
    return suspended.build().concat(paused.build());
  }

  static Task waiting(Task task, long id) {
    Task found = task.engine().task(id);
    if (found == null) {
      throw new ColdError(ErrorCode.TYPE, "There is no paused or suspended task " + id + ".");
    }
    return found;
  }
}
