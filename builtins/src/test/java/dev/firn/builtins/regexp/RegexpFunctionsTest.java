package dev.firn.builtins.regexp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.firn.builtins.Scratch;
import dev.firn.db.object.Dialect;
import dev.firn.db.value.ColdError;
import dev.firn.db.value.ErrorCode;
import dev.firn.db.value.Limits;
import dev.firn.db.value.Text;
import dev.firn.lang.syntax.CompileException;
import dev.firn.lang.task.Task;
import dev.firn.regex.automaton.Tuning;
import dev.firn.regex.search.CompiledPattern;
import dev.firn.regex.syntax.Grammar;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

class RegexpFunctionsTest {
  private static final String ARROW = " => ";

  private final Scratch world = new Scratch().withNatives();

  static Stream<String> documentedExamples() throws IOException {
    return Files.readAllLines(Path.of("../docs/building/regexps.md")).stream()
        .filter(l -> l.contains(ARROW));
  }

  @ParameterizedTest
  @MethodSource
  void documentedExamples(String line) {
    String[] sides = line.split(ARROW);
    assertThat(
            world.eval("return " + sides[0] + ";").replaceAll("(, \\[0, 0]){3,}]$", ", [0, 0], …]"))
        .isEqualTo(sides[1].strip());
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = ARROW,
      quoteCharacter = '@',
      textBlock =
          """
          match_regexp("é(.)b", "😀É😀b").subrange(1, 2) => [[2, 3], [3, 1]]
          match_regexp("a", 1) => ~type
          regexp("(.)(.)", "😀é") => ["😀", "é"]
          strsed("x*", "a😀", "-", "g") => "-a-😀-"
          strsed("^", "abc", ">", "g") => ">abc"
          strsed("$", "abc", "<", "g") => "abc<"
          strsed("(a)", "a", "100%") => ~perm
          strsed("(a)", "a", "%%") => ~perm
          strlen(strsed("a", pad("", 5000, "a"), "bb", "g")) => 10000
          strsed("a", pad("", 100000, "a"), pad("", 100000, "b"), "g") => ~limit
          listlen(split(pad("", 60000, "a,"), ",")) => 30000
          regexp_exec("b", "😀b😀b", [], 3) => [[4, 1]]
          regexp_exec("^b", "ab", ['notbol], 2) => 0
          regexp_exec("^b(x)?", substr("xxab", 3), [], 2) => [[2, 1], [0, 0]]
          regexp_exec("\\\\ya$", substr("baa", 2, 1)) => [[1, 1]]
          regexp_exec("$", "ab", [], 99) => [[3, 0]]
          regexp_exec("a", "a", [], 0) => ~range
          regexp_exec("a", "a", ["nocase"]) => ~type
          regexp_exec("a", "a", ['nocas]) => ~regexp
          regexp_exec("a", "a", ['basic, 'extended]) => ~regexp
          regexp_exec("a", ["a"]) => ~type
          regexp_exec("(b)", "a", ['nosub]) => 0
          regexp_exec("\\\\xff(.)", `[0, 255, 251, 1]) => [[2, 2], [3, 1]]
          regexp_exec(`[10], `[13, 10, 13, 10], [], 3) => [[4, 1]]
          regexp_exec("^x(y)", pad("", 9000, "😀") + "xy", [], 9001) => [[9001, 2], [9002, 1]]
          regexp_partial("ab", "😀xa") => 3
          regexp_partial("^ab", `[120, 97], [], 2) => 2
          regexp_partial("^ab", "xa") => 0
          regexp_partial("(", "") => ~regexp
          """)
  void answers(String expression, String expected) {
    assertThat(world.eval("return " + expression + ";")).isEqualTo(expected);
    Scratch hot = RecordedRegexpsTest.withHotPatterns(new Scratch().withNatives());
    assertThat(hot.eval("return " + expression + ";")).as("when hot").isEqualTo(expected);
  }

