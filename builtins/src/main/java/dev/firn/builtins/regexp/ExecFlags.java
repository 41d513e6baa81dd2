package dev.firn.builtins.regexp;

import dev.firn.db.value.ColdError;
import dev.firn.db.value.ErrorCode;
import dev.firn.db.value.ListValue;
import dev.firn.db.value.Symbol;
import dev.firn.db.value.Value;
import dev.firn.lang.function.Arguments;
import dev.firn.lang.task.Task;
import dev.firn.regex.syntax.Grammar;
import dev.firn.regex.syntax.PatternOption;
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
  boolean noSub;

  private final Set<PatternOption> options = EnumSet.noneOf(PatternOption.class);
  private @Nullable Grammar syntax;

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
      case "advanced" -> choose(Grammar.ADVANCED);
      case "extended" -> choose(Grammar.EXTENDED);
      case "basic" -> choose(Grammar.BASIC);
      case "quote", "quoted" -> choose(Grammar.QUOTE);
      case "spencer" -> choose(Grammar.SPENCER);
      case "expanded" -> options.add(PatternOption.EXPANDED);
      case "nocase" -> options.add(PatternOption.NOCASE);
      case "newline" -> options.add(PatternOption.NEWLINE);
      case "nlstop" -> options.add(PatternOption.NLSTOP);
      case "nlanch" -> options.add(PatternOption.NLANCH);
      case "nosub" -> noSub = true;
      case "canmatch" -> {}
      case "notbol" -> notBol = true;
      case "noteol" -> notEol = true;
      default ->
          throw new ColdError(ErrorCode.REGEXP, "Unknown flag '" + name + "; want " + NAMES + ".");
    }
  }

  private void choose(Grammar chosen) {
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
    return new Mode(syntax == null ? Grammar.ADVANCED : syntax, options);
  }
}
