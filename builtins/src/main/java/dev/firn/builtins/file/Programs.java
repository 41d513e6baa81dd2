package dev.firn.builtins.file;

import dev.firn.db.value.ColdError;
import dev.firn.db.value.ErrorCode;
import dev.firn.db.value.Int;
import dev.firn.db.value.ListValue;
import dev.firn.db.value.Text;
import dev.firn.db.value.Value;
import dev.firn.lang.function.Default;
import dev.firn.lang.function.Function;
import dev.firn.lang.task.Task;
import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/** The engine service behind {@code execute()}: runs programs from a world's {@code dbbin/}. */
public final class Programs {
  /** How many programs may run at once unless the settings say otherwise. */
  public static final int DEFAULT_MAX_RUNNING = 32;

  /** The wait status of a child that exits with 255, as one does that Genesis could not start. */
  private static final Int COULD_NOT_START = Int.of(255 << 8);

  private final Supplier<Path> world;
  private final ConfinedFolder dbbin;
  private final int maxRunning;
  private final List<Process> running = new ArrayList<>();

  /** {@code world} is not asked until a program is run. */
  public Programs(Supplier<Path> world, int maxRunning) {
    this.world = world;
    this.dbbin = new ConfinedFolder(world, "dbbin");
    this.maxRunning = maxRunning;
  }

  @Function(
      name = "execute",
      help =
          "Runs a program from dbbin/ with a list of strings as its arguments, and no shell. Waits,"
              + " while other tasks go on, and gives its exit code times 256; in the background,"
              + " gives 0 at once.")
  static Value execute(
      Task task, Programs programs, Text name, ListValue arguments, @Default("0") long background) {
    List<String> command = new ArrayList<>();
    for (Value argument : arguments) {
      if (!(argument instanceof Text)) {
        throw new ColdError(
            ErrorCode.TYPE, "the program's argument " + (command.size() + 1) + " is not a string");
      }
      command.add(argument.toString());
    }
    command.add(0, programs.dbbin.resolve(name.length() == 0 ? "/" : name.toString()).toString());
    try {
      Process process = programs.start(command);
      return background != 0
          ? Int.ZERO
          : task.await(process.onExit().thenApply(ended -> Int.of(ended.exitValue() * 256L)));
    } catch (IOException e) {
      return background != 0 ? Int.ZERO : COULD_NOT_START;
    }
  }

  private Process start(List<String> command) throws IOException {
    running.removeIf(process -> !process.isAlive());
    if (running.size() >= maxRunning) {
      throw new ColdError(
          ErrorCode.LIMIT, "the world has " + maxRunning + " programs running, which is the limit");
    }
    ProcessBuilder builder =
        new ProcessBuilder(command)
            .directory(world.get().toFile())
            .redirectOutput(Redirect.DISCARD)
            .redirectError(Redirect.INHERIT);
    builder.environment().remove("FIRN_ADMIN_PASSWORD");
    Process process = builder.start();
    running.add(process);
    process.getOutputStream().close();
    return process;
  }
}
