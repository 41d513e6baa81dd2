package dev.firn.regex;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Nothing here is timed: a search that is worse than linear runs out of its budget of steps. */
class RunawayTest {
  @ParameterizedTest
  @CsvSource({
    "(a+)+$, a, 60, !, 0",
    "' +$', ' ', 1048576, x, 0",
    "^(a|b)*$, ab, 524288, '', 1",
    "(a|aa)+b, a, 100000, '', 0",
    "^(.+)+(.+)+b, a, 100000, '', 0",
    "(.*)(.*)(.*)(.*)=x, a=, 50000, '', 0",
    "a*b|a, a, 100000, '', 100000",
    "(a+c)|(a+b), a, 100000, b, 1",
    "(a|a)+c|b, a, 100000, b, 1",
    "a+b.|$, a, 100000, b, 1"
  })
  void findingEveryMatchIsLinear(String pattern, String unit, int times, String tail, int matches) {
    for (Syntax syntax : List.of(Syntax.SPENCER, Syntax.ADVANCED)) {
      assertThat(Regex.compile(pattern, syntax).findAll(unit.repeat(times) + tail))
          .hasSize(matches);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "^((?=.*z)a)*z",
        "^(a(?!.*b))*z",
        "(a|a*b)*z",
        "((a*)*)*z",
        "(a*?){2,200}z",
        "(|a)+z"
      })
  void groupsAndLookaheadsAreLinearToo(String pattern) {
    assertThat(Regex.compile(pattern).find("a".repeat(40_000) + "z").map(Match::end))
        .contains(40_001);
  }

  @Test
  void partialMatchingIsLinear() {
    Search search = Regex.compile("(a+)+b", Flag.CANMATCH).search("a".repeat(100_000) + "xa");
    assertThat(search.next()).isEmpty();
    assertThat(search.extendStart()).hasValue(100_001);
  }

  @Test
  void aShortMatchWithAReferenceDoesNotCostTheRestOfTheText() {
    String text = "say 'hello there' and \"it's late\" ".repeat(5000);
    assertThat(Regex.compile("([\"'])(.*?)\\1").findAll(text))
        .hasSize(10_000)
        .extracting(match -> match.group(2))
        .containsOnly("hello there", "it's late");
  }

  @Test
  void answersWhereTclHangs() {
    assertThat(Regex.compile("[a-c]*?(1)*\\1??").find("aba").map(Match::end)).contains(0);
    assertThat(Regex.compile("\\(\\>\\)*\\1\\{2\\}", Syntax.BASIC).find("c.BB").map(Match::start))
        .contains(1);
  }

  @Test
  void theBudgetEndsBackReferencesAndLeavesThePatternUsable() {
    Regex regex = Regex.compile("^(a*)(a*)(a*)(a*)(a*)(a*)b\\1\\2\\3\\4\\5\\6$");
    assertThatExceptionOfType(RegexLimitException.class)
        .isThrownBy(() -> regex.find("a".repeat(300) + "b" + "a".repeat(301)));
    assertThat(regex.test("aabaa")).isTrue();
  }

  @Test
  void hugePatternsAreRefusedAtOnce() {
    for (String pattern :
        List.of(
            "((a{255}){255}){255}",
            "(".repeat(50_000),
            "a".repeat(100_001),
            "[\\w]".repeat(9000))) {
      assertThatExceptionOfType(RegexSyntaxException.class)
          .isThrownBy(() -> Regex.compile(pattern));
    }
  }

  @Test
  void largePatternsWithinTheLimitsRun() {
    assertThat(Regex.compile("^(a{255}){100}$").test("a".repeat(25_500))).isTrue();
    assertThat(Regex.compile("[\\u0001-\\U0010ffff]{255}", Flag.NOCASE).test("é".repeat(255)))
        .isTrue();
    assertThat(Regex.compile("(".repeat(100) + "a" + ")+".repeat(100)).find("aa")).isPresent();
    for (Syntax syntax : List.of(Syntax.SPENCER, Syntax.ADVANCED)) {
      assertThat(Regex.compile("ab|".repeat(20_000) + "c", syntax).test("a".repeat(2000) + "c"))
          .isTrue();
      assertThat(Regex.compile("a?".repeat(500) + "a".repeat(500), syntax).test("a".repeat(500)))
          .isTrue();
    }
  }
}
