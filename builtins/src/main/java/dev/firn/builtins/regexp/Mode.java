package dev.firn.builtins.regexp;

import dev.firn.regex.syntax.Grammar;
import dev.firn.regex.syntax.PatternOption;
import java.util.EnumSet;
import java.util.Set;

/** All that decides what a pattern compiles to, but for the pattern itself. */
record Mode(Grammar grammar, Set<PatternOption> options) {
  private static final Mode EXACT = new Mode(Grammar.SPENCER, EnumSet.noneOf(PatternOption.class));
  private static final Mode CASELESS = new Mode(Grammar.SPENCER, EnumSet.of(PatternOption.NOCASE));

  static Mode spencer(boolean caseMatters) {
    return caseMatters ? EXACT : CASELESS;
  }

  /** As {@link #equals}, but light enough for every call of a function. */
  @SuppressWarnings("ReferenceEquality")
  boolean is(Mode other) {
    return this == other || (grammar == other.grammar && options.equals(other.options));
  }
}
