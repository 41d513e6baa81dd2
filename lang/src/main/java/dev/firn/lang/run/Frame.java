package dev.firn.lang.run;

import static dev.firn.lang.run.CallStack.ABRUPT;
import static java.util.Objects.requireNonNull;

import dev.firn.db.object.ColdObject;
import dev.firn.db.value.ColdError;
import dev.firn.db.value.ErrorCode;
import dev.firn.db.value.Int;
import dev.firn.db.value.Limits;
import dev.firn.db.value.Ref;
import dev.firn.db.value.Value;
import dev.firn.lang.compile.Instruction;
import dev.firn.lang.compile.Scope;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One call of a method. Every call has one, in either tier; compiled code keeps its registers in
 * JVM locals, and writes them here only when it hands over to the interpreter or waits.
 */
public final class Frame {
  /** The ticks that a call starts with. */
  public static final int TICKS = 20_000;

  /** The ticks that a method has after it has let others run. */
  public static final int RENEWED_TICKS = 5000;

  /** With this many ticks or fewer, {@code refresh()} lets others run. */
  public static final int LOW_TICKS = 500;

  /**
   * The sender and caller of a call that lends no rights. No object can have this number, and it is
   * true: worlds take a false caller for the server.
   */
  private static final Ref NOBODY = Ref.of(Long.MAX_VALUE);

  static final Value[] NO_VALUES = {};

  /** What few frames need, kept apart so that the others are small. */
  private static final class Extras {
    @Nullable Ref sender;
    @Nullable Ref caller;
    @Nullable Ref user;
    final List<@Nullable Fault> handled = new ArrayList<>(1);
    @Nullable List<Runnable> exitActions;
  }

  final CallStack stack;
  final @Nullable Frame parent;
  final ColdObject self;
  final Routine routine;
  final short depth;

  /** Whether it was reached by {@code pass()}, and so has its parent's sender and caller. */
  boolean passed;

  /** Whether it is not to know who called it. */
  boolean isAnonymous;

  Code code;
  Value[] registers = NO_VALUES;
  int pc;
  int ticks = TICKS;
  private @Nullable Extras extras;

  Frame(CallStack stack, ColdObject self, Routine routine) {
    this.stack = stack;
    this.parent = null;
    this.self = self;
    this.routine = routine;
    this.code = routine.code;
    this.depth = 0;
  }

  Frame(Frame parent, ColdObject self, Routine routine, Code code) {
    this.stack = parent.stack;
    this.parent = parent;
    this.self = self;
    this.routine = routine;
    this.code = code;
    this.depth = (short) (parent.depth + 1);
  }

  /** The same call as the first frame of another task. */
  Frame detach(CallStack other) {
    Frame first = new Frame(other, self, routine);
    first.registers = registers;
    first.calledBy(sender(), caller());
    first.user(user());
    return first;
  }

  /** Says who called a task's first frame, if that was not the server. */
  void calledBy(Ref sender, Ref caller) {
    extras().sender = sender;
    extras().caller = caller;
  }

  private Extras extras() {
    if (extras == null) {
      extras = new Extras();
    }
    return extras;
  }

  public CallStack stack() {
    return stack;
  }

  public @Nullable Frame parent() {
    return parent;
  }

  public ColdObject self() {
    return self;
  }

  public Routine routine() {
    return routine;
  }

  /** What to run in this frame. */
  public Code code() {
    return code;
  }

  public int pc() {
    return pc;
  }

  public int line() {
    return routine.program.instruction(pc).line();
  }

  public int ticks() {
    return ticks;
  }

  /** Gives the frame a new count of ticks. */
  public void renew(int newTicks) {
    stack.spent += newTicks - ticks;
    ticks = newTicks;
  }

  /** The object that made the call, or {@link Ref#NONE} if the driver did. */
  public Ref sender() {
    Frame called = called();
    if (called.parent != null) {
      return called.isLentNothing(called.parent) ? NOBODY : called.parent.self.ref();
    }
    return called.extras == null ? Ref.NONE : orNone(called.extras.sender);
  }

  /** The definer of the method that made the call, or {@link Ref#NONE} if the driver did. */
  public Ref caller() {
    Frame called = called();
    if (called.parent != null) {
      return called.isLentNothing(called.parent) ? NOBODY : called.parent.routine.definer.ref();
    }
    return called.extras == null ? Ref.NONE : orNone(called.extras.caller);
  }

