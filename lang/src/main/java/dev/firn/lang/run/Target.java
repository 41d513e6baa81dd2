package dev.firn.lang.run;

import static java.util.Objects.requireNonNull;

import dev.firn.db.object.Access;
import dev.firn.db.object.Account;
import dev.firn.db.object.ColdObject;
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
  static final String PROTECTED_REASON = "is protected: only that object may call it.";

  /** How much deeper the world's own methods may call, so that a caller cannot halt them midway. */
  private static final int TRUSTED_DEPTH = 32;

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
  private final Route route;
  private final Routine routine;

  /** What runs in place of the routine's own code. */
  private @Nullable Code substitute;

  private boolean isProtected;
  private boolean isAnonymous;

  /** Whether the method has an owner, and another than the caller's. */
  private boolean entersOwnedCode;

  private Target(MethodTable table, Symbol name, Route route, Routine routine) {
    this.table = table;
    this.name = name;
    this.route = route;
    this.routine = routine;
  }

  static Target find(Routine caller, MethodTable table, Symbol name, Route route, boolean passes) {
    Reach reach = new Reach(caller, route, passes);
    Method method = reach.find(table, name);
    boolean isAnonymous = method != null && reach.isAnonymous(method, table);
    Reach.Denial denial = method == null ? reach.notFound() : reach.denial(method, isAnonymous);
    if (denial != null) {
      Target refused = new Target(table, name, route, caller);
      refused.substitute = new Refusal(denial.error(), name, denial.reason());
      return refused;
    }
    Target target = new Target(table, name, route, caller.linker.routine(requireNonNull(method)));
    target.isProtected = method.access() == Access.PROTECTED;
    target.isAnonymous = isAnonymous;
    if (method.has(MethodFlag.FORKED) && !(target.routine.code instanceof NativeCode)) {
      target.substitute = new Fork();
    } else {
      Account owner = method.definer().account();
      target.entersOwnedCode = owner != null && owner != caller.definer.account();
    }
    return target;
  }

  @Nullable NativeCode nativeCode() {
    return substitute == null && routine.code instanceof NativeCode code ? code : null;
  }

  boolean serves(MethodTable otherTable, Symbol otherName, Route otherRoute) {
    return table == otherTable && name == otherName && route == otherRoute;
  }

  Frame open(Frame caller, ColdObject object) {
    CallStack stack = caller.stack;
    boolean unusual =
        (isProtected && object != caller.self)
            || entersOwnedCode
            || caller.depth >= stack.maxDepth
            || stack.trace != null
            || stack.alarm.isRinging();
    Code code = substitute == null ? routine.code : substitute;
    Frame frame =
        new Frame(caller, object, routine, unusual ? unusual(caller, object, code) : code);
    frame.isAnonymous = isAnonymous;
    return frame;
  }

  private Code unusual(Frame caller, ColdObject object, Code code) {
    CallStack stack = caller.stack;
    stack.alarm.check(caller);
    if (isProtected && object != caller.self) {
      return new Refusal(ErrorCode.PROTECTED, name, PROTECTED_REASON);
    } else if (substitute != null || code instanceof NativeCode) {
      return code;
    } else if (caller.depth >= stack.maxDepth
        && (caller.depth >= stack.maxDepth + TRUSTED_DEPTH || !stack.alarm.isTrusted(caller))) {
      return new Refusal(
          ErrorCode.MAXDEPTH, name, "would nest calls more than " + stack.maxDepth + " deep.");
    }
    if (entersOwnedCode) {
      stack.entersCodeOf(routine.definer);
    }
    return stack.trace == null ? code : stack.trace.around(code);
  }
}
