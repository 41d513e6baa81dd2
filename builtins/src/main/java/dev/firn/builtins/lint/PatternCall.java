package dev.firn.builtins.lint;

import dev.firn.lang.function.Builtin;
import dev.firn.lang.function.Builtins;
import dev.firn.lang.syntax.Construct;
import dev.firn.lang.syntax.Expr;
import dev.firn.regex.Flag;
import dev.firn.regex.Regex;
import dev.firn.regex.RegexSyntaxException;
import dev.firn.regex.Syntax;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A call that tries a pattern on a string.
 *
 * @param function the function that it calls, or that its native method stands for
 * @param builtin what it calls; for a method, a guess, as any object may define the name
 * @param arguments as that builtin gets them
 */
public record PatternCall(
    String function, Builtin builtin, List<Expr> arguments, boolean isMethod) {
  private static final List<String> SPENCER = List.of("match_regexp", "regexp", "strsed", "split");
  private static final List<String> TCL = List.of("regexp_exec", "regexp_partial");
  private static final List<String> WILDCARD = List.of("match_pattern", "match_template");
  private static final List<String> PATTERN_PARAMETERS = List.of("regexp", "pattern", "template");
  private static final Map<String, Syntax> SYNTAXES =
      Map.of(
          "advanced", Syntax.ADVANCED,
          "extended", Syntax.EXTENDED,
          "basic", Syntax.BASIC,
          "quote", Syntax.QUOTE,
          "quoted", Syntax.QUOTE,
          "spencer", Syntax.SPENCER);

  /** The call that a construct is, if it is one and its pattern and string can be told apart. */
  public static @Nullable PatternCall of(Construct construct, Builtins builtins) {
    if (construct instanceof Expr.FunctionCall call) {
      return of(call.name(), builtins.function(call.name()), call.arguments(), false);
    } else if (construct instanceof Expr.MethodCall call && call.receiver() != null) {
      List<Expr> arguments = new ArrayList<>(call.arguments());
      if (!(call.receiver() instanceof Expr.ObjectName object)) {
        arguments.add(0, call.receiver());
      } else if (!object.name().equals("string")) {
        return null;
      }
      String function = call.name().equals("sed") ? "strsed" : call.name();
      return of(function, builtins.nativeMethod("string." + call.name()), arguments, true);
    }
    return null;
  }

  private static @Nullable PatternCall of(
      String function, @Nullable Builtin builtin, List<Expr> arguments, boolean isMethod) {
    return builtin != null
            && (SPENCER.contains(function) || TCL.contains(function) || WILDCARD.contains(function))
            && arguments.size() >= 2
            && !(arguments.get(0) instanceof Expr.Splice)
            && !(arguments.get(1) instanceof Expr.Splice)
        ? new PatternCall(function, builtin, arguments, isMethod)
        : null;
  }

  boolean takesPatternFirst() {
    return PATTERN_PARAMETERS.contains(builtin.parameters().names().get(0));
  }

  public Expr pattern() {
    return arguments.get(takesPatternFirst() ? 0 : 1);
  }

  Expr string() {
    return arguments.get(takesPatternFirst() ? 1 : 0);
  }

  boolean takesRegexp() {
    return !WILDCARD.contains(function);
  }

  /** The regexp's syntax; null if the pattern is no regexp, or its flags are not written out. */
  public @Nullable Syntax syntax() {
    if (!TCL.contains(function)) {
      return takesRegexp() ? Syntax.SPENCER : null;
    }
    List<String> flags = flags();
    return flags == null
        ? null
        : flags.stream()
            .filter(SYNTAXES::containsKey)
            .map(SYNTAXES::get)
            .findFirst()
            .orElse(Syntax.ADVANCED);
  }

  /**
   * The regexp, if it and its flags are written out.
   *
   * @throws RegexSyntaxException if it is invalid
   */
  public @Nullable Regex compile() {
    Syntax syntax = syntax();
    List<String> names = flags();
    if (syntax == null || names == null || !(pattern() instanceof Expr.StringLiteral literal)) {
      return null;
    }
    List<Flag> flags = new ArrayList<>();
    for (Flag flag : Flag.values()) {
      if (names.contains(flag.name().toLowerCase(Locale.ROOT))) {
        flags.add(flag);
      }
    }
    return Regex.compile(literal.value(), syntax, flags.toArray(new Flag[0]));
  }

  private @Nullable List<String> flags() {
    if (!TCL.contains(function) || arguments.size() < 3) {
      return List.of();
    }
    if (!(arguments.get(2) instanceof Expr.ListOf list)) {
      return null;
    }
    List<String> names = new ArrayList<>();
    for (Expr element : list.elements()) {
      if (!(element instanceof Expr.SymbolLiteral symbol)) {
        return null;
      }
      names.add(symbol.name());
    }
    return names;
  }
}
