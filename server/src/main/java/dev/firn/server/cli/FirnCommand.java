package dev.firn.server.cli;

import dev.firn.builtins.system.Release;
import java.io.PrintWriter;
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
    scope = ScopeType.INHERIT,
    subcommands = {
      ServeCommand.class,
      EvalCommand.class,
      RunCommand.class,
      ImportCommand.class,
      ExportCommand.class,
      ConsoleCommand.class,
      BackupCommand.class,
      CheckCommand.class,
    })
final class FirnCommand {
  private FirnCommand() {}

  static int execute(String[] arguments, PrintWriter out, PrintWriter err) {
    CommandLine line =
        new CommandLine(new FirnCommand())
            .setOut(out)
            .setErr(err)
            .setExpandAtFiles(false)
            .setParameterExceptionHandler((wrong, all) -> wrongUsage(wrong, err))
            .setExecutionExceptionHandler(
                (failure, command, parsed) -> Failures.report(failure, err));
    // Code may start with a minus sign.
    for (CommandLine command : line.getSubcommands().values()) {
      command.setUnmatchedOptionsArePositionalParams(command.getCommand() instanceof EvalCommand);
    }
    return line.execute(arguments);
  }

  private static int wrongUsage(ParameterException wrong, PrintWriter err) {
    err.println("firn: " + wrong.getMessage());
    UnmatchedArgumentException.printSuggestions(wrong, err);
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