  /** A method that finishes on a destroyed object must not get that object put anywhere. */
  private boolean isLentNothing(Frame from) {
    return isAnonymous || (from.self.isDestroyed() && stack.linker.isStrict);
  }

  private Frame called() {
    Frame f = this;
    while (f.passed) {
      f = requireNonNull(f.parent);
    }
    return f;
  }

  private static Ref orNone(@Nullable Ref ref) {
    return ref == null ? Ref.NONE : ref;
  }

  /** The object that last called {@code set_user()} on the way here, or {@link Ref#NONE}. */
  public Ref user() {
    for (Frame f = this; f != null; f = f.parent) {
      if (f.extras != null && f.extras.user != null) {
        return f.extras.user;
      }
    }
    return Ref.NONE;
  }

  public void user(Ref user) {
    extras().user = user;
  }

  /** The error whose handler the frame stands in. */
  public @Nullable Fault handledFault() {
    int handlers = routine.program.instruction(pc).handlerDepth();
    return handlers == 0 ? null : extras().handled.get(handlers - 1);
  }

  /** Records where compiled code stands, before it calls what may look at the frame. */
  public void at(int newPc, int newTicks) {
    pc = newPc;
    ticks = newTicks;
  }

  /** Makes this the frame that a builtin sees. */
  public void callsBuiltin() {
    stack.frame = this;
  }

  /** Ends the call with a result. */
  public Value leave(Value result, int ticksLeft) {
    stack.spent += TICKS - ticksLeft;
    if (extras != null) {
      runExitActions();
    }
    return result;
  }

  void onExit(Runnable action) {
    Extras more = extras();
    if (more.exitActions == null) {
      more.exitActions = new ArrayList<>(1);
    }
    more.exitActions.add(action);
  }

  void runExitActions() {
    List<Runnable> actions = extras == null ? null : extras.exitActions;
    if (actions != null) {
      extras().exitActions = null;
      actions.forEach(Runnable::run);
    }
  }

  /** Before an operator goes through a value: a method may have thousands, and no loop or call. */
  void checkTimeFor(Value value) {
    if (value.weight() > Limits.HEAVY) {
      stack.alarm.check();
    }
  }

  /** Raises an error in the current instruction. */
  public Value raise(ErrorCode error, Supplier<String> message) {
    stack.fault = new Fault(error, message);
    return ABRUPT;
  }

  public Value raise(ColdError error) {
    return raise(error.code(), error::getMessage);
  }

  /** Ends the method with an error that its own handlers do not see, as {@code throw()} does. */
  public Value raiseInCaller(Fault fault) {
    stack.fault = fault;
    return ABRUPT;
  }

  /** Ends a method that has no ticks left. */
  Value outOfTicks() {
    return raiseInCaller(
        Fault.thrown(
            Fault.Source.INTERPRETER,
            this,
            ErrorCode.METHODERR,
            "Out of ticks; a long loop must call refresh().",
            Int.ZERO));
  }

  /**
   * Looks for a handler of the raised error.
   *
   * @return where to go on, or -1 if the error has ended the method
   */
  public int recover() {
    Fault fault = requireNonNull(stack.fault);
    if (!fault.reaches(this)) {
      leave(ABRUPT, ticks);
      return -1;
    }
    boolean propagates = parent == null;
    for (Scope s = routine.program.instruction(pc).scope(); s != null; s = s.outer()) {
      if (s.catches(fault.code())) {
        stack.fault = null;
        stack.caught = fault.code();
        if (s.kind() == Scope.Kind.CATCH) {
          keep(fault, routine.program.instruction(s.target()));
        }
        return s.target();
      }
      propagates |= s.kind() == Scope.Kind.PROPAGATE;
    }
    fault.note(this);
    if (!propagates) {
      fault.becomeMethodError();
    }
    leave(ABRUPT, ticks);
    return -1;
  }

  private void keep(Fault fault, Instruction handler) {
    fault.note(this);
    List<@Nullable Fault> handled = extras().handled;
    while (handled.size() < handler.handlerDepth()) {
      handled.add(null);
    }
    handled.set(handler.handlerDepth() - 1, fault);
  }

  /** Whether an error, and not a wait, is why an operation ended abruptly. */
  public boolean isFaulty() {
    return stack.fault != null;
  }

  /** The code of the error that {@link #recover} has just found a handler for. */
  public Value caught() {
    return stack.caught;
  }
}
