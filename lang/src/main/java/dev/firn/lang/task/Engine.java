package dev.firn.lang.task;

import dev.firn.db.object.Account;
import dev.firn.db.object.Accounts;
import dev.firn.db.object.ColdObject;
import dev.firn.db.object.Database;
import dev.firn.db.object.Lookup;
import dev.firn.db.object.Method;
import dev.firn.db.value.ColdError;
import dev.firn.db.value.ErrorCode;
import dev.firn.db.value.Literals;
import dev.firn.db.value.Ref;
import dev.firn.db.value.Symbol;
import dev.firn.db.value.Value;
import dev.firn.lang.clock.WorldClock;
import dev.firn.lang.compile.Program;
import dev.firn.lang.function.Builtin;
import dev.firn.lang.function.Builtins;
import dev.firn.lang.jit.BytecodeCompiler;
import dev.firn.lang.run.Alarm;
import dev.firn.lang.run.Linker;
import dev.firn.lang.run.Routine;
import dev.firn.lang.syntax.CompileException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import java.util.function.ObjLongConsumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Runs one world's tasks, a slice at a time. All of it belongs to the world's thread. */
public final class Engine {
  private static final long STACK_BYTES = 64L << 20;

  /** How many tasks may each be inside a {@code resume()} or {@code try_call()} of the next. */
  private static final int MOST_NESTED = 64;

  private static final Symbol EVAL = Symbol.of("eval");
  private static final Symbol TASK_FAILED = Symbol.of("task_failed");

  private final Database database;
  private final Builtins builtins;
  private final EngineOptions options;
  private final Executor worldThread;
  private final Linker linker;
  private final Map<Class<?>, Object> services = new HashMap<>();
  private final Map<Long, Task> waiting = new LinkedHashMap<>();
  private final Map<Account, Share> shares = new HashMap<>();
  private final WorldClock clock = new WorldClock();
  private final RunQueue ready = new RunQueue();
  private Consumer<Task> failureListener = task -> {};
  private ObjLongConsumer<Task> sliceListener = (task, nanos) -> {};
  private long lastId;
  private long ticks;
  private long sliceNumber;
  private int nesting;
  private @Nullable Task running;

  /** The time limit of the next task, if {@link #atomically} is about to start one. */
  private @Nullable Duration exemptSlice;

  public Engine(Database database, Builtins builtins, EngineOptions options, Executor worldThread) {
    this.database = database;
    this.builtins = builtins;
    this.options = options;
    this.worldThread = worldThread;
    Alarm alarm = new Alarm(database.lease()::stalledNanos);
    this.linker =
        new Linker(
            database,
            builtins,
            options.limits(),
            alarm,
            options.tiering(),
            BytecodeCompiler.tier());
  }

  /** A thread with stack enough for the deepest calls and values that the limits allow. */
  public static Thread newThread(String name, Runnable body) {
    return new Thread(null, body, name, STACK_BYTES);
  }

  public Database database() {
    return database;
  }

  public Builtins builtins() {
    return builtins;
  }

  public EngineOptions options() {
    return options;
  }

  public WorldClock clock() {
    return clock;
  }

  /** Gives builtins something of the server's, such as its connections. */
  public <T> void provide(Class<T> type, T service) {
    services.put(type, service);
  }

  public <T> T service(Class<T> type) {
    Object service = services.get(type);
    if (service == null) {
      throw new ColdError(ErrorCode.PERM, "That function works only in a world that is served.");
    }
    return type.cast(service);
  }

  /** What some builtins keep for each world, such as a cache; made on first use. */
  public <T> T local(Class<T> type, Supplier<T> maker) {
    return type.cast(services.computeIfAbsent(type, absent -> maker.get()));
  }

  /** Is told of each task that ends in an uncaught error. */
  public void onFailure(Consumer<Task> listener) {
    failureListener = listener;
  }

  /** Is told after each slice whose it was and how many nanoseconds it took. */
  public void onSlice(ObjLongConsumer<Task> listener) {
    sliceListener = listener;
  }

