package dev.firn.server.console;

import java.util.List;

/** What a console asks of the world. */
record Request(Kind kind, List<String> words) {
  enum Kind {
    /** A command or code, as typed. */
    RUN,
    /** A player's name and their new password. */
    SET_PASSWORD,
    /** The words of a patch, from a push, a pull or an upgrade. */
    PATCH,
    /** The start of a word, to be answered with the words that it could become. */
    COMPLETE,
    /** Cancels the code that the console is waiting for, and has no reply of its own. */
    INTERRUPT
  }

  static Request of(Kind kind, String... words) {
    return new Request(kind, List.of(words));
  }
}
