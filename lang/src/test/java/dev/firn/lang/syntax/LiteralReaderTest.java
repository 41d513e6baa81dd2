package dev.firn.lang.syntax;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.firn.db.value.ColdError;
import dev.firn.db.value.ErrorCode;
import dev.firn.db.value.Limits;
import dev.firn.db.value.Literals;
import dev.firn.db.value.Ref;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LiteralReaderTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "[-9223372036854775808, 0.1, -0.0, 1e+999, -1e+999, nan.0, 1.5e-07, #-1, #12]",
        "[\"a\\\"b\\n\\\\\", 'a, '\"two words\", '\"\", ~e, ~\"a b\"]",
        "#[[1, `[0, 255]], [[], <#1, #[]>], ['k, <#1, [], 'handler>]]"
      })
  void readsWhatIsWritten(String literal) {
    assertThat(loose(literal)).isEqualTo(literal);
    assertThat(strict(literal).end()).isEqualTo(literal.length());
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " is ",
      quoteCharacter = '^',
      textBlock =
          """
          12 and more       is 12
          +5                is 5
          1.                is 1.0
          1e+10.0           is 1e+10
          -inf.0            is -1e+999
          [1 2, 3,]         is [1, 2, 3]
          [[1, 2            is [[1, 2]]
          `[257, -1]        is `[1, 255]
          <$name 1          is <#4, 1>
          [#, ']            is [#0, '""]
          ^#[[1, 2], [1, 3]]^ is #[[1, 2]]
          """)
  void isAsLooseAsFromliteral(String text, String literal) {
    assertThat(loose(text)).isEqualTo(literal);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "x",
        "- 1",
        "[ ]",
        "\"a",
        "`['a]",
        "<1, 2>",
        "<#1, 1, 2>",
        "#[[1]]",
        "#[[1, 2]",
        "9223372036854775808"
      })
  void refusesWhatIsNoLiteral(String text) {
    assertThat(catchThrowableOfType(ColdError.class, () -> loose(text)).code())
        .isEqualTo(ErrorCode.TYPE);
  }

  @ParameterizedTest
  @ValueSource(strings = {"[1, 2", "[1, 2;", "<#1, 1", "#[", "#;"})
  void aDumpMustCloseWhatItOpens(String text) {
    assertThat(catchThrowableOfType(ColdError.class, () -> strict(text)))
        .hasMessageStartingWith("expected");
  }

  @Test
  void boundsNesting() {
    assertThat(catchThrowableOfType(ColdError.class, () -> loose("[".repeat(100_000))).code())
        .isEqualTo(ErrorCode.LIMIT);
  }

  private static String loose(String text) {
    return Literals.of(
        LiteralReader.read(text, name -> Ref.of(name.name().length()), Limits.DEFAULT), id -> null);
  }

  private static LiteralReader.Result strict(String text) {
    return LiteralReader.readAt(text, 0, name -> Ref.NONE, Limits.DEFAULT);
  }
}
