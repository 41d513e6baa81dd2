package dev.firn.server.cli;

import dev.firn.builtins.Scratch;
import dev.firn.db.object.Dialect;
import dev.firn.db.value.ColdError;
import dev.firn.db.value.Literals;
import dev.firn.db.value.Value;
import dev.firn.lang.syntax.CompileException;
import dev.firn.lang.syntax.TypedCode;
import dev.firn.lang.task.Engine;
import dev.firn.lang.task.Task;
import dev.firn.lang.task.Traceback;
import dev.firn.server.world.ScriptDriver;
import java.io.PrintWriter;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code firn eval}. */
@Command(name = "eval", description = "Print the value of some ColdC, run in a scratch world.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields
final class EvalCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Option(
      names = "--dialect",
      paramLabel = "D",
      converter = DialectConverter.class,
      description = "classic (the default) or genesis.")
  private Dialect dialect = Dialect.CLASSIC;

  @Parameters(
      paramLabel = "CODE",
      description = "An expression, or statements that may return a value.")
  private String code;

  @Override
  public Integer call() {
    return evaluate(dialect, code, spec.commandLine().getOut(), spec.commandLine().getErr());
  }

  static int evaluate(Dialect dialect, String code, PrintWriter out, PrintWriter err) {
    Scratch scratch = new Scratch(dialect).withNatives();
    Engine engine = scratch.engine();
    try (ScriptDriver driver = new ScriptDriver(engine, out::println)) {
      Task task = engine.evaluate(scratch.object("sys"), TypedCode.toMethod(code));
      driver.finishTasks();
      Traceback failure = task.failure();
      if (failure != null) {
        failure.lines().forEach(err::println);
        return 1;
      }
      Value result = task.result();
      if (result == null) {
        throw new CommandFailure("the task was cancelled, and has no value");
      }
      out.println(Literals.of(result, engine.database(), engine.options().limits()));
      return 0;
    } catch (CompileException e) {
      e.errors().forEach(err::println);
      return 1;
    } catch (ColdError tooLargeToPrint) {
      err.println("~" + tooLargeToPrint.code().name() + ": " + tooLargeToPrint.getMessage());
      return 1;
    }
  }
}
