package dev.firn.lang.run;

import dev.firn.db.value.Value;
import dev.firn.lang.function.Builtin;

/** A native method. It runs as part of its caller, and its errors are raised there. */
public final class NativeCode extends Code {
  private final Builtin builtin;

  NativeCode(Builtin builtin) {
    this.builtin = builtin;
  }

  public Builtin builtin() {
    return builtin;
  }

  @Override
  public Value callAll(Frame frame, Value[] arguments) {
    (frame.parent == null ? frame : frame.parent).callsBuiltin();
    return builtin.call(frame.stack, arguments);
  }
}
