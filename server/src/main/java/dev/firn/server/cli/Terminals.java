package dev.firn.server.cli;

import java.io.Console;

/** Tells a person at a terminal from a pipe or a file. */
final class Terminals {
  private Terminals() {}

  /** Whether standard input and standard output are both a terminal. */
  @SuppressWarnings("SystemConsoleNull")
  static boolean isInteractive() {
    Console console = System.console();
    try {
      // JDK 22 to 24 have a console even on a pipe, and a method to tell.
      return console != null && (boolean) Console.class.getMethod("isTerminal").invoke(console);
    } catch (ReflectiveOperationException beforeJdk22) {
      return true;
    }
  }
}
