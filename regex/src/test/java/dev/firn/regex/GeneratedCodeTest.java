package dev.firn.regex;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.firn.regex.automaton.Tuning;
import dev.firn.regex.bytecode.MatcherGenerator;
import dev.firn.regex.bytecode.OrderedPattern;
import dev.firn.regex.bytecode.TextMatcher;
import dev.firn.regex.syntax.Grammar;
import dev.firn.regex.syntax.TclParser;
import dev.firn.regex.tcl.BacktrackingOrder;
import java.lang.ref.WeakReference;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Generated matchers against the engines, on many texts for each pattern. */
class GeneratedCodeTest {
  private static final int CASES = Integer.getInteger("cases", 1200);
  private static final int TEXTS = 20;

  private final RandomCases cases = new RandomCases(Long.getLong("seed", 1));

  @Test
  void findsWhatTheEnginesFindInStringsAndInBytes() {
    int asked = 0;
    int decided = 0;
    for (int i = 0; i < CASES; i++) {
      Case first =
          switch (i % 4) {
            case 0 -> cases.spencer(12);
            case 1 -> cases.tcl(12);
            default -> cases.command(12);
          };
      if (first.answer(Tactic.DEFAULT).equals(Case.ERROR)) {
        continue;
      }
      Regex generated = first.compile(Tactic.GENERATED);
      Regex engines = first.compile(Tactic.AUTOMATON);
      for (int n = 0; n < TEXTS; n++) {
        Case question = n == 0 ? first : cases.withAnotherText(first);
        List<String> expected = question.matches(engines);
        assertThat(question.matches(generated)).as("%s", question).isEqualTo(expected);
        if (ISO_8859_1.newEncoder().canEncode(question.string())) {
          asked++;
          decided += decidesInBytes(question, generated, engines) ? 1 : 0;
        }
      }
    }
    assertThat(decided).isGreaterThan(asked * 3 / 4);
  }

  private static boolean decidesInBytes(Case question, Regex generated, Regex engines) {
    // The bytes around the text must not be seen.
    byte[] bytes = ("aa" + question.string() + "ab").getBytes(ISO_8859_1);
    int[] spans = generated.compiled.find(bytes, 2 + question.offset(), 2, bytes.length - 2);
    if (spans != null && spans.length == 0) {
      return false;
    }
    String found = spans == null ? Case.NO_MATCH : Case.spans(new Match("", spans), 2);
    Search search = engines.search(question.string()).from(question.offset());
    assertThat(found)
        .as("%s in bytes", question)
        .isEqualTo(search.next().map(match -> Case.spans(match, 0)).orElse(Case.NO_MATCH));
    return true;
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          ^(?:l|look)\\s*(?:at\\s+)?(.*)$; look at me; me
          ^(.+?) hits (.+?) for (\\d+); a hits b for 12; 1
          ^(\\w+)(?:,\\s*(\\w+))*$; a, b,cd; cd
          ^(\\w+\\s*)+$; ab cd; d
          ^look\\s*(.*)?$; look me; me
          \\y(\\w+)\\s+\\1\\y; it is is so; is
          (.)\\1{2,}; abbccc; c
          ^(?=.*\\d)(?!no)(\\w{4,8})$; pass1; pass1
          ^say (.*)$; say 😀 hi; 😀 hi
          """)
  void usualPatternsOfTclsGetCodeThatDecides(String pattern, String text, String lastGroup) {
    int[] spans = generate(pattern).find(text, 0, null);
    assertThat(spans).isNotEmpty();
    assertThat(text.substring(spans[spans.length - 2], spans[spans.length - 1]))
        .isEqualTo(lastGroup);
  }

  @Test
  void siftsLongTextsForTheSameMatches() {
    Random random = new Random(Long.getLong("seed", 1));
    for (int i = 0; i < CASES / 20; i++) {
      Case question = cases.regular(12);
      String clue = List.of("Zq", "sky", "Жук", "😀k", "z").get(i % 5);
      StringBuilder text = new StringBuilder();
      while (text.length() < 20_000) {
        text.append("~".repeat(random.nextInt(3000)));
        text.append(cases.withAnotherText(question).string());
        text.append(
            random.nextBoolean() ? clue : clue.toUpperCase(Locale.ROOT).replace('K', '\u212A'));
        text.append(cases.withAnotherText(question).string());
      }
      String pattern = List.of("", "[ab]*", "(\\w)", "^|").get(i % 4) + clue + "(a|b*)";
      List<String> flags = i % 3 == 0 ? List.of() : List.of("nocase");
      Case sought = new Case(pattern, flags, text.toString(), question.offset());
      assertThat(sought.matches(sought.compile(Tactic.GENERATED)))
          .as("%s %s", pattern, flags)
          .isEqualTo(sought.matches(sought.compile(Tactic.AUTOMATON)));
    }
  }

  @Test
  void givesUpWhereBacktrackingRunsAway() {
    assertThat(generate("^(?:a|aa)+$").find("a".repeat(200) + "!", 0, null)).isEmpty();
    assertThat(generate("a.*b.*c.*\\d$").find("abc".repeat(9000), 0, null)).isEmpty();
  }

  @Test
  void aClassIsUnloadedWithItsMatcher() {
    WeakReference<Class<?>> type = new WeakReference<>(generate("a+b").getClass());
    for (int tries = 0; tries < 10 && type.get() != null; tries++) {
      System.gc();
    }
    assertThat(type.get()).isNull();
  }

  @Test
  void threadsShareAMatcher() {
    TextMatcher matcher = generate("^(?:(a)|(ab))*b?c$");
    assertThat(IntStream.range(0, 4000).parallel())
        .allMatch(
            i -> {
              int n = 1 + i % 20;
              int[] expected = {0, 2 * n + 1, -1, -1, 2 * n - 2, 2 * n};
              return Arrays.equals(matcher.find("ab".repeat(n) + "c", 0, null), expected);
            });
  }

  private static TextMatcher generate(String pattern) {
    OrderedPattern ordered =
        BacktrackingOrder.of(TclParser.parse(pattern, Grammar.ADVANCED, Set.of()));
    assertThat(ordered).isNotNull();
    return MatcherGenerator.generate(ordered, false, Tuning.DEFAULT, new TextMatcher());
  }
}
