package dev.firn.lang.run;

import static java.util.Objects.requireNonNull;

import dev.firn.db.object.Access;
import dev.firn.db.object.ColdObject;
import dev.firn.db.object.Lookup;
import dev.firn.db.object.Method;
import dev.firn.db.object.MethodFlag;
import dev.firn.db.object.MethodTable;
import dev.firn.db.value.ErrorCode;
import dev.firn.db.value.Int;
import dev.firn.db.value.Literals;
import dev.firn.db.value.Symbol;
import dev.firn.db.value.Value;
import org.jspecify.annotations.Nullable;

/** What one caller reaches by one name through one method table, with its access decided. */
final class Target {
  private static final long ROOT = 1;

  /** A call that fails before it starts. Worlds probe for methods this way, so it is cheap. */
  private static final class Refusal extends Code {
    private final ErrorCode error;
    private final Symbol name;
    private final String reason;

    Refusal(ErrorCode error, Symbol name, String reason) {
      this.error = error;
      this.name = name;
      this.reason = reason;
    }

    @Override
    public Value callAll(Frame frame, Value[] arguments) {
      return requireNonNull(frame.parent).raise(error, () -> explain(frame));
    }

    private String explain(Frame frame) {
      String object = Literals.brief(frame.self.ref(), frame.stack.database);
      return object + "." + name.name() + "() " + reason;
    }
  }

  /** A call of a forked method, which gives the id of the task that will run it. */
  private static final class Fork extends Code {
    @Override
    public Value callAll(Frame frame, Value[] arguments) {
      frame.registers = frame.routine.registers(frame, arguments);
      return Int.of(frame.stack.fork(frame));
    }
  }

  private final MethodTable table;
  private final Symbol name;
  private final boolean asFrob;
  private final Routine routine;

  /** What runs in place of the routine's own code. */
  private @Nullable Code substitute;

  private boolean isProtected;

  private Target(MethodTable table, Symbol name, boolean asFrob, Routine routine) {
    this.table = table;
    this.name = name;
    this.asFrob = asFrob;
    this.routine = routine;
  }

  static Target find(
      Routine caller, MethodTable table, Symbol name, boolean asFrob, boolean passes) {
    Lookup lookup = asFrob ? Lookup.FROB_RETRY : Lookup.PLAIN;
    Method method =
        passes ? table.findNext(name, caller.definer, lookup) : table.find(name, lookup);
    Refusal refusal =
        method == null
            ? new Refusal(ErrorCode.METHODNF, name, passes ? "has none to pass to." : "not found.")
            : refusal(caller, method, passes);
    if (method == null || refusal != null) {
      Target refused = new Target(table, name, asFrob, caller);
      refused.substitute = refusal;
      return refused;
    }
    Target target = new Target(table, name, asFrob, caller.linker.routine(method));
    target.isProtected = method.access() == Access.PROTECTED;
    if (method.has(MethodFlag.FORKED) && !(target.routine.code instanceof NativeCode)) {
      target.substitute = new Fork();
    }
    return target;
  }

  private static @Nullable Refusal refusal(Routine caller, Method method, boolean passes) {
    Access access = method.access();
    if (access == Access.PRIVATE && !passes && method.definer() != caller.definer) {
      return new Refusal(ErrorCode.PRIVATE, method.name(), "is private to its definer.");
    } else if (access == Access.ROOT && caller.definer.id() != ROOT) {
      return new Refusal(ErrorCode.ROOT, method.name(), "is only for $root's methods to call.");
    } else if (access == Access.DRIVER) {
      return new Refusal(ErrorCode.DRIVER, method.name(), "is only for the server to call.");
    }
    return null;
  }

  @Nullable NativeCode nativeCode() {
    return substitute == null && routine.code instanceof NativeCode code ? code : null;
  }

  boolean serves(MethodTable otherTable, Symbol otherName, boolean otherAsFrob) {
    return table == otherTable && name == otherName && asFrob == otherAsFrob;
  }

  Frame open(Frame caller, ColdObject object) {
    CallStack stack = caller.stack;
    boolean unusual =
        (isProtected && object != caller.self)
            || caller.depth >= stack.maxDepth
            || stack.trace != null
            || stack.alarm.isRinging();
    Code code = substitute == null ? routine.code : substitute;
    return new Frame(caller, object, routine, unusual ? unusual(caller, object, code) : code);
  }

  private Code unusual(Frame caller, ColdObject object, Code code) {
    CallStack stack = caller.stack;
    stack.alarm.check(caller);
    if (isProtected && object != caller.self) {
      return new Refusal(ErrorCode.PROTECTED, name, "is protected: only that object may call it.");
    } else if (substitute != null || code instanceof NativeCode) {
      return code;
    } else if (caller.depth >= stack.maxDepth) {
      return new Refusal(
          ErrorCode.MAXDEPTH, name, "would nest calls more than " + stack.maxDepth + " deep.");
    }
    return stack.trace == null ? code : stack.trace.around(code);
  }
}
