package dev.firn.lang.task;

import dev.firn.db.value.ErrorCode;
import dev.firn.db.value.Int;
import dev.firn.db.value.ListValue;
import dev.firn.db.value.Literals;
import dev.firn.db.value.Names;
import dev.firn.db.value.Symbol;
import dev.firn.db.value.Text;
import dev.firn.db.value.Value;
import java.util.ArrayList;
import java.util.List;

/**
 * The error that ended a task, as a {@code catch any} around its first method would have seen it.
 */
public final class Traceback {
  private final ListValue value;
  private final List<String> frames = new ArrayList<>();

  /** Takes a list in the shape that {@code traceback()} returns. */
  Traceback(ListValue value, Names names) {
    this.value = value;
    for (int i = 1; i < value.size(); i++) {
      ListValue entry = (ListValue) value.get(i);
      // The name of one of Genesis's opcodes would add nothing to the message.
      if (entry.get(0) != Symbol.of("opcode")) {
        frames.add(describe(entry, names));
      }
    }
  }

  /** A task that failed before it had a frame. */
  static Traceback of(ErrorCode code, String message) {
    return new Traceback(ListValue.of(ListValue.of(code, Text.of(message), Int.ZERO)), Names.NONE);
  }

  private static String describe(ListValue entry, Names names) {
    String name = ((Symbol) entry.get(1)).name();
    if (entry.size() == 2) {
      return "in " + name + "()";
    }
    Value self = entry.get(2);
    Value definer = entry.get(3);
    return (entry.get(0) instanceof ErrorCode code ? "~" + code.name() + " in " : "thrown by ")
        + Literals.of(self, names)
        + (self.equals(definer) ? "" : "<" + Literals.of(definer, names) + ">")
        + "."
        + name
        + "(), line "
        + entry.get(4);
  }

  public ErrorCode code() {
    return (ErrorCode) ((ListValue) value.get(0)).get(0);
  }

  public String message() {
    return ((ListValue) value.get(0)).get(1).toString();
  }

  public ListValue toValue() {
    return value;
  }

  /** Where it happened, innermost first. Unlike the message, these lines quote no values. */
  public List<String> frames() {
    return List.copyOf(frames);
  }

  /** The line that the task's first method had reached, or 0 if it had no frame. */
  public int outermostLine() {
    ListValue last = (ListValue) value.get(value.size() - 1);
    return last.size() > 4 && last.get(4) instanceof Int line ? (int) line.value() : 0;
  }

  /** The code and the message, then the frames, indented. */
  public List<String> lines() {
    List<String> lines = new ArrayList<>();
    lines.add("~" + code().name() + ": " + message());
    frames.forEach(frame -> lines.add("  " + frame));
    return lines;
  }

  @Override
  public String toString() {
    return String.join("\n", lines());
  }
}
