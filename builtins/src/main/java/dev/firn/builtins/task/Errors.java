package dev.firn.builtins.task;

import dev.firn.db.value.ColdError;
import dev.firn.db.value.ErrorCode;
import dev.firn.db.value.ListValue;
import dev.firn.db.value.Text;
import dev.firn.db.value.Value;
import dev.firn.lang.function.Default;
import dev.firn.lang.function.Function;
import dev.firn.lang.run.Fault;
import dev.firn.lang.run.Frame;
import dev.firn.lang.task.Task;

/** Throwing errors, and asking about the one being handled. */
final class Errors {
  private Errors() {}

  @Function(name = "throw", help = "Ends the method, and raises an error in its caller.")
  static Value raise(Task task, ErrorCode code, Text message, @Default("0") Value data) {
    Frame frame = task.frame();
    return frame.raiseInCaller(
        Fault.thrown(Fault.Source.METHOD, frame, code, message.toString(), data));
  }

  @Function(
      name = "rethrow",
      help = "In a handler: ends the method, and sends the error on under the given code.")
  static Value rethrow(Task task, ErrorCode code) {
    return task.frame().raiseInCaller(handled(task).rethrown(task.frame(), code));
  }

  @Function(name = "error", help = "In a handler: the code of the error.")
  static ErrorCode error(Task task) {
    return handled(task).code();
  }

  @Function(name = "error_message", help = "In a handler: the message of the error.")
  static Text errorMessage(Task task) {
    return Text.of(handled(task).message());
  }

  @Function(name = "error_data", help = "In a handler: the third argument of throw(), or 0.")
  static Value errorData(Task task) {
    return handled(task).data();
  }

  @Function(
      name = "traceback",
      help =
          "In a handler: [code, message, data], then what raised the error, then [code, method,"
              + " this, definer, line] for each method that it passed.")
  static ListValue traceback(Task task) {
    return handled(task).traceback();
  }

  private static Fault handled(Task task) {
    Fault fault = task.frame().handledFault();
    if (fault == null) {
      throw new ColdError(ErrorCode.ERROR, "There is no error here: this is not inside a handler.");
    }
    return fault;
  }
}
