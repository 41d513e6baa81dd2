package dev.firn.server.cli;

import dev.firn.lang.syntax.NearestName;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "help", description = "Lists the commands, or explains one.")
final class HelpCommand implements Runnable {
  @Spec
  @SuppressWarnings("NullAway.Init") // picocli sets it
  private CommandSpec spec;

  @Parameters(paramLabel = "COMMAND", arity = "0..1", description = "The command to explain.")
  private @Nullable String name;

  @Override
  public void run() {
    CommandLine firn = spec.parent().commandLine();
    CommandLine topic = name == null ? firn : firn.getSubcommands().get(name);
    if (topic == null) {
      throw new ParameterException(firn, unknown(String.valueOf(name), firn));
    }
    topic.usage(firn.getOut());
  }

  /** What to say of a word that is no command. */
  static String unknown(String word, CommandLine firn) {
    Set<String> names = firn.getSubcommands().keySet();
    String typed = word.toLowerCase(Locale.ROOT);
    String nearest =
        names.stream()
            .filter(known -> typed.length() > 1 && known.startsWith(typed))
            .findFirst()
            .orElseGet(() -> NearestName.among(typed, names));
    return "there is no command \""
        + word
        + "\""
        + (nearest == null ? "" : "; did you mean \"" + nearest + "\"?");
  }
}
