package dev.firn.lang.run;

import dev.firn.db.object.Database;
import dev.firn.db.value.ColdError;
import dev.firn.db.value.ErrorCode;
import dev.firn.db.value.Literals;
import dev.firn.db.value.Ref;
import dev.firn.db.value.Value;
import dev.firn.lang.function.Builtin;
import org.jspecify.annotations.Nullable;

/** A function in one world, with the object that {@code bind_function()} has kept it for. */
public final class BoundFunction {
  private final Builtin function;
  private @Nullable Ref owner;

  BoundFunction(Builtin function) {
    this.function = function;
    this.owner = function.startsBoundToSys() ? Ref.of(Database.SYS) : null;
  }

  /** Lets only methods that the object defines call the function; with {@link Ref#NONE}, all. */
  public void bind(Ref object) {
    owner = object.id() == Ref.NONE.id() ? null : object;
  }

  /** Throws unless the frame may call the function. */
  public void admit(Frame frame) {
    if (owner != null) {
      checkOwner(frame, owner);
    }
  }

  private void checkOwner(Frame frame, Ref only) {
    if (frame.routine.definer.id() != only.id()) {
      throw new ColdError(
          ErrorCode.PERM,
          () ->
              function.name()
                  + "() is bound to "
                  + Literals.brief(only, frame.stack.database)
                  + ", so only its methods may call it.");
    }
  }

  public Value call(Frame frame, Value[] arguments) {
    admit(frame);
    frame.stack.alarm.check(frame);
    frame.callsBuiltin();
    return function.call(frame.stack, arguments);
  }
}
