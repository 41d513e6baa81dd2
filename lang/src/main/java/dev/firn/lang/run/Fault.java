package dev.firn.lang.run;

import dev.firn.db.value.ErrorCode;
import dev.firn.db.value.Int;
import dev.firn.db.value.ListValue;
import dev.firn.db.value.Symbol;
import dev.firn.db.value.Text;
import dev.firn.db.value.Value;
import dev.firn.lang.compile.Instruction;
import dev.firn.lang.compile.Op;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * An error on its way up the frames. It only points at the frames that it passes; its message and
 * its traceback are built when somebody asks.
 */
public final class Fault {
  /** What raised an error, by the symbol that a traceback gives it. */
  public enum Source {
    /** An operator or a function. */
    OPERATION,
    /** A call of {@code throw()}. */
    METHOD,
    /** The end of a method's ticks. */
    INTERPRETER
  }

  /** A frame, where it stood, and the code that the error had there. */
  private record Step(ErrorCode code, Frame frame, int pc, @Nullable Step earlier) {
    Instruction instruction() {
      return frame.routine.program.instruction(pc);
    }

    ListValue describe(Value first) {
      return ListValue.of(
          first,
          frame.routine.name(),
          frame.self.ref(),
          frame.routine.definer.ref(),
          Int.of(instruction().line()));
    }
  }

  private final Supplier<String> message;
  private final Source source;
  private final Value data;
  private ErrorCode code;

  /** The latest frame passed. For a thrown error, the earliest is the one that threw. */
  private @Nullable Step latest;

  /** The frame that the error is leaving, whose handlers do not see it. */
  private @Nullable Frame leaving;

  Fault(ErrorCode code, Supplier<String> message) {
    this(Source.OPERATION, code, message, Int.ZERO);
  }

  private Fault(Source source, ErrorCode code, Supplier<String> message, Value data) {
    this.source = source;
    this.code = code;
    this.message = message;
    this.data = data;
  }

  /** An error that starts by ending the given frame. */
  public static Fault thrown(
      Source source, Frame frame, ErrorCode code, String message, Value data) {
    Fault fault = new Fault(source, code, () -> message, data);
    fault.note(frame);
    fault.leaving = frame;
    return fault;
  }

  /** An error that has ended every frame from the given one up, with no say for handlers. */
  public static Fault fatal(Frame innermost, ErrorCode code, String message) {
    Fault fault = thrown(Source.INTERPRETER, innermost, code, message, Int.ZERO);
    for (Frame f = innermost.parent; f != null; f = f.parent) {
      fault.note(f);
    }
    return fault;
  }

  /** This error sent on from its handler in the given frame, under a new code. */
  public Fault rethrown(Frame frame, ErrorCode newCode) {
    Fault fault = new Fault(source, newCode, message, data);
    fault.latest = latest;
    fault.leaving = frame;
    return fault;
  }

  public ErrorCode code() {
    return code;
  }

  public String message() {
    return message.get();
  }

  /** The third argument of {@code throw()}, or 0. */
  public Value data() {
    return data;
  }

  /** Whether the frame's handlers have a say. */
  boolean reaches(Frame frame) {
    return leaving != frame;
  }

  void note(Frame frame) {
    latest = new Step(code, frame, frame.pc, latest);
  }

  void becomeMethodError() {
    code = ErrorCode.METHODERR;
  }

  /** What {@code traceback()} returns: the error, what raised it, and each frame that it passed. */
  public ListValue traceback() {
    Deque<Step> steps = new ArrayDeque<>();
    for (Step step = latest; step != null; step = step.earlier) {
      steps.addFirst(step);
    }
    ListValue.Builder lines = ListValue.builder();
    lines.add(ListValue.of(code, Text.of(message()), data));
    if (source == Source.OPERATION) {
      Instruction failed = steps.getFirst().instruction();
      Symbol kind = Symbol.of(failed.op() == Op.FUNCTION ? "function" : "opcode");
      lines.add(ListValue.of(kind, Symbol.of(failed.origin())));
    } else {
      Symbol kind = Symbol.of(source == Source.METHOD ? "method" : "interpreter");
      lines.add(steps.removeFirst().describe(kind));
    }
    for (Step step : steps) {
      lines.add(step.describe(step.code));
    }
    return lines.build();
  }
}
