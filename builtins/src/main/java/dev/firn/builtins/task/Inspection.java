package dev.firn.builtins.task;

import dev.firn.db.object.Method;
import dev.firn.db.value.ColdError;
import dev.firn.db.value.ErrorCode;
import dev.firn.db.value.Int;
import dev.firn.db.value.ListValue;
import dev.firn.db.value.Symbol;
import dev.firn.db.value.Value;
import dev.firn.lang.compile.Instruction;
import dev.firn.lang.compile.Op;
import dev.firn.lang.compile.Program;
import dev.firn.lang.function.Default;
import dev.firn.lang.function.Function;
import dev.firn.lang.run.CallTrace;
import dev.firn.lang.run.Frame;
import dev.firn.lang.task.Task;
import org.jspecify.annotations.Nullable;

/** Looking into tasks and compiled methods. */
final class Inspection {
  /** Genesis reports a limit on recursion, which it never applies. */
  private static final Int RECURSION = Int.of(128);

  private Inspection() {}

  @Function(
      name = "stack",
      help =
          "[this, definer, method, line, instruction] for each method of this or a waiting task,"
              + " innermost first. With lines 0, each line is -1.")
  static ListValue stack(Task task, @Nullable Int id, @Default("1") long lines) {
    Task shown =
        id == null || id.value() == task.id() ? task : Scheduling.waiting(task, id.value());
    ListValue.Builder frames = ListValue.builder();
    for (Frame f = shown.frame(); f != null; f = f.parent()) {
      frames.add(
          ListValue.of(
              f.self().ref(),
              f.routine().definer().ref(),
              f.routine().name(),
              Int.of(lines == 0 ? -1 : f.line()),
              Int.of(f.pc())));
    }
    return frames.build();
  }

  @Function(
      name = "task_info",
      help =
          "For a waiting task, [id, paused, five limits] and then [this, caller, sender, user,"
              + " instruction, operation, ticks, method] for each method, innermost first.")
  static ListValue taskInfo(Task task, long id) {
    Task shown = Scheduling.waiting(task, id);
    ListValue.Builder info = ListValue.builder();
    Int paused = Int.of(shown.state() != Task.State.SUSPENDED);
    Int depth = Int.of(shown.maxCallDepth());
    info.add(ListValue.of(Int.of(id), paused, Int.ZERO, Int.ZERO, RECURSION, Int.ZERO, depth));
    for (Frame f = shown.frame(); f != null; f = f.parent()) {
      @SuppressWarnings("EnumOrdinal") // The number is only for show.
      int operation = f.routine().program().instruction(f.pc()).op().ordinal();
      info.add(
          ListValue.of(
              f.self().ref(),
              f.caller(),
              f.sender(),
              f.user(),
              Int.of(f.pc()),
              Int.of(operation),
              Int.of(f.ticks()),
              f.routine().name()));
    }
    return info.build();
  }

  @Function(
      name = "debug_callers",
      help = "Records this task's calls for call_trace(): 1 starts, 2 adds arguments, 0 stops.")
  static long debugCallers(Task task, long mode) {
    task.trace(
        mode == 0 ? null : mode == 2 ? CallTrace.ofCallsAndArguments() : CallTrace.ofCalls());
    return mode;
  }

  @Function(
      name = "call_trace",
      help =
          "What debug_callers() has recorded: [tick, this, definer, method[, arguments]] for each"
              + " call, and a tick for each return.")
  static Value callTrace(Task task) {
    CallTrace trace = task.trace();
    return trace == null ? Int.ZERO : trace.toValue();
  }

  @Function(
      name = "method_bytecode",
      help =
          "A method of this object in compiled form: each operation as a symbol, then what it works"
              + " on. Registers are symbols such as 'r0. The form may change in any release.")
  static ListValue methodBytecode(Task task, Symbol name) {
    Method method = task.self().method(name);
    if (method == null) {
      throw new ColdError(ErrorCode.METHODNF, "This object defines no ." + name.name() + "().");
    }
    Program program = task.engine().program(method);
    ListValue.Builder words = ListValue.builder();
    for (int pc = 0; pc < program.size(); pc++) {
      Instruction instruction = program.instruction(pc);
      Op op = instruction.op();
      words.add(Symbol.of(op == Op.FUNCTION ? instruction.origin() : op.name()));
      if (instruction.destination() != Instruction.NONE) {
        words.add(Symbol.of("r" + instruction.destination()));
      }
      if (instruction.hasName()) {
        words.add(instruction.name());
      }
      for (int i = 0; i < instruction.operandCount(); i++) {
        int operand = instruction.operand(i);
        words.add(operand < 0 ? program.constant(operand) : Symbol.of("r" + operand));
      }
      if (op.jumps()) {
        words.add(Int.of(instruction.target()));
      }
    }
    return words.build();
  }
}