  /** For a listener of slices: the method that took the time, or else the task's first. */
  public String slowMethod(Task task) {
    Routine slow = linker.alarm().slowRoutine();
    return slow == null ? task.entry() : slow.definer() + "." + slow.name().name();
  }

  public Program compile(List<String> source) throws CompileException {
    return linker.compile(source);
  }

  /** The program that a stored method runs. */
  public Program program(Method method) {
    return linker.routine(method).program();
  }

  /**
   * Keeps a function for the methods that one object defines, or with {@link Ref#NONE} frees it.
   */
  public void bind(Builtin function, Ref owner) {
    linker.binding(function).bind(owner);
  }

  /** Closes the ways by which, in Genesis, a method can be made to lend its rights. */
  public void strictCalls(boolean on) {
    linker.strictCalls(on);
  }

  /** Starts to hold the owners of objects to their quotas, or changes how. */
  public void trackOwners(Accounts.Plan plan) {
    database.trackOwners(plan, () -> running != null && running.owner() != null);
    trust(definer -> definer.account() == null);
  }

  /**
   * Says whose methods are the world's own. They get a little time and depth beyond a task's
   * limits, or a programmer could call one just short of a limit and leave its work half done.
   */
  public void trust(Predicate<ColdObject> definers) {
    linker.alarm().trust(definers);
  }

  /**
   * Calls a method as the server, and runs its first slice. If the object has no such method the
   * task fails with {@code ~methodnf}, of which the failure listener is not told.
   */
  public Task start(ColdObject object, Symbol name, Value... arguments) {
    return start(object, name, false, arguments);
  }

  /** The same, but the method's sender is the object and so is its caller. */
  public Task startAsSelf(ColdObject object, Symbol name, Value... arguments) {
    return start(object, name, true, arguments);
  }

  private Task start(ColdObject object, Symbol name, boolean byItself, Value[] arguments) {
    Task task = newTask(object.ref(), name);
    Method method = object.isDestroyed() ? null : object.methodTable().find(name, Lookup.PLAIN);
    if (method == null) {
      task.run(
          () -> {
            String call = Literals.of(object.ref(), database) + "." + name.name() + "()";
            throw new ColdError(ErrorCode.METHODNF, call + " not found.");
          });
    } else {
      slice(task, () -> task.start(object, linker.routine(method), byItself, arguments));
    }
    return task;
  }

  /** Runs the first slice of code that is no method, as though the object defined it. */
  public Task evaluate(ColdObject self, List<String> source) throws CompileException {
    return evaluate(self, EVAL, compile(source));
  }

  /** The same, for compiled code and under the name that tracebacks should give it. */
  public Task evaluate(ColdObject self, Symbol name, Program program) {
    Routine routine = linker.routine(self, name, program);
    Task task = newTask(self.ref(), name);
    slice(task, () -> task.start(self, routine, false, new Value[0]));
    return task;
  }

  /**
   * Has the task that {@code start} begins be atomic and free of any owner's quota, with a time
   * limit of its own, or none if that is zero. For the operator's code.
   */
  public Task atomically(Duration sliceTime, Supplier<Task> start) {
    exemptSlice = sliceTime;
    try {
      return start.get();
    } finally {
      exemptSlice = null;
    }
  }

  /** Whether a paused task, or other work, waits for its turn. */
  public boolean hasPaused() {
    return !ready.isEmpty();
  }

  /** Runs a slice of the paused task whose turn it is. */
  public void runNextPaused() {
    ready.runNext();
  }

  /** Runs work that starts a task on an object: in its owner's turn, or now if it has no owner. */
  public void inTurnOf(ColdObject object, Runnable work) {
    Account owner = object.account();
    if (owner == null) {
      work.run();
    } else {
      ready.addBackground(shareOf(owner), work);
    }
  }

  /** An owner's tasks that have waited and not ended, oldest first. One may be running. */
  public Collection<Task> tasksOf(Account owner) {
    return Collections.unmodifiableCollection(shareOf(owner).tasks);
  }

