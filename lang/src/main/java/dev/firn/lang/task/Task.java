package dev.firn.lang.task;

import dev.firn.db.object.ColdObject;
import dev.firn.db.value.ColdError;
import dev.firn.db.value.ErrorCode;
import dev.firn.db.value.Int;
import dev.firn.db.value.Literals;
import dev.firn.db.value.Ref;
import dev.firn.db.value.Symbol;
import dev.firn.db.value.Value;
import dev.firn.lang.run.Alarm;
import dev.firn.lang.run.CallStack;
import dev.firn.lang.run.Fault;
import dev.firn.lang.run.Frame;
import dev.firn.lang.run.Routine;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * One call from the server, or one forked method, from its start to its end. It holds no thread.
 */
public final class Task extends CallStack {
  /** Where a task stands. */
  public enum State {
    RUNNING,
    /** It runs again when its turn comes. */
    PAUSED,
    /** It waits for {@code resume()}. */
    SUSPENDED,
    /** A builtin waits for work on another thread. */
    AWAITING,
    DONE,
    FAILED,
    CANCELLED;

    public boolean hasEnded() {
      return this == DONE || this == FAILED || this == CANCELLED;
    }
  }

  private record Listener(boolean needsEnd, Runnable action) {}

  private final Engine engine;
  private final long id;
  private final Ref entryObject;
  private final Symbol entryName;
  private State state = State.RUNNING;
  private boolean atomic;
  private long ticksCounted;

  /** What the builtin that paused it returns, or null in a forked task that has not begun. */
  private @Nullable Value wakeValue;

  private @Nullable Value result;
  private @Nullable Traceback failure;
  private @Nullable List<Listener> listeners;

  Task(Engine engine, long id, ColdObject entryObject, Symbol entryName) {
    super(engine.linker());
    this.engine = engine;
    this.id = id;
    this.entryObject = entryObject.ref();
    this.entryName = entryName;
  }

  public long id() {
    return id;
  }

  public Engine engine() {
    return engine;
  }

  /** Something of the server's that a builtin needs; see {@link Engine#provide}. */
  public <T> T service(Class<T> type) {
    return engine.service(type);
  }

  public State state() {
    return state;
  }

  /** The method that it began with, such as {@code $connection.parse}. */
  public String entry() {
    return Literals.of(entryObject, database()) + "." + entryName.name();
  }

  /** What its first method returned. */
  public @Nullable Value result() {
    return result;
  }

  public @Nullable Traceback failure() {
    return failure;
  }

  /** Whether it keeps the world to itself until it ends. */
  public boolean isAtomic() {
    return atomic || engine.options().isScript();
  }

  public void atomic(boolean keepsWorld) {
    atomic = keepsWorld;
  }

  /** Runs an action once the task has ended in any way; at once if it has. */
  public void whenDone(Runnable action) {
    listen(new Listener(true, action));
  }

  /** Runs an action once the task has ended, paused or suspended; at once if it has. */
  public void whenSettled(Runnable action) {
    listen(new Listener(false, action));
  }

  private void listen(Listener listener) {
    boolean settled = state != State.RUNNING && state != State.AWAITING;
    if (listener.needsEnd ? state.hasEnded() : settled) {
      listener.action.run();
      return;
    }
    if (listeners == null) {
      listeners = new ArrayList<>(1);
    }
    listeners.add(listener);
  }

  void tellListeners() {
    List<Listener> told = listeners;
    listeners = null;
    if (told != null) {
      told.forEach(this::listen);
    }
  }

  /** Lets others run. A builtin returns what this does. */
  public Value pause() {
    if (isAtomic()) {
      if (frame().ticks() <= Frame.LOW_TICKS) {
        frame().renew(Frame.RENEWED_TICKS);
      }
      return Int.ONE;
    }
    wakeValue = Int.ONE;
    return stop(State.PAUSED);
  }

