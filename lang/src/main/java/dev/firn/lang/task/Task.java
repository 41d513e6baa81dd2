package dev.firn.lang.task;

import dev.firn.db.object.Account;
import dev.firn.db.object.ColdObject;
import dev.firn.db.object.StoreException;
import dev.firn.db.value.ColdError;
import dev.firn.db.value.ErrorCode;
import dev.firn.db.value.Int;
import dev.firn.db.value.Literals;
import dev.firn.db.value.Ref;
import dev.firn.db.value.Symbol;
import dev.firn.db.value.Value;
import dev.firn.lang.clock.WorldClock;
import dev.firn.lang.run.Alarm;
import dev.firn.lang.run.CallStack;
import dev.firn.lang.run.Fault;
import dev.firn.lang.run.Frame;
import dev.firn.lang.run.Routine;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.locks.LockSupport;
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
    /** It waits for its time, in {@code sleep()}. */
    SLEEPING,
    /** A builtin waits for work on another thread, or a command for its player's turn. */
    AWAITING,
    DONE,
    FAILED,
    CANCELLED;

    public boolean hasEnded() {
      return this == DONE || this == FAILED || this == CANCELLED;
    }
  }

  private static final long SCRIPT_NAP_NANOS = Duration.ofMillis(20).toNanos();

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

  /** Whose code it runs, in a world that tracks owners. */
  private @Nullable Share owner;

  /** Until then the owner, if any, is only that of the task that started this one. */
  private boolean isOwnerSettled;

  /** The share that counts it among the waiting. */
  private @Nullable Share counter;

  /** The player whose command it is, if the world has said. */
  private @Nullable Share player;

  private boolean isUnwatched;

  private long sliceNanos = Alarm.FOR_EVER;
  private WorldClock.@Nullable Wakeup wakeup;
  private @Nullable Value result;
  private @Nullable Traceback failure;
  private @Nullable List<Listener> listeners;

  Task(Engine engine, long id, Ref entryObject, Symbol entryName) {
    super(engine.linker());
    this.engine = engine;
    this.id = id;
    this.entryObject = entryObject;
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

  public Ref entryObject() {
    return entryObject;
  }

  public Symbol entryName() {
    return entryName;
  }

  /** Who answers for it: the owner of the first owned code that it ran. */
  public @Nullable Account owner() {
    return owner == null ? null : owner.account;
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
    checkOwnersRoom();
    wakeValue = Int.ONE;
    return stop(State.PAUSED);
  }

  /** Lets others run until some time has passed. A builtin returns what this does. */
  public Value sleep(long nanos) {
    WorldClock clock = engine.clock();
    if (engine.options().isScript()) {
      waitOut(clock, nanos);
      return Int.ONE;
    } else if (atomic) {
      throw new ColdError(ErrorCode.ATOMIC, "An atomic task cannot sleep.");
    }
    engine.checkRoom();
    checkOwnersRoom();
    wakeValue = Int.ONE;
    wakeup = clock.after(nanos, () -> wakeFrom(State.SLEEPING, this::unpause));
    return stop(State.SLEEPING);
  }

  /** In a script no other task may run meanwhile, so the thread itself waits. */
  private void waitOut(WorldClock clock, long nanos) {
    long end = clock.nanos() + nanos;
    for (long left = nanos; left > 0; left = end - clock.nanos()) {
      long before = clock.nanos();
      LockSupport.parkNanos(Math.min(left, SCRIPT_NAP_NANOS));
      if (clock.nanos() == before) {
        // A frozen clock passes only when it is moved.
        clock.skip(Duration.ofNanos(left));
      }
      limits().checkTime();
    }
    frame().renew(Math.max(frame().ticks(), Frame.RENEWED_TICKS));
  }

  /**
   * Makes this a command of the given player, and waits for their turn if they are busy. A builtin
   * returns what this does.
   */
  public Value takeTurn(Account account) {
    Share share = engine.shareOf(account);
    player = share;
    if (isAtomic() || (share.commands.isEmpty() && !share.isBusy())) {
      return Int.ONE;
    }
    engine.ready().addCommand(share, () -> runIf(State.AWAITING, () -> proceed(Int.ONE)));
    return stop(State.AWAITING);
  }

  /** Shortens this slice, the later ones, and those of the tasks that this one forks. */
  public void limitSlice(long nanos) {
    sliceNanos = Math.min(sliceNanos, nanos);
    engine.linker().alarm().shorten(nanos);
  }

  /** Waits for {@link Engine#resume}. A builtin returns what this does. */
  public Value suspend() {
    if (isAtomic()) {
      throw new ColdError(ErrorCode.ATOMIC, "An atomic task cannot suspend.");
    }
    engine.checkRoom();
    checkOwnersRoom();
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
    try {
      checkOwnersRoom();
    } catch (ColdError e) {
      future.cancel(false);
      throw e;
    }
    future.whenComplete(
        (value, error) -> engine.later(() -> wakeFrom(State.AWAITING, () -> goOnAfter(future))));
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

  private Value goOnAfter(CompletableFuture<? extends Value> future) {
    Value value;
    try {
      value = join(future);
    } catch (ColdError e) {
      value = frame().raise(e);
    }
    return proceed(value);
  }

  /** Runs a slice now or, if the task has an owner, in their turn. */
  private void wakeFrom(State waiting, Supplier<Value> slice) {
    wakeup = null;
    if (owner == null) {
      runIf(waiting, slice);
    } else {
      engine.ready().addBackground(owner, () -> runIf(waiting, slice));
    }
  }

  /** Runs a slice, unless the task has been cancelled meanwhile. */
  private void runIf(State waiting, Supplier<Value> slice) {
    if (state == waiting) {
      engine.slice(this, slice);
    }
  }

  private Value stop(State waiting) {
    state = waiting;
    return ABRUPT;
  }

  /** Makes it atomic, and no owner's whatever it runs. */
  void exempt() {
    atomic = true;
    isOwnerSettled = true;
  }

  /** Runs a call by the server, or one that the object seems to have made itself. */
  Value start(ColdObject self, Routine routine, boolean byItself, Value[] arguments) {
    open(self, routine);
    if (byItself) {
      openedByItself();
    }
    entersCodeOf(self);
    entersCodeOf(routine.definer());
    return begin(arguments);
  }

  /** Makes its first frame one that stands in for the current method of another task. */
  void standIn(Task caller, Routine routine) {
    open(caller.self(), routine);
    frame().user(caller.frame().user());
    owner = caller.owner;
    isUnwatched = true;
    sliceNanos = caller.sliceNanos;
  }

  /** Runs the frame that {@link #standIn} made. */
  Value start(Value... arguments) {
    return begin(arguments);
  }

  /** Makes it a paused task, which goes on with the given value when its turn comes. */
  void pauseWith(Value value) {
    wakeValue = value;
    state = State.PAUSED;
  }

  private Value unpause() {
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
    long allowed = Math.min(sliceNanos, ownersSlice());
    if (allowed < Alarm.FOR_EVER) {
      engine.linker().alarm().shorten(allowed);
    }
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
    } catch (StoreException e) {
      // The message may name the database's host, which is not for players.
      LoggerFactory.getLogger(Task.class).error("Task {} ended: {}", id, e.getMessage());
      fail(Traceback.of(ErrorCode.ERROR, "The world's store cannot be read."));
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
    if (wakeup != null) {
      wakeup.cancel();
    }
    countIn(null);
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
    Share codes = shareOf(call.routine().definer());
    Share heir = codes == null || (isOwnerSettled && owner != null) ? owner : codes;
    if (heir != null) {
      heir.checkRoom();
    }
    Task forked = engine.newTask(call.self().ref(), call.routine().name());
    forked.owner = heir;
    forked.isOwnerSettled = heir != null;
    forked.isUnwatched = true;
    forked.sliceNanos = sliceNanos;
    forked.adopt(call);
    forked.state = State.PAUSED;
    engine.keep(forked);
    return forked.id;
  }

  @Override
  protected void entersCodeOf(ColdObject definer) {
    Share share = isOwnerSettled ? null : shareOf(definer);
    if (share != null) {
      owner = share;
      isOwnerSettled = true;
      engine.linker().alarm().shorten(ownersSlice());
    }
  }

  private @Nullable Share shareOf(ColdObject object) {
    Account account = object.account();
    return account == null ? null : engine.shareOf(account);
  }

  private long ownersSlice() {
    return owner == null
        ? Alarm.FOR_EVER
        : Math.min(owner.account.quota().sliceNanos(), Alarm.FOR_EVER);
  }

  private void checkOwnersRoom() {
    if (owner != null && owner != counter) {
      owner.checkRoom();
    }
  }

  private void countIn(@Nullable Share share) {
    if (share != counter) {
      if (counter != null) {
        counter.tasks.remove(this);
      }
      if (share != null) {
        share.tasks.add(this);
      }
      counter = share;
    }
  }

  /** It has stopped to wait, and if it has only paused it gets in line. */
  void waits() {
    countIn(owner);
    if (state == State.PAUSED) {
      Runnable turn = () -> runIf(State.PAUSED, this::unpause);
      if (owner != null) {
        engine.ready().addBackground(owner, turn);
      } else if (player != null) {
        engine.ready().addCommand(player, turn);
      } else {
        engine.ready().add(turn);
      }
    }
  }

  /** Notes a slice against its owner and its player. */
  void charge(long start, long end) {
    if (owner != null) {
      owner.charge(start, end);
    }
    if (player != null && player != owner) {
      player.charge(start, end);
    }
  }

  /** Whether it was forked or left to go on alone, so that nothing waits for its end. */
  public boolean isUnwatched() {
    return isUnwatched;
  }
}
