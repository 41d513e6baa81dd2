package dev.firn.regex;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PartialMatchTest {
  private static final int CASES = Integer.getInteger("cases", 600);
  private static final int NEVER = -1;

  private final Random random = new Random(Long.getLong("seed", 1));

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          password:;      enter pass;     6
          password:;      password: pass; 0
          password:;      hello;          5
          ^login;         log;            0
          ^login;         a log;          -1
          a$b;            a;              -1
          abc;            abab;           2
          \\mab;          xa;             2
          (ab)\\1;        xaba;           1
          (a|b)c\\1x;     acb;            2
          a(?=bc);        xab;            1
          a(?!b);         ab;             2
          """)
  void tellsWhereAMatchCouldBegin(String pattern, String text, int start) {
    Search search = Regex.compile(pattern, Flag.CANMATCH).search(text);
    search.next();
    assertThat(search.extendStart().orElse(NEVER)).isEqualTo(start);
  }

  @Test
  void needsTheFlagAndASearchFirst() {
    Search unflagged = Regex.compile("a").search("b");
    unflagged.next();
    assertThatIllegalStateException().isThrownBy(unflagged::extendStart);
    assertThatIllegalStateException()
        .isThrownBy(Regex.compile("a", Flag.CANMATCH).search("b")::extendStart);
  }

  /** These patterns need four more characters at most, so trying every ending settles it. */
  @Test
  void isExactWithoutLookaheadsAndReferences() {
    List<String> endings = endings("ab \n", 4);
    for (int i = 0; i < CASES; i++) {
      String pattern = smallPattern() + (i % 3 == 0 ? "|" + smallPattern() : "");
      List<String> flags = List.of("advanced", pick("advanced", "newline", "notbol", "noteol"));
      String text = endings.get(random.nextInt(endings.size()));
      Case question = new Case(pattern, flags, text, 0);
      assertThat(extendStart(question)).as("%s", question).isEqualTo(bruteForce(question, endings));
    }
  }

  @Test
  void isNeverLaterThanAMatchThatMoreTextMakes() {
    List<String> endings = endings("abA1 \n", 2);
    RandomCases cases = new RandomCases(random.nextLong());
    for (int i = 0; i < 3 * CASES; i++) {
      Case question = i % 4 == 0 ? cases.spencer(6) : cases.tcl(6);
      if (question.answer(Tactic.DEFAULT).equals(Case.NO_MATCH)) {
        int latest = bruteForce(question, endings);
        if (latest != NEVER) {
          assertThat(extendStart(question)).as("%s", question).isBetween(question.offset(), latest);
        }
      }
    }
  }

  private static int extendStart(Case question) {
    Search search =
        question.search(question.compile(Tactic.DEFAULT, Flag.CANMATCH), question.string());
    search.next();
    return search.extendStart().orElse(NEVER);
  }

  private static int bruteForce(Case question, List<String> endings) {
    Regex regex = question.compile(Tactic.DEFAULT);
    int length = question.string().length();
    int earliest = NEVER;
    for (String ending : endings) {
      int start =
          question.search(regex, question.string() + ending).next().map(Match::start).orElse(NEVER);
      if (start != NEVER && ending.isEmpty()) {
        return start;
      } else if (start != NEVER) {
        earliest = Math.min(start, earliest == NEVER ? length : earliest);
      }
    }
    return earliest;
  }

  private static List<String> endings(String characters, int longest) {
    List<String> endings = new ArrayList<>(List.of(""));
    for (int i = 0; endings.get(i).length() < longest; i++) {
      for (char c : characters.toCharArray()) {
        endings.add(endings.get(i) + c);
      }
    }
    return endings;
  }

  private String smallPattern() {
    return constraint() + piece() + constraint() + piece() + constraint();
  }

  private String piece() {
    return pick("a", "b", ".", "\\s", "[^a]", "(a|\\n)") + pick("", "", "", "*", "+", "?", "+?");
  }

  private String constraint() {
    return random.nextInt(4) == 0 ? pick("^", "$", "\\m", "\\M", "\\y", "\\Y", "\\A", "\\Z") : "";
  }

  private String pick(String... choices) {
    return choices[random.nextInt(choices.length)];
  }
}
