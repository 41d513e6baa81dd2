package dev.firn.regex;

import dev.firn.regex.automaton.Tuning;
import java.util.Collection;

/** Each way of matching forced on, so that short cases reach what only long or hot ones would. */
enum Tactic {
  DEFAULT(Tuning.DEFAULT),
  PLAIN_BACKTRACKING(engines(Long.MAX_VALUE, 200, false, 1 << 20)),
  REMEMBERING(engines(Long.MAX_VALUE, 0, false, 1 << 20)),
  AUTOMATON(engines(0, 4, false, 1 << 20)),
  SHORTCUTS(engines(0, 4, true, 1 << 20)),
  SHORTCUTS_AND_REMEMBERING(engines(0, 0, true, 1 << 20)),
  NO_ROOM_FOR_TABLES(engines(0, 0, false, 0)),
  GENERATED(new Tuning(0, 4, true, 1 << 20, 0, 200)),
  GENERATED_AND_HANDED_OVER(new Tuning(0, 0, false, 1 << 20, 0, 0));

  private final Tuning tuning;

  Tactic(Tuning tuning) {
    this.tuning = tuning;
  }

  private static Tuning engines(long warmUp, int patience, boolean shortcuts, int cacheBytes) {
    return new Tuning(warmUp, patience, shortcuts, cacheBytes, Long.MAX_VALUE, 0);
  }

  Regex compile(String pattern, Syntax syntax, Collection<Flag> flags) {
    return new Regex(pattern, syntax, flags, tuning);
  }
}
