package dev.firn.builtins.lint;

import dev.firn.lang.function.Builtins;
import dev.firn.lang.syntax.Construct;
import dev.firn.lang.syntax.Expr;
import dev.firn.lang.syntax.Operator;
import dev.firn.lang.syntax.ParsedSource;
import dev.firn.lang.syntax.SourceRange;
import dev.firn.regex.Flag;
import dev.firn.regex.Regex;
import dev.firn.regex.RegexSyntaxException;
import dev.firn.regex.Syntax;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Checks the patterns that are written out in one method's calls. */
final class PatternChecks {
  /** What regexps often hold, and the text that they are tried on hardly ever. */
  private static final Regex REGEXP_SIGNS =
      Regex.compile("^\\^.|.\\$$|[].) ][*+]|\\[\\^|\\[[^]]*\\w-\\w[^]]*]|\\w\\|\\w|\\\\[dwsDWS.]");

  private static final Regex WILDCARD_SIGNS = Regex.compile("\\*|\\w[?|]\\w");
  private static final Regex PATTERN_NAMES =
      Regex.compile("^(re|rx|p)$|pat|regex|templ|tmpl", Flag.NOCASE);

  /** How many groups, or wildcards, the pattern of a call has. */
  record Groups(String function, int count) {}

  private final ParsedSource source;
  private final Builtins builtins;
  private final List<Problem> problems;
  private final IdentityHashMap<Construct, Groups> groups = new IdentityHashMap<>();

  PatternChecks(ParsedSource source, Builtins builtins, List<Problem> problems) {
    this.source = source;
    this.builtins = builtins;
    this.problems = problems;
  }

  /** For a call that has been checked, if its pattern is written out. */
  @Nullable Groups groupsOf(Construct call) {
    return groups.get(call);
  }

  void check(Construct construct) {
    PatternCall call = PatternCall.of(construct, builtins);
    if (call == null) {
      return;
    }
    if (isSwapped(call)) {
      problems.add(swapped(call));
      return;
    }
    if (call.syntax() == Syntax.SPENCER) {
      literalsOf(call.pattern()).forEach(this::checkSpelling);
    }
    if (call.pattern() instanceof Expr.StringLiteral literal) {
      int count = countGroups(call, literal);
      if (count >= 0) {
        groups.put(construct, new Groups(call.function(), count));
        checkReplacement(call, count);
      }
    }
  }

  /** The number of groups, or -1 if there is no telling. */
  private int countGroups(PatternCall call, Expr.StringLiteral literal) {
    if (call.function().equals("match_pattern")) {
      return (int) literal.value().chars().filter(c -> c == '*').count();
    }
    try {
      Regex regex = call.compile();
      if (regex != null && call.function().equals("split") && regex.groupCount() > 0) {
        refuse(call, source.range(literal), "split() takes no groups in its regexp");
      }
      return regex == null || regex.flags().contains(Flag.NOSUB) ? -1 : regex.groupCount();
    } catch (RegexSyntaxException e) {
      PatternFault fault = PatternFault.of(e, call.syntax() == Syntax.SPENCER);
      refuse(call, source.inside(literal, fault.start(), fault.end()), fault.message());
      return -1;
    }
  }

  private void refuse(PatternCall call, SourceRange range, String message) {
    boolean isCertain = !call.isMethod() || call.string() instanceof Expr.StringLiteral;
    problems.add(
        new Problem(
            isCertain ? ProblemKind.BAD_PATTERN : ProblemKind.PATTERN_SPELLING, range, message));
  }

  private void checkSpelling(Expr.StringLiteral literal) {
    for (PatternFault fault : SpencerSpelling.faultsIn(literal.value())) {
      String fix = fault.fix();
      problems.add(
          new Problem(
              ProblemKind.PATTERN_SPELLING,
              source.inside(literal, fault.start(), fault.end()),
              fault.message(),
              fix == null ? null : fix.replace("\\", "\\\\").replace("\"", "\\\"")));
    }
  }

  private void checkReplacement(PatternCall call, int count) {
    if (call.function().equals("strsed")
        && call.arguments().size() > 2
        && call.arguments().get(2) instanceof Expr.StringLiteral replacement) {
      String text = replacement.value();
      for (int at = text.indexOf('%'); at >= 0; at = text.indexOf('%', at + 1)) {
        int group = at + 1 < text.length() ? text.charAt(at + 1) - '0' : 0;
        if (group > count && group <= 9) {
          String message = GroupChecks.has(count, "group") + ", so there is no %" + group;
          problems.add(
              new Problem(
                  ProblemKind.GROUP_INDEX, source.inside(replacement, at, at + 2), message));
        }
      }
    }
  }

  private boolean isSwapped(PatternCall call) {
    Regex signs = call.takesRegexp() ? REGEXP_SIGNS : WILDCARD_SIGNS;
    return !call.isMethod()
        && literalsOf(call.string()).stream().anyMatch(each -> signs.test(each.value()))
        && literalsOf(call.pattern()).stream().noneMatch(each -> mayBePattern(call, each.value()))
        && !(call.pattern() instanceof Expr.Variable named && PATTERN_NAMES.test(named.name()));
  }

  private static boolean mayBePattern(PatternCall call, String text) {
    String marks = call.takesRegexp() ? "^$*+[(|\\" : "*?|";
    return text.chars().anyMatch(c -> marks.indexOf(c) >= 0);
  }

  private Problem swapped(PatternCall call) {
    SourceRange first = source.range(call.arguments().get(0));
    SourceRange second = source.range(call.arguments().get(1));
    String fix = null;
    if (first.line() == second.endLine()) {
      String line = source.lines().get(first.line() - 1);
      fix =
          line.substring(second.column(), second.endColumn())
              + line.substring(first.endColumn(), second.column())
              + line.substring(first.column(), first.endColumn());
    }
    String message =
        "the pattern goes %s%s: %s"
            .formatted(
                call.takesPatternFirst() ? "first" : "second",
                call.function().equals("split") ? "" : " in this world's dialect",
                call.builtin().signature());
    return new Problem(ProblemKind.ARGUMENT_ORDER, first.through(second), message, fix);
  }

  /** The strings that are written out in a string or a sum of strings. */
  private static List<Expr.StringLiteral> literalsOf(Expr text) {
    List<Expr.StringLiteral> literals = new ArrayList<>();
    if (text instanceof Expr.StringLiteral literal) {
      literals.add(literal);
    } else if (text instanceof Expr.Binary sum && sum.operator() == Operator.ADD) {
      literals = literalsOf(sum.left());
      literals.addAll(literalsOf(sum.right()));
    }
    return literals;
  }
}
