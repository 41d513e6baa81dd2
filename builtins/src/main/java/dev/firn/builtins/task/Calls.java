package dev.firn.builtins.task;

import dev.firn.db.value.Int;
import dev.firn.db.value.Ref;
import dev.firn.db.value.Symbol;
import dev.firn.db.value.Value;
import dev.firn.lang.function.Function;
import dev.firn.lang.run.Frame;
import dev.firn.lang.task.Task;

/** What a method can ask about its own call. */
final class Calls {
  private Calls() {}

  @Function(name = "this", help = "The object that the method runs on.")
  static Ref self(Task task) {
    return task.self().ref();
  }

  @Function(name = "definer", help = "The object that defines the method.")
  static Ref definer(Task task) {
    return task.definer().ref();
  }

  @Function(name = "method", help = "The name of the method.")
  static Symbol method(Task task) {
    return task.frame().routine().name();
  }

  @Function(name = "sender", help = "The object that made the call, or 0 if the server did.")
  static Value sender(Task task) {
    return orZero(task.frame().sender());
  }

  @Function(
      name = "caller",
      help = "The definer of the method that made the call, or 0 if the server made it.")
  static Value caller(Task task) {
    return orZero(task.frame().caller());
  }

  @Function(name = "calling_method", help = "The name of the method that made the call, or 0.")
  static Value callingMethod(Task task) {
    Frame parent = task.frame().parent();
    return parent == null ? Int.ZERO : parent.routine().name();
  }

  @Function(name = "user", help = "The object that last called set_user() on the way here, or 0.")
  static Value user(Task task) {
    return orZero(task.frame().user());
  }

  @Function(
      name = "set_user",
      help = "Makes this object the user() of this method and of all that it calls.")
  static Ref setUser(Task task) {
    Ref user = task.self().ref();
    task.frame().user(user);
    return user;
  }

  @Function(name = "ticks_left", help = "How many ticks the method has before it must refresh().")
  static long ticksLeft(Task task) {
    return task.frame().ticks();
  }

  @Function(
      name = "anticipate_assignment",
      help = "Does nothing: changing a copy of a value is always cheap. Returns 1.")
  static long anticipateAssignment() {
    return 1;
  }

  private static Value orZero(Ref object) {
    return object.id() == Ref.NONE.id() ? Int.ZERO : object;
  }
}