  /** The tasks that wait, in the order in which they stopped. */
  public List<Task> tasks() {
    return new ArrayList<>(waiting.values());
  }

  public int taskCount() {
    return waiting.size();
  }

  /** The waiting task with an id. */
  public @Nullable Task task(long id) {
    return waiting.get(id);
  }

  /** Runs a suspended task at once, with the value for its {@code suspend()} to return. */
  public void resume(Task task, Value value) {
    if (task.state() != Task.State.SUSPENDED) {
      throw new ColdError(ErrorCode.TYPE, "Task " + task.id() + " is not suspended.");
    } else if (canNest()) {
      slice(task, () -> task.resume(value));
    } else {
      task.pauseWith(value);
      keep(task);
    }
  }

  /** Ends a waiting task where it stands. */
  public void cancel(Task task) {
    if (waiting.remove(task.id()) != null) {
      task.end(Task.State.CANCELLED);
      task.tellListeners();
    }
  }

  /** Ends the running slice, if there is one, as the time limit does. For any thread. */
  public void abortSlice(String why) {
    linker.alarm().ring(why);
  }

  /** The ticks that all finished slices have used. */
  public long ticks() {
    return ticks;
  }

  Linker linker() {
    return linker;
  }

  void later(Runnable action) {
    worldThread.execute(action);
  }

  RunQueue ready() {
    return ready;
  }

  Share shareOf(Account owner) {
    return shares.computeIfAbsent(owner, Share::new);
  }

  /** Counts the slices that began on their own, and not within another. */
  long sliceNumber() {
    return sliceNumber;
  }

  boolean canNest() {
    return nesting < MOST_NESTED;
  }

  Task newTask(Ref object, Symbol name) {
    return new Task(this, ++lastId, object, name);
  }

  void checkRoom() {
    if (waiting.size() >= options.maxTasks()) {
      throw new ColdError(
          ErrorCode.LIMIT,
          "The world already has " + waiting.size() + " tasks, which is the limit.");
    }
  }

  void keep(Task task) {
    waiting.put(task.id(), task);
    task.waits();
  }

  /** Runs a slice, and tells all who wait to hear of it. */
  void slice(Task task, Supplier<Value> body) {
    run(task, body);
    Traceback failure = task.failure();
    if (failure != null) {
      failureListener.accept(task);
      tellWorld(task, failure);
    }
    task.tellListeners();
  }

  /** Nobody else could tell a programmer that a task of theirs has failed in the background. */
  private void tellWorld(Task task, Traceback failure) {
    Account owner = task.owner();
    ColdObject sys = database.find(Database.SYS);
    if (owner != null && task.isUnwatched() && sys != null) {
      start(sys, TASK_FAILED, owner.owner(), failure.toValue());
    }
  }

  /** Runs a slice, whose failure is only the caller's business. */
  void run(Task task, Supplier<Value> body) {
    waiting.remove(task.id());
    Alarm alarm = linker.alarm();
    Duration allowed = options.sliceTime();
    if (exemptSlice != null) {
      task.exempt();
      allowed = exemptSlice;
      exemptSlice = null;
    }
    Task outer = running;
    Alarm.Deadline outerDeadline = outer == null ? null : alarm.enter();
    long start = System.nanoTime();
    if (outer == null) {
      sliceNumber++;
      alarm.start(start, allowed.isZero() ? Alarm.FOR_EVER : allowed.toNanos());
    }
    running = task;
    nesting++;
    try {
      task.run(body);
    } finally {
      nesting--;
      running = outer;
      if (outerDeadline == null) {
        alarm.stop();
      } else {
        alarm.leave(outerDeadline);
      }
    }
    long end = System.nanoTime();
    ticks += task.takeTicks();
    task.charge(start, end);
    if (!task.state().hasEnded()) {
      keep(task);
    }
    sliceListener.accept(task, end - start);
  }
}
