package dev.firn.lang.run;

import dev.firn.db.value.Int;
import dev.firn.db.value.ListValue;
import dev.firn.db.value.Value;

/**
 * The calls that a task makes after {@code debug_callers()}: for each {@code [tick, this, definer,
 * method]}, with the arguments if they are wanted, and the tick alone for each return.
 */
public final class CallTrace {
  private final boolean withArguments;
  private ListValue entries = ListValue.EMPTY;

  private CallTrace(boolean withArguments) {
    this.withArguments = withArguments;
  }

  public static CallTrace ofCalls() {
    return new CallTrace(false);
  }

  public static CallTrace ofCallsAndArguments() {
    return new CallTrace(true);
  }

  /** The entries or, while there are none, the mode. */
  public Value toValue() {
    return entries.isEmpty() ? Int.of(withArguments ? 2 : 1) : entries;
  }

  Code around(Code code) {
    return new Code() {
      @Override
      public Value callAll(Frame frame, Value[] arguments) {
        Routine routine = frame.routine;
        ListValue given = ListValue.of(routine.arguments(frame, arguments).clone());
        ListValue entry =
            ListValue.of(tick(frame), frame.self.ref(), routine.definer.ref(), routine.name());
        entries =
            frame.stack.limits.check(entries.append(withArguments ? entry.append(given) : entry));
        frame.onExit(() -> entries = entries.append(tick(frame)));
        return code.callAll(frame, arguments);
      }
    };
  }

  private static Int tick(Frame frame) {
    return Int.of(frame.stack.tick(frame.parent));
  }
}
