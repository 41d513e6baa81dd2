package dev.firn.regex;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIndexOutOfBoundsException;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.nio.CharBuffer;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The public API, beyond which match wins. */
class RegexTest {
  @Test
  void takesAnyCharSequenceAndKeepsWhatItMatched() {
    StringBuilder text = new StringBuilder("one two");
    Match match = Regex.compile("t\\w+").find(text).orElseThrow();
    text.setLength(0);
    assertThat(match.group()).isEqualTo("two");
    assertThat(Regex.compile("^b$").test(CharBuffer.wrap("abc", 1, 2))).isTrue();
  }

  @Test
  void tellsAnEmptyGroupFromOneThatTookNoPart() {
    Match match = Regex.compile("(a*)(b)?").find("c").orElseThrow();
    assertThat(List.of(match.hasGroup(1), match.hasGroup(2))).containsExactly(true, false);
    assertThat(List.of(match.start(2), match.end(2))).containsExactly(-1, -1);
    assertThatIndexOutOfBoundsException().isThrownBy(() -> match.group(3));
  }

  @Test
  void hasAnyNumberOfGroups() {
    Match match =
        Regex.compile("(.)".repeat(300) + "\\300").find("a".repeat(299) + "bb").orElseThrow();
    assertThat(match.groupCount()).isEqualTo(300);
    assertThat(match.group(300)).isEqualTo("b");
  }

  @Test
  void nosubReportsNoGroupsButKeepsReferences() {
    Regex regex = Regex.compile("(.)\\1", Flag.NOSUB);
    assertThat(regex.groupCount()).isZero();
    assertThat(Case.spans(regex.find("abb").orElseThrow(), 0)).isEqualTo("[[1,3]]");
  }

  @ParameterizedTest
  @CsvSource({
    "x*, a😀, -, -a-😀-",
    "a*, baac, -, -b--c-",
    "\\y, to be, |, |to| |be|",
    "^a, aaa, b, baa",
    "(a)(b)?, ab a, <\\2\\1\\3&>, <baab> <aa>",
    "a, a, \\&\\\\\\0\\x, &\\a\\x"
  })
  void replacesEveryMatch(String pattern, String text, String template, String expected) {
    assertThat(Regex.compile(pattern).replaceAll(text, template)).isEqualTo(expected);
  }

  @Test
  void aReplacerMayUseTheSamePattern() {
    Regex word = Regex.compile("\\w+");
    assertThat(word.replaceAll("ab cd", match -> word.replaceFirst(match.group(), "&&")))
        .isEqualTo("abab cdcd");
  }

  @Test
  void anOffsetHidesWhatFromLeavesInSight() {
    Regex regex = Regex.compile("\\mb");
    assertThat(regex.search("ab").offset(1).next()).isPresent();
    assertThat(regex.search("ab").from(1).next()).isEmpty();
    assertThatIndexOutOfBoundsException().isThrownBy(() -> regex.search("ab").offset(3));
    assertThatIllegalArgumentException().isThrownBy(() -> regex.search("ab").groups(-1));
  }

  @Test
  void aSearchCanGoBack() {
    for (Tactic tactic : Tactic.values()) {
      for (Syntax syntax : List.of(Syntax.SPENCER, Syntax.ADVANCED)) {
        Search search = tactic.compile("(a|b)+", syntax, List.of()).search("ab".repeat(50) + " b");
        assertThat(search.from(100).next().map(Match::start)).contains(101);
        assertThat(search.from(0).next().map(Match::end)).contains(100);
        assertThat(search.from(1).next().map(Match::end)).contains(100);
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "ß, ẞ, true",
    "σ+, Σς, true",
    "k, K, true",
    "i, İ, false",
    "𐐨, 𐐀, true",
    "[^é], É, false"
  })
  void ignoresCaseBySimpleFolding(String pattern, String text, boolean matches) {
    for (Syntax syntax : List.of(Syntax.SPENCER, Syntax.ADVANCED)) {
      assertThat(Regex.compile("^" + pattern + "$", syntax, Flag.NOCASE).test(text))
          .isEqualTo(matches);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          SPENCER;  say (.*;      4; unmatched (
          SPENCER;  a)b;          1; unmatched )
          SPENCER;  a[bc;         1; unmatched [
          SPENCER;  (a*)+;        4; + repeats something that can be empty
          SPENCER;  a+*;          2; * follows another quantifier
          SPENCER;  x[z-a];       2; range z-a runs backwards
          SPENCER;  ab\\;         2; \\ has nothing to escape
          ADVANCED; a|*b;         2; * has nothing to repeat
          ADVANCED; a{3,2};       1; bound {3,2} runs backwards
          ADVANCED; a{256};       1; bound is over 255
          ADVANCED; a\\q;         1; invalid escape \\q
          ADVANCED; [[:vowel:]];  1; unknown class [:vowel:]
          ADVANCED; (?iz)a;       3; unknown embedded option z
          ADVANCED; (a\\1);       2; no group 1 can match before the back reference
          ADVANCED; (a){0}\\1;    6; no group 1 can match before the back reference
          ADVANCED; (a)(?=\\1);   6; back reference inside a lookahead
          BASIC;    a\\{1;        1; bound is not closed by \\}
          """)
  void aSyntaxErrorSaysWhatAndWhere(Syntax syntax, String pattern, int position, String reason) {
    assertThatExceptionOfType(RegexSyntaxException.class)
        .isThrownBy(() -> Regex.compile(pattern, syntax))
        .withMessage("%s at character %d of \"%s\"", reason, position + 1, pattern)
        .returns(position, RegexSyntaxException::position);
  }

  @Test
  void aSyntaxErrorShowsControlCharactersByNumber() {
    assertThatExceptionOfType(RegexSyntaxException.class)
        .isThrownBy(() -> Regex.compile("[\033-\n]"))
        .withMessage("range \\x1B-\\x0A runs backwards at character 2 of \"[\\x1B-\\x0A]\"");
  }

  @Test
  void threadsShareAPattern() throws Exception {
    Regex spencer = Regex.compile("([a-z]+)=([0-9]+)", Syntax.SPENCER);
    Regex advanced = Regex.compile("(\\w+?)=(\\d+)$");
    Callable<Boolean> work =
        () ->
            IntStream.range(0, 2000)
                .allMatch(
                    i ->
                        (i % 2 == 0 ? spencer : advanced)
                            .replaceAll("key=" + i, "\\2")
                            .equals(Integer.toString(i)));
    ExecutorService threads = Executors.newFixedThreadPool(4);
    try {
      for (Future<Boolean> outcome : threads.invokeAll(List.of(work, work, work, work))) {
        assertThat(outcome.get()).isTrue();
      }
    } finally {
      threads.shutdown();
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"dragon", "^([^ ]+) says", "([0-9]+) (gold|silver)", "(a|e)+.*z$", "e.*e$"})
  void aMissAllocatesNothing(String pattern) {
    Regex regex = Regex.compile(pattern, Syntax.SPENCER, Flag.NOCASE);
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    int misses = 0;
    long allocated = 0;
    for (int round = 0; round < 2; round++) {
      long before = threads.getCurrentThreadAllocatedBytes();
      for (int i = 0; i < 1000; i++) {
        misses += regex.find("The wind rises over 12 frozen lakes.").isEmpty() ? 1 : 0;
      }
      allocated = threads.getCurrentThreadAllocatedBytes() - before;
    }
    assertThat(misses).isEqualTo(2000);
    assertThat(allocated).as("bytes for a thousand misses").isLessThan(1000);
  }
}
