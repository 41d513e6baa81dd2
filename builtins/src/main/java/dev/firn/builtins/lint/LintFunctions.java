package dev.firn.builtins.lint;

import dev.firn.db.object.ColdObject;
import dev.firn.db.value.ColdError;
import dev.firn.db.value.Dict;
import dev.firn.db.value.ErrorCode;
import dev.firn.db.value.Int;
import dev.firn.db.value.ListValue;
import dev.firn.db.value.Ref;
import dev.firn.db.value.Symbol;
import dev.firn.db.value.Text;
import dev.firn.db.value.Value;
import dev.firn.lang.function.Arguments;
import dev.firn.lang.function.Function;
import dev.firn.lang.syntax.SourceRange;
import dev.firn.lang.task.Task;
import dev.firn.regex.Regex;
import dev.firn.regex.RegexSyntaxException;
import dev.firn.regex.Syntax;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The checks, for a world's own commands and editors. */
final class LintFunctions {
  private static final int MOST_PROBLEMS = 100;
  private static final int MOST_CHARACTERS = 500_000;

  private LintFunctions() {}

  @Function(
      name = "check_method",
      help =
          "The errors and warnings that lines of code would have as a method of an object, or of"
              + " this one. Each is a dictionary of 'severity, 'kind, 'line, 'start, 'length,"
              + " 'message and perhaps 'fix, the text to put in that place. 100 at most.",
      boundToSys = true)
  static ListValue checkMethod(Task task, ListValue code, Symbol name, @Nullable Ref object) {
    ColdObject definer = object == null ? task.self() : task.database().find(object.id());
    if (definer == null) {
      throw new ColdError(ErrorCode.OBJNF, "There is no object " + object + ".");
    }
    List<String> lines = new ArrayList<>();
    long size = 0;
    for (Value line : code) {
      if (!(line instanceof Text text)) {
        throw Arguments.wrongType(task, "line " + (lines.size() + 1), line, "a string");
      }
      size += text.length() + 1;
      checkSize(size);
      lines.add(text.toString());
    }
    WorldLinter linter =
        new WorldLinter(task.database(), task.engine().builtins(), task.limits()::checkTime);
    return describe(linter.check(definer, name, lines), lines);
  }

  @Function(
      name = "check_regexp",
      help =
          "The errors and warnings of a regexp in Spencer's syntax, as check_method() gives them."
              + " A warning for \\d, {2} and the like shows the spelling that works.")
  static ListValue checkRegexp(Text regexp) {
    checkSize(regexp.length());
    String pattern = regexp.toString();
    List<Problem> problems = new ArrayList<>();
    try {
      Regex.compile(pattern, Syntax.SPENCER);
    } catch (RegexSyntaxException e) {
      problems.add(problem(ProblemKind.BAD_PATTERN, PatternFault.of(e, true)));
    }
    for (PatternFault fault : SpencerSpelling.faultsIn(pattern)) {
      problems.add(problem(ProblemKind.PATTERN_SPELLING, fault));
    }
    return describe(problems, List.of(pattern));
  }

  private static void checkSize(long characters) {
    if (characters > MOST_CHARACTERS) {
      throw new ColdError(ErrorCode.LIMIT, "The text has over " + MOST_CHARACTERS + " characters.");
    }
  }

  private static Problem problem(ProblemKind kind, PatternFault fault) {
    return new Problem(
        kind, SourceRange.on(1, fault.start(), fault.end()), fault.message(), fault.fix());
  }

  private static ListValue describe(List<Problem> problems, List<String> lines) {
    return ListValue.copyOf(
        problems.stream()
            .sorted(
                Comparator.comparing((Problem problem) -> !problem.kind().stopsCompiling())
                    .thenComparing(problem -> !problem.kind().isError()))
            .limit(MOST_PROBLEMS)
            .sorted(Linter.SOURCE_ORDER)
            .map(problem -> describe(problem, lines))
            .toList());
  }

  private static Dict describe(Problem problem, List<String> lines) {
    SourceRange range = problem.range();
    String line = lines.isEmpty() ? "" : lines.get(range.line() - 1);
    int end = range.endLine() == range.line() ? range.endColumn() : line.length();
    Dict described =
        Dict.EMPTY
            .with(Symbol.of("severity"), Symbol.of(problem.kind().isError() ? "error" : "warning"))
            .with(Symbol.of("kind"), Symbol.of(problem.kind().label()))
            .with(Symbol.of("line"), Int.of(range.line()))
            .with(Symbol.of("start"), Int.of(line.codePointCount(0, range.column()) + 1L))
            .with(Symbol.of("length"), Int.of(line.codePointCount(range.column(), end)))
            .with(Symbol.of("message"), Text.of(problem.message()));
    String fix = problem.fix();
    return fix == null ? described : described.with(Symbol.of("fix"), Text.of(fix));
  }
}
