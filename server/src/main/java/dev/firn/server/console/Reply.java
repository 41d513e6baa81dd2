package dev.firn.server.console;

import java.util.List;

/** The world's answer to a {@link Request}. */
record Reply(Outcome outcome, List<String> lines) {
  enum Outcome {
    DONE,
    FAILED,
    /** A patch was worked out against a world that has changed since. */
    STALE,
    /** The world is shutting down, and will answer nothing more. */
    CLOSING
  }

  static Reply done(List<String> lines) {
    return new Reply(Outcome.DONE, lines);
  }

  static Reply done(String line) {
    return done(List.of(line));
  }

  static Reply failed(List<String> lines) {
    return new Reply(Outcome.FAILED, lines);
  }

  static Reply failed(String line) {
    return failed(List.of(line));
  }

  /** For a command that runs code of its own making, whose frames would only puzzle the admin. */
  Reply withoutTraceback() {
    return outcome == Outcome.FAILED ? failed(lines.get(0)) : this;
  }
}
