package dev.firn.builtins.regexp;

import dev.firn.db.value.ColdError;
import dev.firn.db.value.ErrorCode;
import dev.firn.db.value.Text;
import dev.firn.lang.task.Task;
import dev.firn.regex.Regex;
import dev.firn.regex.RegexLimitException;
import dev.firn.regex.RegexSyntaxException;
import java.lang.ref.SoftReference;

/** Compiles each pattern once: a string keeps what was compiled from it. */
final class Patterns {
  private Patterns() {}

  /** Soft, because a world can hold any number of strings, each far smaller than its automata. */
  private static final class Compiled extends SoftReference<Regex> {
    final Mode mode;

    Compiled(Regex regex, Mode mode) {
      super(regex);
      this.mode = mode;
    }
  }

  static Regex of(Task task, Text pattern, Mode mode) {
    if (pattern.compiled() instanceof Compiled compiled && compiled.mode.equals(mode)) {
      Regex regex = compiled.get();
      if (regex != null) {
        return regex;
      }
    }
    try {
      Regex regex = mode.compile(pattern.toString());
      pattern.compiled(new Compiled(regex, mode));
      return regex;
    } catch (RegexSyntaxException e) {
      throw new ColdError(ErrorCode.REGEXP, String.valueOf(e.getMessage()));
    }
  }

  static ColdError overBudget(RegexLimitException cause) {
    return new ColdError(ErrorCode.REGEXP, String.valueOf(cause.getMessage()));
  }
}
