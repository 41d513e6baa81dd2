package dev.firn.server.console;

import dev.firn.server.settings.Settings;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.function.Supplier;
import org.jline.terminal.Terminal;
import org.jline.terminal.TerminalBuilder;

/** The admin's end: reads entries, asks the world, and prints what it answers. */
public final class Console {
  private final WorldAccess link;
  private final Input input;
  private final PrintWriter out;
  private final PrintWriter err;

  private Console(WorldAccess link, Input input, PrintWriter out, PrintWriter err) {
    this.link = link;
    this.input = input;
    this.out = out;
    this.err = err;
  }

  /** Talks with the admin on the process's terminal until they leave. */
  public static void onTerminal(Path world, Supplier<Settings> settings) throws IOException {
    try (WorldAccess link = reach(world, settings);
        TerminalInput input = new TerminalInput(terminalFor(link), link::complete, world)) {
      input.writer().println(link.describe() + " Type \"help\" for help.");
      new Console(link, input, input.writer(), input.writer()).converse();
    }
  }

  /** Runs a script to its end, with no prompts, and tells whether all of it succeeded. */
  public static boolean onPipe(
      Path world, Supplier<Settings> settings, InputStream script, PrintWriter out, PrintWriter err)
      throws IOException {
    try (WorldAccess link = reach(world, settings)) {
      return new Console(link, new PipedInput(script), out, err).converse();
    }
  }

  private static Terminal terminalFor(WorldAccess link) throws IOException {
    // JLine would ask the terminal about graphemes, and take a slow answer for typing.
    Terminal terminal =
        TerminalBuilder.builder().system(true).dumb(true).graphemeCluster(false).build();
    // While a line is being read, JLine takes Ctrl-C itself.
    terminal.handle(Terminal.Signal.INT, signal -> link.interrupt());
    return terminal;
  }

  /** The settings are read only if no server is running. */
  private static WorldAccess reach(Path world, Supplier<Settings> settings) throws IOException {
    WorldAccess running = SocketAccess.attach(world);
    return running != null ? running : new OfflineAccess(world, settings.get());
  }

  private boolean converse() throws IOException {
    boolean succeeded = true;
    for (String entry = input.entry(); entry != null; entry = input.entry()) {
      Command.Call call = Command.parse(entry);
      if (call != null && call.command() == Command.QUIT) {
        break;
      }
      if (entry.lines().allMatch(line -> line.isBlank() || line.strip().startsWith("//"))) {
        continue;
      }
      Reply reply =
          call != null && call.command() == Command.PASSWORD && !call.argument().isEmpty()
              ? setPassword(call.argument())
              : link.ask(Request.of(Request.Kind.RUN, entry));
      boolean failed = reply.outcome() == Reply.Outcome.FAILED;
      PrintWriter writer = failed ? err : out;
      reply.lines().forEach(writer::println);
      writer.flush();
      succeeded &= !failed;
      if (reply.outcome() == Reply.Outcome.CLOSING) {
        link.awaitEnd();
        break;
      }
    }
    return succeeded;
  }

  private Reply setPassword(String argument) throws IOException {
    String[] words = argument.split("\\s+", 2);
    String password = words.length > 1 ? words[1] : input.newPassword();
    if (password == null) {
      return Reply.failed("The password was not changed.");
    }
    return link.ask(Request.of(Request.Kind.SET_PASSWORD, words[0], password));
  }
}
