package dev.firn.lang.run;

import static java.util.Objects.requireNonNull;

import dev.firn.db.object.ColdObject;
import dev.firn.db.object.Database;
import dev.firn.db.value.ErrorCode;
import dev.firn.db.value.Limits;
import dev.firn.db.value.Text;
import dev.firn.db.value.Value;
import dev.firn.lang.function.Caller;
import org.jspecify.annotations.Nullable;

/**
 * The part of a task that running code works on: its frames, the error on its way up, and its
 * ticks. What becomes of a task between slices is its subclass's business.
 */
public abstract class CallStack implements Caller {
  /**
   * What a call or an operation returns in place of a value when it has raised an error or the task
   * is stopping to wait. Unwinding by Java exception would cost a microsecond a frame.
   */
  public static final Value ABRUPT = Text.of("(no value)");

  private static final int DEFAULT_DEPTH = 128;
  private static final int GREATEST_DEPTH = 10_000;

  final Linker linker;
  final Database database;
  final Limits limits;
  final Alarm alarm;
  int maxDepth = DEFAULT_DEPTH;

  /** The frame that called the builtin now running or, in a waiting task, the innermost one. */
  @Nullable Frame frame;

  @Nullable Fault fault;

  /** The code of the error that a critical expression caught last. */
  ErrorCode caught = ErrorCode.ERROR;

  /** The ticks that frames used before they ended or were renewed. */
  long spent;

  @Nullable CallTrace trace;

  protected CallStack(Linker linker) {
    this.linker = linker;
    this.database = linker.database;
    this.limits = linker.limits;
    this.alarm = linker.alarm;
  }

  @Override
  public final Database database() {
    return database;
  }

  @Override
  public final Limits limits() {
    return limits;
  }

  /** The frame that called the builtin now running or, in a waiting task, the innermost one. */
  public final Frame frame() {
    return requireNonNull(frame);
  }

  /** The object that the current method runs on. */
  public final ColdObject self() {
    return frame().self;
  }

  /** The object that defines the current method. */
  public final ColdObject definer() {
    return frame().routine.definer;
  }

  public final int maxCallDepth() {
    return maxDepth;
  }

  /** Sets how deeply methods may call each other, as far as the thread's stack allows. */
  public final void maxCallDepth(long depth) {
    maxDepth = (int) Math.max(0, Math.min(depth, GREATEST_DEPTH));
  }

  /** The calls recorded since {@code debug_callers()}, if it is on. */
  public final @Nullable CallTrace trace() {
    return trace;
  }

  public final void trace(@Nullable CallTrace calls) {
    trace = calls;
  }

  /**
   * Destroys an object once this task has left it, so that the methods on it can finish; or under
   * strict calls, once the current method has ended.
   */
  public final void destroyWhenLeft(ColdObject object) {
    Frame outermost = frame();
    for (Frame f = frame; f != null && !linker.isStrict; f = f.parent) {
      if (f.self == object || f.routine.definer == object) {
        outermost = f;
      }
    }
    outermost.onExit(
        () -> {
          if (!object.isDestroyed()) {
            database.destroy(object);
          }
        });
  }

  /** The sum of {@link Value#weight} over the registers of a waiting task. */
  public final long weight() {
    long weight = 0;
    for (Frame f = frame; f != null; f = f.parent) {
      for (Value value : f.registers) {
        weight += value == null ? 0 : value.weight();
      }
    }
    return weight;
  }

  /** The ticks that the task has used, as of the given frame. */
  protected final long ticksUsed(@Nullable Frame innermost) {
    long used = spent;
    for (Frame f = innermost; f != null; f = f.parent) {
      used += Frame.TICKS - f.ticks;
    }
    return used;
  }

  /** The world's count of ticks, as of the given frame of this task. */
  public abstract long tick(@Nullable Frame innermost);

  /** Makes a task of its own for a forked method, which has not begun, and returns its id. */
  protected abstract long fork(Frame call);

  /** The task is about to run a method of an object that has an owner. */
  protected abstract void entersCodeOf(ColdObject definer);

  /** Makes a frame of another task, which has not begun, the first of this one. */
  protected final void adopt(Frame call) {
    frame = call.detach(this);
  }

  /** Makes the first frame, for a call by the server. */
  protected final void open(ColdObject self, Routine routine) {
    frame = new Frame(this, self, routine);
  }

  /** Makes the first frame look as though its own object had called it. */
  protected final void openedByItself() {
    frame().calledBy(self().ref(), self().ref());
  }

  /** Runs the first frame from its start. */
  protected final Value begin(Value[] arguments) {
    Frame first = frame();
    return first.code.callAll(first, arguments);
  }

  /**
   * Goes on from where the task stopped, innermost frame first.
   *
   * @param value what the builtin that stopped it returns, or null if the frame has not begun
   */
  protected final Value proceed(@Nullable Value value) {
    Frame f = frame();
    Value result = value == null ? Interpreter.run(f) : Interpreter.resume(f, value);
    for (f = f.parent; f != null && (result != ABRUPT || fault != null); f = f.parent) {
      result = Interpreter.resume(f, result);
    }
    return result;
  }

  /** Takes the error that has passed the first frame, if the task ended in one. */
  protected final @Nullable Fault takeFault() {
    Fault taken = fault;
    fault = null;
    return taken;
  }

  /** Lets go of the frames of a task that has ended, doing what was put off until they would. */
  protected final void dropFrames() {
    for (Frame f = frame; f != null; f = f.parent) {
      f.runExitActions();
    }
    frame = null;
    trace = null;
  }
}