  @ParameterizedTest
  @EnumSource
  void nativesTakeTheStringFirstInBothDialects(Dialect dialect) {
    String code =
        """
        return ["ab".match_regexp("b")[1], "ab".regexp("(b)"), "ab".sed("b", "c"), "a-b".split("-"),
                split("a-b", "-")];
        """;
    assertThat(new Scratch(dialect).withNatives().eval(code))
        .isEqualTo("[[2, 1], [\"b\"], \"ac\", [\"a\", \"b\"], [\"a\", \"b\"]]");
  }

  @Test
  void tclsFunctionsFollowTheDialect() {
    String code = "return [regexp_exec(\"ab\", \"b\"), regexp_partial(\"xa\", \"ab\")];";
    assertThat(new Scratch(Dialect.GENESIS).eval(code)).isEqualTo("[[[2, 1]], 2]");
  }

  @Test
  void aBadPatternNamesItsCauseAndPosition() {
    assertThat(world.eval("catch any match_regexp(\"say (.*\", \"\"); with return traceback()[1];"))
        .startsWith("[~regexp, \"unmatched ( at character 5 of \\\"say (.*\\\"\"");
  }

  @Test
  void walksThroughABufferForwardsAndBack() {
    String code =
        """
        var b, i;
        b = `[97, 98, 97, 98, 97];
        return map i in ([2, 4, 1, 6]) to (regexp_exec("a", b, [], i));
        """;
    assertThat(world.eval(code)).isEqualTo("[[[3, 1]], [[5, 1]], [[1, 1]], 0]");
  }

  @Test
  void longCallsEndWhenTheSlicesTimeIsUp() {
    Limits expired =
        Limits.DEFAULT.withTimeCheck(
            () -> {
              throw new ColdError(ErrorCode.LIMIT, "Time is up.");
            });
    Text text = Text.of("a".repeat(300_000) + "!");
    Text groups = Text.of("%1".repeat(2000));
    List<ThrowingCallable> calls =
        List.of(
            () -> Matches.first(compile("(a|aa)+(a|aa)+$"), text, expired),
            () -> Substitution.apply(compile("a"), text, Text.of("b"), true, expired),
            () -> Substitution.apply(compile("(x*)"), text.slice(0, 400), groups, true, expired));
    for (ThrowingCallable call : calls) {
      assertThatThrownBy(call).hasMessage("Time is up.");
    }
  }

  private static CompiledPattern compile(String pattern) {
    return new CompiledPattern(pattern, Grammar.SPENCER, Set.of(), Tuning.DEFAULT, hot -> {});
  }

  @Test
  void aWorldKeepsGeneratedCodeForItsLatestThousandClasses() throws CompileException {
    RecordedRegexpsTest.withHotPatterns(world);
    Task task = world.engine().evaluate(world.object("sys"), List.of());
    CompiledPattern first = Patterns.of(task, Text.of("a"), Mode.spencer(true));
    byte[] text = {'a'};
    assertThat(first.find(text, 0, 0, 1)).containsExactly(0, 1);
    for (int i = 0; i < 500; i++) {
      Patterns.of(task, Text.of("^" + i), Mode.spencer(true));
    }
    assertThat(first.find(text, 0, 0, 1)).isEmpty();
  }

  @Test
  void aPatternIsCompiledOnceUntilManyOthersPushItOut() throws CompileException {
    Task task = world.engine().evaluate(world.object("sys"), List.of());
    Mode caseless = Mode.spencer(false);
    Text kept = Text.of("a+");
    CompiledPattern first = Patterns.of(task, kept, caseless);
    assertThat(Patterns.of(task, Text.of("a+"), caseless)).isSameAs(first);
    assertThat(Patterns.of(task, Text.of("A+"), caseless)).isNotSameAs(first);
    assertThat(Patterns.of(task, Text.of("a+"), Mode.spencer(true))).isNotSameAs(first);
    for (int i = 0; i < 1000; i++) {
      Patterns.of(task, Text.of("other" + i), caseless);
    }
    assertThat(Patterns.of(task, Text.of("a+"), caseless)).isNotSameAs(first);
    assertThat(Patterns.of(task, kept, caseless)).isSameAs(first);
  }
}
