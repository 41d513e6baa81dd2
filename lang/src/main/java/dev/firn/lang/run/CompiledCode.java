package dev.firn.lang.run;

import dev.firn.db.value.Text;
import dev.firn.db.value.Value;
import dev.firn.lang.compile.Program;

/**
 * A method as JVM bytecode, entered at its start or at the head of one loop. It was compiled for
 * what the profile had seen, and hands the frame to the interpreter when it meets anything else.
 */
public abstract class CompiledCode extends Code {
  /** What code that was entered at a loop returns when the interpreter must go on. */
  static final Value HANDED_BACK = Text.of("(handed back)");

  private int handOvers;

  /** Whether a method takes its arguments through an entry of {@link Code} and not as registers. */
  public static boolean isDirect(Program program) {
    return program.rest() == null && program.parameters().size() <= DIRECT_ARGUMENTS;
  }

  /** Runs from the entry with the given registers. Direct methods have their own entry instead. */
  public Value enter(Frame frame, Value[] registers) {
    return switch (frame.routine.program.parameters().size()) {
      case 0 -> call(frame);
      case 1 -> call(frame, registers[0]);
      case 2 -> call(frame, registers[0], registers[1]);
      case 3 -> call(frame, registers[0], registers[1], registers[2]);
      default -> call(frame, registers[0], registers[1], registers[2], registers[3]);
    };
  }

  @Override
  public final Value callAll(Frame frame, Value[] arguments) {
    return enter(frame, frame.routine.arguments(frame, arguments));
  }

  /** Gives the interpreter a frame that was entered at its start, and returns its result. */
  public final Value handOver(Frame frame, Value[] registers) {
    frame.registers = registers;
    noteHandOver(frame);
    return Interpreter.run(frame);
  }

  /** Gives a frame that was entered at a loop back to the interpreter that entered it. */
  public final Value handBack(Frame frame, Value[] registers) {
    frame.registers = registers;
    noteHandOver(frame);
    return HANDED_BACK;
  }

  /** Keeps the registers of a frame whose task is stopping to wait. */
  public static Value park(Frame frame, Value[] registers) {
    frame.registers = registers;
    return CallStack.ABRUPT;
  }

  private void noteHandOver(Frame frame) {
    if (++handOvers == frame.routine.patience()) {
      frame.routine.discard(this);
    }
  }
}
