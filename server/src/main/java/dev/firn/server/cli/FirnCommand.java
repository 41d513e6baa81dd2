package dev.firn.server.cli;

import dev.firn.builtins.system.Release;
import java.io.PrintWriter;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** The list of commands, and what they share. */
@Command(
    name = "firn",
    description = "A ColdC object server.",
    mixinStandardHelpOptions = true,
    versionProvider = FirnCommand.Version.class,
    scope = ScopeType.INHERIT)
final class FirnCommand {
  private static final List<Class<?>> COMMANDS =
      List.of(
          ServeCommand.class,
          EvalCommand.class,
          RunCommand.class,
          ImportCommand.class,
          ExportCommand.class,
          PushCommand.class,
          DiffCommand.class,
          PullCommand.class,
          TestCommand.class,
          UpgradeCommand.class,
          LspCommand.class,
          ConsoleCommand.class,
          BackupCommand.class,
          RestoreCommand.class,
          CheckCommand.class,
          HelpCommand.class);

  private FirnCommand() {}

  /** A parser for these arguments. */
  static CommandLine parser(String[] arguments, PrintWriter out, PrintWriter err) {
    CommandLine line = new CommandLine(new FirnCommand());
    for (Class<?> command : commandsFor(arguments)) {
      // Code may start with a minus sign.
      line.addSubcommand(
          new CommandLine(command)
              .setUnmatchedOptionsArePositionalParams(command == EvalCommand.class));
    }
    return line.setOut(out)
        .setErr(err)
        .setExpandAtFiles(false)
        .setParameterExceptionHandler((wrong, all) -> wrongUsage(wrong, err))
        .setExecutionExceptionHandler((failure, command, parsed) -> Failures.report(failure, err));
  }

  /** Each command takes a while to set up, so one that is named is set up alone. */
  private static List<Class<?>> commandsFor(String[] arguments) {
    for (Class<?> command : COMMANDS) {
      if (arguments.length > 0
          && command != HelpCommand.class
          && command.getAnnotation(Command.class).name().equals(arguments[0])) {
        return List.of(command);
      }
    }
    return COMMANDS;
  }

  private static int wrongUsage(ParameterException wrong, PrintWriter err) {
    if (wrong instanceof UnmatchedArgumentException unmatched
        && wrong.getCommandLine().getParent() == null
        && !unmatched.isUnknownOption()) {
      err.println(
          "firn: " + HelpCommand.unknown(unmatched.getUnmatched().get(0), wrong.getCommandLine()));
    } else {
      err.println("firn: " + wrong.getMessage());
      UnmatchedArgumentException.printSuggestions(wrong, err);
    }
    err.println("Try '" + wrong.getCommandLine().getCommandSpec().qualifiedName() + " --help'.");
    return CommandLine.ExitCode.USAGE;
  }

  static final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {"firn " + Release.version()};
    }
  }
}
