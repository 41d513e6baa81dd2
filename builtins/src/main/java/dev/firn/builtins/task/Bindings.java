package dev.firn.builtins.task;

import dev.firn.db.value.ColdError;
import dev.firn.db.value.ErrorCode;
import dev.firn.db.value.Ref;
import dev.firn.db.value.Symbol;
import dev.firn.lang.function.Builtin;
import dev.firn.lang.function.Function;
import dev.firn.lang.task.Task;

/** Keeping a function for one object's methods. */
final class Bindings {
  private Bindings() {}

  @Function(
      name = "bind_function",
      help = "Lets only methods that the object defines call the function, until the server stops.")
  static long bindFunction(Task task, Symbol function, Ref object) {
    Builtin found = task.engine().builtins().function(function.name());
    if (found == null) {
      throw new ColdError(ErrorCode.PERM, "There is no function " + function.name() + "().");
    }
    task.engine().bind(found, object);
    return 1;
  }

  @Function(name = "unbind_function", help = "Lets any method call the function again.")
  static long unbindFunction(Task task, Symbol function) {
    return bindFunction(task, function, Ref.NONE);
  }
}
