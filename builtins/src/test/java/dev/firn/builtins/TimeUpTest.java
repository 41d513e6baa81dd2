package dev.firn.builtins;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.firn.db.object.Database;
import dev.firn.db.object.Dialect;
import dev.firn.db.value.ColdError;
import dev.firn.db.value.ErrorCode;
import dev.firn.db.value.Limits;
import dev.firn.db.value.ListValue;
import dev.firn.lang.function.Builtin;
import dev.firn.lang.function.Builtins;
import dev.firn.lang.function.Caller;
import dev.firn.lang.run.Tiering;
import dev.firn.lang.syntax.CompileException;
import dev.firn.lang.task.EngineOptions;
import dev.firn.lang.task.Task;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Long work stops when its slice's time is up, and does not first run to its end. */
class TimeUpTest {
  private static final String LARGE =
      """
      var words, numbers, n, x;
      n = 50000;
      words = "ab " * n;
      numbers = map x in [1 .. n] to (refresh() && x * 7919 % n);
      """;

  /** A task whose time is up once it has been asked a few times. */
  private static final class Hurried implements Caller {
    private final Database database;
    private int asked;
    private final Limits limits = Limits.DEFAULT.withTimeCheck(this::ask);

    Hurried(Database database) {
      this.database = database;
    }

    private void ask() {
      if (++asked > 20) {
        throw new ColdError(ErrorCode.LIMIT, "Time is up.");
      }
    }

    @Override
    public Database database() {
      return database;
    }

    @Override
    public Limits limits() {
      return limits;
    }
  }

  private static Task run(Scratch scratch, String code) throws CompileException {
    return scratch.engine().evaluate(scratch.object("sys"), code.lines().toList());
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " of ",
      textBlock =
          """
          explode of words
          explode_quoted of words
          join of numbers
          strsub of words, "ab ", ""
          toliteral of numbers
          toliteral of "\\\\" * n
          fromliteral of toliteral(numbers)
          union of numbers, numbers
          dict_union of hash x in (numbers) to (refresh() && [x, 1]), hash x in (numbers) to (refresh() && [x, 2])
          max of @numbers
          strfmt of "%l" * n, @numbers
          match_begin of words, "x"
          match_pattern of "* " * n, words
          match_template of "* x", words
          bufsub of str_to_buf(words), `[97], `[]
          buf_to_strings of str_to_buf(words), `[32]
          strings_to_buf of explode(words)
          list.sort of numbers
          list.sort of numbers + ["mixed"]
          """)
  void aBuiltinAsksAgainAndAgain(String name, String arguments) throws CompileException {
    Scratch scratch = new Scratch();
    ListValue values = (ListValue) run(scratch, LARGE + "return [" + arguments + "];").result();
    Builtins all = scratch.engine().builtins();
    Builtin builtin = name.contains(".") ? all.nativeMethod(name) : all.function(name);
    assertThatThrownBy(() -> builtin.call(new Hurried(scratch.database()), values.toArray()))
        .hasMessage("Time is up.");
  }

  @ParameterizedTest
  @ValueSource(strings = {"a == b;", "a < b;", "\"y\" in a;", "stridx(a, \"y\");", "\"y\" + a;"})
  void soDoesAMethodWithNoLoopOrCall(String statement) throws CompileException {
    for (Tiering tiering : List.of(Tiering.INTERPRETED, Tiering.EAGER)) {
      EngineOptions options =
          EngineOptions.SERVING.withTiering(tiering).withSliceTime(Duration.ofMillis(20));
      String start = "var a, b; a = \"é\" * 16000000; b = \"É\" * 16000000;";
      Task task = run(new Scratch(Dialect.CLASSIC, options), start + statement.repeat(400));
      assertThat(task.failure().message()).contains("over 20 ms");
    }
  }
}
