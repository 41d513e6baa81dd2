package dev.firn.server.testing;

import static java.util.Objects.requireNonNull;

import dev.firn.db.object.ColdObject;
import dev.firn.db.object.Database;
import dev.firn.db.value.ErrorCode;
import dev.firn.db.value.Int;
import dev.firn.db.value.ListValue;
import dev.firn.db.value.Literals;
import dev.firn.db.value.Symbol;
import dev.firn.db.value.Value;
import dev.firn.lang.task.Task;
import dev.firn.lang.task.Traceback;
import dev.firn.lang.textdump.Dump;
import dev.firn.lang.textdump.DumpLoader;
import dev.firn.server.push.WrittenMethod;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Runs the files' {@code test_*} methods, and lays a failure to a line of those files. */
final class MethodTests {
  private static final String ASSERTIONS = "assert.cdc";
  private static final Symbol ASSERT = Symbol.of("assert");
  private static final ErrorCode ASSERTION = ErrorCode.of("assertion");

  // The entries of a traceback's frame.
  private static final int CODE = 0;
  private static final int METHOD = 1;
  private static final int DEFINER = 3;
  private static final int LINE = 4;

  private final List<WrittenMethod> methods;
  private final Dump assertions;

  MethodTests(List<WrittenMethod> methods) throws IOException {
    this.methods = methods;
    try (InputStream in = requireNonNull(MethodTests.class.getResourceAsStream(ASSERTIONS))) {
      assertions = Dump.of(Path.of(ASSERTIONS), in.readAllBytes());
    }
  }

  List<WrittenMethod> tests() {
    return methods.stream().filter(method -> method.name().startsWith("test_")).toList();
  }

  /** Throws {@link TestFailure} unless the method returns. */
  void run(WrittenMethod test, TestedWorld world) {
    Database database = world.engine.database();
    Task task;
    try {
      if (database.find(ASSERT) == null) {
        DumpLoader.load(assertions, world.engine, (where, failure) -> {});
      }
      world.start();
      ColdObject object = test.objectIn(database);
      if (object == null) {
        throw new TestFailure(test.object() + " is gone by the time the world has started");
      }
      task = world.engine.start(object, Symbol.of(test.name()));
      world.finish(task);
    } catch (TestFailure e) {
      throw new TestFailure(test.where() + ": " + e.getMessage() + world.explanation());
    }
    Traceback failure = task.failure();
    if (failure != null) {
      world.errors.remove(failure.toString());
      throw new TestFailure(describe(failure, test, database) + world.explanation());
    } else if (task.state() == Task.State.CANCELLED) {
      throw new TestFailure(test.where() + ": its task was cancelled");
    }
  }

  private String describe(Traceback failure, WrittenMethod test, Database database) {
    List<ListValue> frames = new ArrayList<>();
    for (Value entry : failure.toValue()) {
      if (entry instanceof ListValue frame && frame.size() > LINE) {
        frames.add(frame);
      }
    }
    // Callers see an error as ~methoderr, so its own code is that of the first frame that has one.
    Value code =
        frames.stream()
            .map(frame -> frame.get(CODE))
            .filter(ErrorCode.class::isInstance)
            .findFirst()
            .orElse(failure.code());
    boolean isAssertion = code.equals(ASSERTION);
    String first = null;
    StringBuilder calls = new StringBuilder();
    for (ListValue frame : frames) {
      String definer = Literals.of(frame.get(DEFINER), database);
      String name = ((Symbol) frame.get(METHOD)).name();
      int line = (int) ((Int) frame.get(LINE)).value();
      WrittenMethod written = find(definer, name);
      String place = written == null ? "line " + line : written.where().plus(line).toString();
      if (first == null && written != null) {
        first = place;
      }
      // The frame of a throw() comes twice, as where it was thrown and as where it was raised.
      String call = "\n  in %s.%s(), %s".formatted(definer, name, place);
      if (!definer.equals("$" + ASSERT.name()) && !calls.toString().endsWith(call)) {
        calls.append(call);
      }
    }
    boolean isOneCall = calls.lastIndexOf("\n") <= 0;
    return (first == null ? test.where().toString() : first)
        + ": "
        + (isAssertion ? "" : Literals.of(code, database) + ": ")
        + failure.message()
        + (isOneCall ? "" : calls);
  }

  private @Nullable WrittenMethod find(String object, String name) {
    return methods.stream()
        .filter(method -> method.object().equals(object) && method.name().equals(name))
        .findFirst()
        .orElse(null);
  }
}
