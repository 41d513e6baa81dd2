package dev.firn.lang.task;

import dev.firn.db.object.Account;
import dev.firn.db.object.ColdObject;
import dev.firn.db.value.ErrorCode;
import dev.firn.db.value.Int;
import dev.firn.db.value.ListValue;
import dev.firn.db.value.Ref;
import dev.firn.db.value.Symbol;
import dev.firn.db.value.Value;
import dev.firn.lang.compile.Program;
import dev.firn.lang.run.Frame;
import dev.firn.lang.run.Routine;
import dev.firn.lang.syntax.CompileException;
import java.util.List;
import java.util.concurrent.TimeUnit;

/**
 * Runs a call as a task of its own within the caller's slice, so that nothing the callee does can
 * end or hold up the caller. The new task begins in a stand-in for the calling method, which makes
 * an ordinary call: every rule of access then holds as it is.
 */
public final class TriedCalls {
  private static final Symbol RETURNED = Symbol.of("returned");
  private static final Symbol FAILED = Symbol.of("failed");
  private static final Symbol WAITING = Symbol.of("waiting");

  private final Engine engine;
  private final Program standIn;

  public TriedCalls(Engine engine) {
    this.engine = engine;
    try {
      standIn = engine.compile(List.of("arg object, name, all; return (> object.(name)(@all) <);"));
    } catch (CompileException e) {
      throw new IllegalStateException(e);
    }
  }

  /** Makes the call, which shares {@code nanos} with this slice's others to the same owner. */
  public ListValue call(Task caller, Ref object, Symbol name, ListValue arguments, long nanos) {
    if (!engine.canNest()) {
      return failed(Traceback.of(ErrorCode.MAXDEPTH, "Too many tasks are within each other."));
    }
    ColdObject target = engine.database().find(object.id());
    Account owner = target == null ? null : target.account();
    Share share = owner == null ? null : engine.shareOf(owner);
    long used = share == null ? 0 : share.tried(engine.sliceNumber());
    if (used >= nanos) {
      long millis = TimeUnit.NANOSECONDS.toMillis(nanos);
      return failed(
          Traceback.of(ErrorCode.LIMIT, "Its owner's methods have had their " + millis + " ms."));
    }
    Frame from = caller.frame();
    Routine routine =
        engine.linker().routine(from.routine().definer(), from.routine().name(), standIn);
    Task task = engine.newTask(object, name);
    long start = System.nanoTime();
    task.standIn(caller, routine);
    engine.run(
        task,
        () -> {
          engine.linker().alarm().shorten(nanos - used);
          return task.start(object, name, arguments);
        });
    if (share != null) {
      share.tried(engine.sliceNumber(), used + System.nanoTime() - start);
    }
    Traceback failure = task.failure();
    Value result = task.result();
    if (failure != null) {
      return failed(failure);
    }
    return result != null
        ? ListValue.of(RETURNED, result)
        : ListValue.of(WAITING, Int.of(task.id()));
  }

  private static ListValue failed(Traceback traceback) {
    return ListValue.of(FAILED, traceback.toValue());
  }
}
