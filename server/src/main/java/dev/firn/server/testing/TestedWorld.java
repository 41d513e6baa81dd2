package dev.firn.server.testing;

import static java.util.Objects.requireNonNull;

import dev.firn.builtins.Catalog;
import dev.firn.builtins.net.Sockets;
import dev.firn.db.object.ColdObject;
import dev.firn.db.object.Database;
import dev.firn.db.object.Lookup;
import dev.firn.db.value.ListValue;
import dev.firn.db.value.Symbol;
import dev.firn.db.value.Text;
import dev.firn.db.value.Value;
import dev.firn.lang.task.Engine;
import dev.firn.lang.task.Task;
import dev.firn.lang.timer.TimerScheduler;
import dev.firn.server.settings.Settings;
import dev.firn.server.world.ScriptDriver;
import dev.firn.server.world.StarterGuards;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;

/** A world that runs on the calling thread, and only while it is told to. */
final class TestedWorld implements AutoCloseable {
  private static final Duration PATIENCE = Duration.ofSeconds(30);

  /** A task may pause for ever, and must not keep a test from going on. */
  private static final int MOST_SLICES_A_STEP = 10_000;

  private static final Symbol STARTUP = Symbol.of("startup");

  final Engine engine;
  final ScriptedSockets sockets;
  private final Settings settings;
  private final ScriptDriver driver;
  private final BlockingQueue<Runnable> queue = new LinkedBlockingQueue<>();

  /** The errors that ended tasks and timers, which may explain a failure. */
  final List<String> errors = new ArrayList<>();

  /** Owns the database from here on. Nothing of the world has run yet. */
  TestedWorld(Database database, Settings settings, Instant now) {
    this.settings = settings;
    engine =
        new Engine(
            database, Catalog.of(database.dialect()), settings.limits().engine(), queue::add);
    engine.clock().freeze();
    engine.clock().shiftWall(Duration.between(engine.clock().instant(), now));
    StarterGuards.apply(engine);
    engine.onFailure(task -> errors.add(String.valueOf(task.failure())));
    driver = new ScriptDriver(engine, line -> {});
    driver.allowHeartbeat();
    sockets = new ScriptedSockets(engine, queue::add);
    engine.provide(Sockets.class, sockets);
  }

  ColdObject sys() {
    return requireNonNull(engine.database().find(Database.SYS));
  }

  /** Does what a server does at its start. */
  void start() {
    if (sys().methodTable().find(STARTUP, Lookup.PLAIN) != null) {
      List<Value> arguments = settings.startupArguments().stream().<Value>map(Text::of).toList();
      Task startup = engine.start(sys(), STARTUP, ListValue.copyOf(arguments));
      settle();
      if (startup.failure() != null) {
        throw new TestFailure("$sys.startup() failed with " + startup.failure());
      }
    }
    TimerScheduler.of(engine).onTrouble(errors::add);
    TimerScheduler.of(engine).start();
    settle();
  }

  /** Runs all that can run without time passing. */
  void settle() {
    for (int slices = 0; slices < MOST_SLICES_A_STEP; slices++) {
      Runnable work = queue.poll();
      if (work != null) {
        work.run();
      } else if (engine.clock().nanosToNext() == 0) {
        engine.clock().runNextDue();
      } else if (engine.hasPaused()) {
        engine.runNextPaused();
      } else if (engine.tasks().stream().anyMatch(task -> task.state() == Task.State.AWAITING)) {
        awaitWork().run();
      } else {
        return;
      }
    }
  }

  /** Another thread is at work for a task, on a password's hash perhaps. */
  private Runnable awaitWork() {
    try {
      Runnable work = queue.poll(PATIENCE.toSeconds(), TimeUnit.SECONDS);
      if (work == null) {
        throw new TestFailure("a task has waited for " + PATIENCE.toSeconds() + " seconds");
      }
      return work;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new TestFailure("interrupted");
    }
  }

  /** Each timer and sleeper on the way runs at its own moment. */
  void pass(Duration time) {
    engine.clock().advance(time, this::settle);
  }

  /** Runs the world, and moves the clock whenever all else waits for it, until a task ends. */
  void finish(Task task) {
    long deadline = System.nanoTime() + PATIENCE.toNanos();
    settle();
    while (!task.state().hasEnded()) {
      long wait = engine.clock().nanosToNext();
      if (wait == Long.MAX_VALUE && !engine.hasPaused()) {
        throw new TestFailure("it is suspended, and nothing is left to resume it");
      } else if (System.nanoTime() - deadline > 0) {
        throw new TestFailure("it has not ended after " + PATIENCE.toSeconds() + " seconds");
      } else if (task.state() != Task.State.PAUSED && wait != Long.MAX_VALUE) {
        engine.clock().skip(Duration.ofNanos(wait));
      }
      settle();
    }
  }

  /** What to add to a failure's message: nothing, or the first of the errors. */
  String explanation() {
    return errors.isEmpty()
        ? ""
        : "\n  before that, a task failed with " + errors.get(0).replace("\n", "\n  ");
  }

  /** Stores the world, as a server does when it stops. */
  void commit() {
    TimerScheduler.of(engine).recordTime();
    engine.database().commit().join();
  }

  @Override
  public void close() {
    driver.close();
    engine.database().close();
  }
}
