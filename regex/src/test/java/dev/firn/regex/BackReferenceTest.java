package dev.firn.regex;

import static org.assertj.core.api.Assertions.assertThat;

import dev.firn.regex.syntax.Grammar;
import dev.firn.regex.syntax.Parsed;
import dev.firn.regex.syntax.TclParser;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Every way to share out a match is tried before a back reference fails it. */
class BackReferenceTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          ^(a*)*x\\1$;        ax;   [[0,2],[1,1]]
          ^(a*)*?x\\1$;       aax;  [[0,3],[2,2]]
          ^(a*){0,2}x\\1$;    ax;   [[0,2],[1,1]]
          ^(a*)?x\\1$;        ax;   null
          ^(?:(a*)|b)*x\\1$;  bx;   [[0,2],[1,1]]
          ^((a*)*)*x\\1\\2$;  ax;   [[0,2],[1,1],[1,1]]
          ^((a*)\\2)+x\\1$;   aax;  [[0,3],[2,2],[2,2]]
          ^(a*)*x\\1a*$;      aaxa; [[0,4],[1,2]]
          """)
  void aLoopEndsWithAnEmptyRoundIfNothingElseWillDo(String pattern, String text, String spans) {
    for (Tactic tactic : Tactic.values()) {
      Optional<Match> match = tactic.compile(pattern, Syntax.ADVANCED, Set.of()).find(text);
      assertThat(match.map(found -> Case.spans(found, 0)).orElse(Case.NO_MATCH)).isEqualTo(spans);
    }
  }

  @Test
  void theMatchIsTheEarliestAndLongestOrShortestOfAllWays() {
    int count = Integer.getInteger("cases", 1500);
    RandomCases cases = new RandomCases(Long.getLong("seed", 1));
    int matched = 0;
    for (int i = 0; i < count; i++) {
      Case question = cases.references(6);
      String text = question.string();
      Parsed pattern = TclParser.parse(question.regexp(), Grammar.ADVANCED, Set.of());
      int start = -1;
      TreeSet<Integer> ends = new TreeSet<>();
      while (ends.isEmpty() && ++start <= text.length()) {
        ends.addAll(EveryWay.ends(pattern, text, start));
      }
      matched += ends.isEmpty() ? 0 : 1;
      for (Tactic tactic : Set.of(Tactic.DEFAULT, Tactic.AUTOMATON, Tactic.GENERATED)) {
        Optional<Match> match = question.compile(tactic).find(text);
        assertThat(match.map(Match::start))
            .as("%s by %s", question, tactic)
            .isEqualTo(ends.isEmpty() ? Optional.empty() : Optional.of(start));
        if (match.isPresent()) {
          assertThat(match.get().end())
              .as("%s by %s", question, tactic)
              .isIn(
                  ends.last(),
                  question.regexp().matches(".*[*+]\\?.*") ? ends.first() : ends.last());
        }
      }
    }
    assertThat(matched).isBetween(count / 4, count * 9 / 10);
  }
}
