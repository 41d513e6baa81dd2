package dev.firn.lang.run;

import dev.firn.db.value.Value;

/**
 * A way to run a call whose frame has been made: a tier, a native method, a fork or a refusal. Each
 * returns the result or {@link CallStack#ABRUPT}. Compiled code overrides the entry for its own
 * number of parameters, so that most calls need no array.
 */
public abstract class Code {
  /** The most arguments that have an entry of their own. */
  public static final int DIRECT_ARGUMENTS = 4;

  /** Runs the call. It may keep or change the array. */
  public abstract Value callAll(Frame frame, Value[] arguments);

  public Value call(Frame frame) {
    return callAll(frame, Frame.NO_VALUES);
  }

  public Value call(Frame frame, Value a) {
    return callAll(frame, new Value[] {a});
  }

  public Value call(Frame frame, Value a, Value b) {
    return callAll(frame, new Value[] {a, b});
  }

  public Value call(Frame frame, Value a, Value b, Value c) {
    return callAll(frame, new Value[] {a, b, c});
  }

  public Value call(Frame frame, Value a, Value b, Value c, Value d) {
    return callAll(frame, new Value[] {a, b, c, d});
  }
}