  /** Waits for {@link Engine#resume}. A builtin returns what this does. */
  public Value suspend() {
    if (isAtomic()) {
      throw new ColdError(ErrorCode.ATOMIC, "An atomic task cannot suspend.");
    }
    engine.checkRoom();
    return stop(State.SUSPENDED);
  }

  /**
   * Waits for work on another thread while others run, or blocks if the task is atomic. A builtin
   * returns what this does, and its call gives the future's value or throws its {@link ColdError}.
   */
  @SuppressWarnings(
      "FutureReturnValueIgnored") // The task takes the outcome from the future itself.
  public Value await(CompletableFuture<? extends Value> future) {
    if (isAtomic() || future.isDone()) {
      return join(future);
    }
    future.whenComplete((value, error) -> engine.later(() -> wake(future)));
    return stop(State.AWAITING);
  }

  private Value join(CompletableFuture<? extends Value> future) {
    try {
      return limits().check(future.join());
    } catch (CompletionException | CancellationException e) {
      if (e.getCause() instanceof ColdError error) {
        throw error;
      }
      throw e;
    }
  }

  private void wake(CompletableFuture<? extends Value> future) {
    if (state == State.AWAITING) {
      engine.slice(
          this,
          () -> {
            Value value;
            try {
              value = join(future);
            } catch (ColdError e) {
              value = frame().raise(e);
            }
            return proceed(value);
          });
    }
  }

  private Value stop(State waiting) {
    state = waiting;
    return ABRUPT;
  }

  Value start(ColdObject self, Routine routine, Value[] arguments) {
    return begin(self, routine, arguments);
  }

  /** Makes it a paused task, which goes on with the given value when its turn comes. */
  void pauseWith(Value value) {
    wakeValue = value;
    state = State.PAUSED;
  }

  Value unpause() {
    frame().renew(Frame.RENEWED_TICKS);
    return proceed(wakeValue);
  }

  Value resume(Value value) {
    frame().renew(Math.max(frame().ticks(), Frame.RENEWED_TICKS));
    return proceed(value);
  }

  /** Runs one slice, which ends the task unless a builtin stopped it to wait. */
  void run(Supplier<Value> slice) {
    state = State.RUNNING;
    try {
      Value value = slice.get();
      Fault fault = takeFault();
      if (fault != null) {
        fail(new Traceback(fault.traceback(), database()));
      } else if (value != ABRUPT) {
        result = value;
        end(State.DONE);
      }
    } catch (ColdError e) {
      fail(Traceback.of(e.code(), e.getMessage()));
    } catch (Alarm.Abort e) {
      e.frame().callsBuiltin();
      Fault fault = Fault.fatal(e.frame(), ErrorCode.LIMIT, String.valueOf(e.getMessage()));
      fail(new Traceback(fault.traceback(), database()));
    } catch (OutOfMemoryError | StackOverflowError e) {
      end(State.FAILED);
      fail(Traceback.of(ErrorCode.LIMIT, "The task ran out of memory."));
    } catch (RuntimeException e) {
      LoggerFactory.getLogger(Task.class).error("A fault in Firn ended task {}", id, e);
      fail(Traceback.of(ErrorCode.ERROR, "The server failed; its log says how: " + e));
    }
  }

  private void fail(Traceback traceback) {
    failure = traceback;
    end(State.FAILED);
  }

  void end(State outcome) {
    state = outcome;
    takeFault();
    dropFrames();
  }

  /** The ticks that it has used since this was last asked. */
  long takeTicks() {
    long before = ticksCounted;
    ticksCounted = ticksUsed(state.hasEnded() ? null : frame());
    return Math.max(0, ticksCounted - before);
  }

  @Override
  public long tick(@Nullable Frame innermost) {
    return engine.ticks() + ticksUsed(innermost) - ticksCounted;
  }

  @Override
  protected long fork(Frame call) {
    engine.checkRoom();
    Task forked = engine.newTask(call.self(), call.routine().name());
    forked.adopt(call);
    forked.state = State.PAUSED;
    engine.keep(forked);
    return forked.id;
  }
}
