package dev.firn.builtins.regexp;

import dev.firn.regex.Flag;
import dev.firn.regex.Regex;
import dev.firn.regex.Syntax;
import java.util.Set;

/** All that decides what a pattern compiles to, but for the pattern itself. */
record Mode(Syntax syntax, Set<Flag> flags) {
  private static final Mode EXACT = new Mode(Syntax.SPENCER, Set.of());
  private static final Mode CASELESS = new Mode(Syntax.SPENCER, Set.of(Flag.NOCASE));

  static Mode spencer(boolean caseMatters) {
    return caseMatters ? EXACT : CASELESS;
  }

  Regex compile(String pattern) {
    return Regex.compile(pattern, syntax, flags.toArray(new Flag[0]));
  }
}
