package dev.firn.regex;

import static org.assertj.core.api.Assertions.assertThat;

import dev.firn.regex.syntax.Parsed;
import dev.firn.regex.syntax.PatternOption;
import dev.firn.regex.syntax.SpencerParser;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** Seeded random cases, on which every tactic must give the answer of the plainest. */
class MatchingPropertyTest {
  private static final int CASES = Integer.getInteger("cases", 1500);

  private final RandomCases cases = new RandomCases(Long.getLong("seed", 1));

  @Test
  void spencersSyntaxFindsWhatTheNaiveMatcherFinds() {
    int matched = 0;
    for (int i = 0; i < 3 * CASES; i++) {
      Case question = cases.spencer(i % 4 == 0 ? 24 : 10);
      if (question.answer(Tactic.DEFAULT).equals(Case.ERROR)) {
        continue;
      }
      List<String> expected;
      try {
        expected = naiveMatches(question);
      } catch (NaiveMatcher.TooSlow e) {
        continue;
      }
      matched += expected.isEmpty() ? 0 : 1;
      for (Tactic tactic : Tactic.values()) {
        assertFinds(question, tactic, expected);
      }
    }
    assertThat(matched).isGreaterThan(CASES);
  }

  @Test
  void tacticsAgreeOnEveryMatchInLongerTexts() {
    for (int i = 0; i < CASES; i++) {
      Case question =
          i % 3 == 0 ? cases.spencer(200) : i % 3 == 1 ? cases.regular(200) : cases.tcl(20);
      if (!question.answer(Tactic.DEFAULT).equals(Case.ERROR)) {
        List<String> expected = question.matches(question.compile(Tactic.DEFAULT));
        for (Tactic tactic : Tactic.values()) {
          assertFinds(question, tactic, expected);
        }
      }
    }
  }

  @Test
  void theBacktrackerFindsTclsSpansInChains() {
    for (int i = 0; i < 2 * CASES; i++) {
      Case question = cases.chain(12);
      assertFinds(question, Tactic.GENERATED, question.matches(question.compile(Tactic.AUTOMATON)));
    }
  }

  @Test
  void askingForFewerGroupsChangesNoSpan() {
    for (int i = 0; i < CASES; i++) {
      Case question = cases.tcl(12);
      String all = question.answer(Tactic.DEFAULT);
      if (all.startsWith("[")) {
        Search search = question.search(question.compile(Tactic.DEFAULT), question.string());
        String some = Case.spans(search.groups(i % 3).next().orElseThrow(), question.offset());
        assertThat(all).as("%s", question).startsWith(some.substring(0, some.length() - 1));
      }
    }
  }

  private static void assertFinds(Case question, Tactic tactic, List<String> expected) {
    Regex regex = question.compile(tactic);
    assertThat(question.matches(regex)).as("%s by %s", question, tactic).isEqualTo(expected);
    String text = question.string();
    Optional<String> first = regex.search(text).next().map(match -> Case.spans(match, 0));
    assertThat(regex.find(text).map(match -> Case.spans(match, 0)))
        .as("%s by %s", question, tactic)
        .isEqualTo(first);
    assertThat(regex.test(text)).as("%s by %s", question, tactic).isEqualTo(first.isPresent());
  }

  private static List<String> naiveMatches(Case question) {
    Set<PatternOption> options =
        question.flags().contains("nocase") ? Set.of(PatternOption.NOCASE) : Set.of();
    Parsed pattern = SpencerParser.parse(question.regexp(), options);
    List<String> matches = new ArrayList<>();
    Match match = NaiveMatcher.find(pattern, question.string(), 0);
    while (match != null) {
      matches.add(Case.spans(match, 0));
      match =
          NaiveMatcher.find(pattern, question.string(), Math.max(match.end(), match.start() + 1));
    }
    return matches;
  }
}
