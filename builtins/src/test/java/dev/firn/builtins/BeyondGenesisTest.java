package dev.firn.builtins;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What the recorded answers cannot show, because Genesis lacks it or fails at it. */
class BeyondGenesisTest {
  private final Scratch scratch = new Scratch().withNatives();

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '¬',
      textBlock =
          """
      strlen("a😀é") => 3
      substr("a😀éz", 2, 2) => "😀é"
      stridx("😀😀É", "é") => 3
      stridx("😀x😀x", "x", -2) => 2
      strgraft("😀😀", 2, "-") => "😀-😀"
      strsub("Été été", "ÉTÉ", "😀") => "😀 😀"
      pad("é", -4, "😀-") => "😀-😀é"
      pad("😀😀😀", 2) => "😀😀"
      uppercase("straße é") => "STRAßE É"
      lowercase("ΣΟΦΟΣ") => "σοφοσ"
      "élan".capitalize() => "Élan"
      explode("aÉbéc", "é") => ["a", "b", "c"]
      strfmt("%3r|%2L|%4e", "😀", "😀😀😀", "😀😀😀😀😀") => "  😀|😀😀|😀..."
      strcmp("😀", "ﬁ") > 0 => 1
      match_template("é?té *", "É 😀") => ["É", "😀"]
      match_pattern("é*😀", "Éa😀") => ["a"]
      match_begin("un Été", "ét") => 1
      str_to_buf("é") => `[195, 169]
      buf_to_str(`[195, 169, 255, 194, 133, 27, 226]) => "é"
      buf_to_strings(`[195, 169, 13, 10, 195]) => ["é", `[195]]
      strings_to_buf(["é"], `[]) => `[195, 169]
      $http.encode("é /") => "%c3%a9+%2f"
      $http.decode("%C3%A9+%0d%0a") => "é \\n"
      tosym("é") => ~symbol
      """)
  void stringsAreUnicode(String expression, String expected) {
    check(expression, expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '¬',
      textBlock =
          """
      toint("9000000000") => 9000000000
      toint("99999999999999999999") => 9223372036854775807
      toint("-99999999999999999999") => -9223372036854775808
      round(-4000000000.5) => -4000000001
      (1).shleft(40) => 1099511627776
      substr("abc", 2, 9223372036854775807) => ~range
      sublist([1], 4294967297) => ~range
      listidx([1], 1, -9223372036854775807 - 1) => ~range
      pad("a", -9223372036854775807 - 1) => ~limit
      setadd([9007199254740993], 0.5) => [9007199254740993, 0.5]
      strfmt("%.20l", 0.1) => "0.10000000000000000555"
      tofloat("0x1.8p1") => 3.0
      ctime(9223372036854775807) => ~range
      """)
  void numbersHaveSixtyFourBits(String expression, String expected) {
    check(expression, expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '¬',
      textBlock =
          """
      $math.add([1.0, 2.0], [3.0, 4.0]) => [4.0, 6.0]
      $math.sub([1.0, 2.0], [3.0, 5.0]) => [-2.0, -3.0]
      $math.minor([1.0, 5.0], [3.0, 4.0]) => [1.0, 4.0]
      $math.major([1.0, 5.0], [3.0, 4.0]) => [3.0, 5.0]
      $math.dot([1.0, 2.0], [3.0, 4.0]) => 11.0
      $math.distance([0.0, 0.0], [3.0, 4.0]) => 5.0
      $math.cross([1.0, 2.0, 3.0], [4.0, 5.0, 6.0]) => [-3.0, 6.0, -3.0]
      $math.cross([1.0], [1.0]) => ~range
      [$math.is_lower([1.0, 2.0], [2.0, 3.0]), $math.is_lower([1.0, 2.0], [2.0, 2.0])] => [1, 0]
      [[1, 1, 2].sorted_validate(), [[2], [1]].sorted_validate(1)] => [1, 0]
      "a".pad(3, "") => ~range
      strfmt("%5{}l", "a") => ~range
      strfmt("%*L", -5, "a") => "a"
      "a, b".match_begin("b", ", ") => 1
      match_template("x *=*", "x  = b") => ["x", "", "b"]
      match_template("* to", "\\"open to") => 0
      explode_quoted("a \\"b c") => ["a", "b c"]
      $http.decode("%zz%4") => "%zz%4"
      fromliteral("$nothing") => #-1
      """)
  void answersWhereGenesisMisbehaves(String expression, String expected) {
    check(expression, expected);
  }

  /** Each would take minutes or more if its cost were the product of its arguments' sizes. */
  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '¬',
      textBlock =
          """
      stridx(pad("", 2000000, "a"), pad("", 500000, "a") + "b") => 0
      stridx(pad("", 2000000, "a"), pad("", 500000, "a") + "b", -1) => 0
      strlen(strsub(pad("", 2000000, "a"), pad("", 500000, "a") + "b", "", "c")) => 2000000
      listlen(explode(pad("", 2000000, "-"), pad("", 500000, "-") + "+")) => 1
      listlen(explode(pad("", 90000, "a,,"), ",")) => 30000
      listlen(explode(pad("", 90000, "a,,"), ",", 1)) => 60001
      bufidx(str_to_buf(pad("", 2000000, "a")), str_to_buf(pad("", 500000, "a") + "b")) => 0
      match_pattern(pad("", 100000, "*a") + "b", pad("", 1000000, "a")) => 0
      match_template("* " + pad("", 200000, "b|") + "b", pad("", 1000000, "a ")) => ~limit
      match_begin(pad("", 2000000, "a "), pad("", 500000, "a ") + "b") => ~limit
      """)
  void searchesAreLinearOrGiveUp(String expression, String expected) {
    check(expression, expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '¬',
      textBlock =
          """
      pad("", 1000000000) => ~limit
      strfmt("%999999999999l", 1) => ~limit
      strfmt("%.999999999l", 1.0) => ~limit
      strsub(pad("", 100000), " ", pad("", 100000)) => ~limit
      join(explode(pad("", 100000, "a ")), pad("", 100000)) => ~limit
      bufsub(str_to_buf(pad("", 100000)), `[32], str_to_buf(pad("", 100000))) => ~limit
      strings_to_buf(explode(pad("", 100000, "a ")), str_to_buf(pad("", 100000))) => ~limit
      fromliteral(pad("", 100000, "[")) => ~limit
      crypt(pad("", 100000), "salt") => ~limit
      $math.transpose([explode(pad("", 99999), " ", 1), @map i in [1 .. 99999] to (refresh() && [])]) => ~range
      strfmt("%1.9999999L" * 99, @map i in [1 .. 99] to (0.5)) => ~limit
      """)
  void aHugeResultIsRefusedBeforeItIsBuilt(String expression, String expected) {
    check(expression, expected);
  }

  private void check(String expression, String expected) {
    assertThat(scratch.eval("var i; return " + expression + ";")).isEqualTo(expected);
  }
}
