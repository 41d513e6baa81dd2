package dev.firn.regex;

import dev.firn.regex.automaton.Tuning;
import java.util.Collection;

/** Each way of matching forced on, so that short cases reach what only long or hot ones would. */
enum Tactic {
  DEFAULT(Tuning.DEFAULT),
  PLAIN_BACKTRACKING(new Tuning(Long.MAX_VALUE, 200, false, 1 << 20)),
  REMEMBERING(new Tuning(Long.MAX_VALUE, 0, false, 1 << 20)),
  AUTOMATON(new Tuning(0, 4, false, 1 << 20)),
  SHORTCUTS(new Tuning(0, 4, true, 1 << 20)),
  SHORTCUTS_AND_REMEMBERING(new Tuning(0, 0, true, 1 << 20)),
  NO_ROOM_FOR_TABLES(new Tuning(0, 0, false, 0));

  private final Tuning tuning;

  Tactic(Tuning tuning) {
    this.tuning = tuning;
  }

  Regex compile(String pattern, Syntax syntax, Collection<Flag> flags) {
    return new Regex(pattern, syntax, flags, tuning);
  }
}
