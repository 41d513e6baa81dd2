package dev.firn.server.console;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The console's own commands. Any other line is ColdC. */
enum Command {
  HELP("[NAME]", "Explain a function; or try \"help functions\"."),
  WHO("", "List the connections."),
  TASKS("", "List the tasks that are waiting."),
  TIMERS("[OBJECT]", "List the timers, or those that an object has or owns."),
  CANCEL("TASK|all|timer ID", "End a task, all that are waiting, or a timer."),
  PASSWORD("NAME", "Give a player a new password."),
  BOOT("NAME", "Disconnect a player."),
  ANNOUNCE("TEXT", "Tell every player."),
  REGEXP("[-FLAG...] PATTERN TEXT", "Show where a regexp's groups match."),
  STATUS("", "Show how the server is doing."),
  SHUTDOWN("", "Commit, and stop the server."),
  QUIT("", "Leave the console. So does Ctrl-D.");

  /** A command with the rest of its line. */
  record Call(Command command, String argument) {}

  private final String parameters;
  private final String help;

  Command(String parameters, String help) {
    this.parameters = parameters;
    this.help = help;
  }

  /** The command that a line holds, or null for code: {@code tasks} is one, {@code tasks()} not. */
  static @Nullable Call parse(String line) {
    String[] words = line.strip().split("\\s+", 2);
    Command command = named(words[0].startsWith("@") ? words[0].substring(1) : words[0]);
    return command == null ? null : new Call(command, words.length > 1 ? words[1] : "");
  }

  static @Nullable Command named(String word) {
    for (Command command : values()) {
      if (command.word().equalsIgnoreCase(word)) {
        return command;
      }
    }
    return word.equalsIgnoreCase("exit") ? QUIT : null;
  }

  /**
   * Whether the command can do with this much: something if it needs it, nothing if it takes none.
   */
  boolean accepts(String argument) {
    return parameters.matches("\\[\\w+]") || parameters.isEmpty() == argument.isEmpty();
  }

  String word() {
    return name().toLowerCase(Locale.ROOT);
  }

  String usage() {
    return (word() + " " + parameters).strip();
  }

  String help() {
    return help;
  }
}
