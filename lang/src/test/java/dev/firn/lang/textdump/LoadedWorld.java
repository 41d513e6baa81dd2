package dev.firn.lang.textdump;

import dev.firn.db.object.ColdObject;
import dev.firn.db.object.Database;
import dev.firn.db.object.Dialect;
import dev.firn.db.value.Literals;
import dev.firn.db.value.Symbol;
import dev.firn.db.value.Text;
import dev.firn.db.value.Value;
import dev.firn.lang.function.Builtin;
import dev.firn.lang.function.Builtins;
import dev.firn.lang.function.Caller;
import dev.firn.lang.syntax.CompileException;
import dev.firn.lang.task.Engine;
import dev.firn.lang.task.EngineOptions;
import dev.firn.lang.task.Task;
import dev.firn.lang.task.Traceback;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** A dump loaded into memory. It has no functions, and two natives that give their own names. */
final class LoadedWorld implements DumpListener {
  private static final Builtins BUILTINS =
      new Builtins(List.of(), List.of(namedNative(0, "tool.saw"), namedNative(1, "tool.drill")));

  final Database database = Database.inMemory(Dialect.CLASSIC);
  final List<String> remarks = new ArrayList<>();
  private final Engine engine = new Engine(database, BUILTINS, EngineOptions.SCRIPT, Runnable::run);

  LoadedWorld(Path path) {
    DumpLoader.load(Dump.open(path), engine, this);
  }

  /** Saves the text as {@code dump.cdc} in a folder, and loads that. */
  static LoadedWorld of(Path folder, String text) throws IOException {
    return new LoadedWorld(Files.writeString(folder.resolve("dump.cdc"), text));
  }

  private static Builtin namedNative(int index, String name) {
    return new Builtin(index, name, "test", name, name) {
      @Override
      public Value call(Caller caller, Value[] args) {
        return Text.of(name);
      }
    };
  }

  ColdObject object(String name) {
    return database.find(Symbol.of(name));
  }

  /** The literal of an expression's value on an object, or its error's code. */
  String eval(String object, String expression) throws CompileException {
    Task task = engine.evaluate(object(object), List.of("return " + expression + ";"));
    return Literals.of(task.failure() == null ? task.result() : task.failure().code(), database);
  }

  String parents(String object) {
    return Literals.of(object(object).parentRefs(), database);
  }

  DumpWriter writer() {
    return new DumpWriter(database, BUILTINS);
  }

  String export() throws IOException {
    StringWriter text = new StringWriter();
    writer().write(text);
    return text.toString();
  }

  @Override
  public void evalFailed(Location where, Traceback failure) {
    remarks.add(where.line() + ": ~" + failure.code().name());
  }

  @Override
  public void warning(Location where, String message) {
    remarks.add(where.line() + ": " + message);
  }
}
