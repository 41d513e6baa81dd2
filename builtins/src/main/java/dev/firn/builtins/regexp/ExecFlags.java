package dev.firn.builtins.regexp;

import dev.firn.db.value.ColdError;
import dev.firn.db.value.ErrorCode;
import dev.firn.db.value.ListValue;
import dev.firn.db.value.Symbol;
import dev.firn.db.value.Value;
import dev.firn.lang.function.Arguments;
import dev.firn.lang.task.Task;
import dev.firn.regex.Flag;
import dev.firn.regex.Syntax;
import java.util.EnumSet;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The list of symbols that {@code regexp_exec()} and {@code regexp_partial()} take. */
final class ExecFlags {
  private static final String NAMES =
      "advanced, extended, basic, quote, spencer, expanded, nocase, newline, nlstop, nlanch, nosub,"
          + " canmatch, notbol or noteol";

  boolean notBol;
  boolean notEol;

  // Always with CANMATCH, which costs nothing, so that both functions share one compiled pattern.
  private final Set<Flag> flags = EnumSet.of(Flag.CANMATCH);
  private @Nullable Syntax syntax;

  ExecFlags(Task task, ListValue symbols) {
    for (Value symbol : symbols) {
      if (!(symbol instanceof Symbol flag)) {
        throw Arguments.wrongType(task, "a flag", symbol, "a symbol");
      }
      take(flag.name());
    }
  }

  private void take(String name) {
    switch (name) {
      case "advanced" -> choose(Syntax.ADVANCED);
      case "extended" -> choose(Syntax.EXTENDED);
      case "basic" -> choose(Syntax.BASIC);
      case "quote", "quoted" -> choose(Syntax.QUOTE);
      case "spencer" -> choose(Syntax.SPENCER);
      case "expanded" -> flags.add(Flag.EXPANDED);
      case "nocase" -> flags.add(Flag.NOCASE);
      case "newline" -> flags.add(Flag.NEWLINE);
      case "nlstop" -> flags.add(Flag.NLSTOP);
      case "nlanch" -> flags.add(Flag.NLANCH);
      case "nosub" -> flags.add(Flag.NOSUB);
      case "canmatch" -> flags.add(Flag.CANMATCH);
      case "notbol" -> notBol = true;
      case "noteol" -> notEol = true;
      default ->
          throw new ColdError(ErrorCode.REGEXP, "Unknown flag '" + name + "; want " + NAMES + ".");
    }
  }

  private void choose(Syntax chosen) {
    if (syntax != null && syntax != chosen) {
      throw new ColdError(
          ErrorCode.REGEXP,
          "The flags name two syntaxes, "
              + (syntax + " and " + chosen).toLowerCase(Locale.ROOT)
              + ".");
    }
    syntax = chosen;
  }

  Mode mode() {
    return new Mode(syntax == null ? Syntax.ADVANCED : syntax, flags);
  }
}
