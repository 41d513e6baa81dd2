package dev.firn.builtins.regexp;

import dev.firn.regex.Flag;
import dev.firn.regex.Regex;
import dev.firn.regex.Syntax;
import java.util.EnumSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** All that decides what a pattern compiles to, but for the pattern itself. */
final class Mode {
  private static final Mode EXACT = new Mode(Syntax.SPENCER, EnumSet.noneOf(Flag.class));
  private static final Mode CASELESS = new Mode(Syntax.SPENCER, EnumSet.of(Flag.NOCASE));

  private final Syntax syntax;
  private final Set<Flag> flags;

  Mode(Syntax syntax, Set<Flag> flags) {
    this.syntax = syntax;
    this.flags = flags;
  }

  static Mode spencer(boolean caseMatters) {
    return caseMatters ? EXACT : CASELESS;
  }

  Regex compile(String pattern) {
    return Regex.compile(pattern, syntax, flags.toArray(new Flag[0]));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return this == other
        || (other instanceof Mode that && syntax == that.syntax && flags.equals(that.flags));
  }

  @Override
  public int hashCode() {
    return 31 * syntax.hashCode() + flags.hashCode();
  }
}
