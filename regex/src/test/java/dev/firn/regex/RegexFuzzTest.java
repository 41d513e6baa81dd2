package dev.firn.regex;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.code_intelligence.jazzer.junit.FuzzTest;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Replays the files in RegexFuzzTestInputs; with JAZZER_FUZZ=1, makes new inputs from them. */
class RegexFuzzTest {
  private static final int LONGEST_INPUT = 200;
  private static final List<String> SYNTAXES =
      List.of("spencer", "advanced", "extended", "basic", "quote");

  /** An input is a digit for the syntax and case, then a pattern, a newline and a text. */
  @FuzzTest
  void patternIsRefusedOrMatchesAlikeOnEveryTactic(byte[] input) {
    if (input.length == 0 || input.length > LONGEST_INPUT) {
      return;
    }
    int digit = Math.floorMod(input[0] - '0', 10);
    String syntax = SYNTAXES.get(digit % 5);
    String[] lines = new String(input, 1, input.length - 1, UTF_8).split("\n", 2);
    List<String> flags = digit < 5 ? List.of(syntax) : List.of(syntax, "nocase");
    Case question = new Case(lines[0], flags, lines[lines.length - 1], 0);
    try {
      List<String> expected = answers(question, Tactic.DEFAULT);
      for (Tactic tactic : Tactic.values()) {
        assertThat(answers(question, tactic)).as("%s by %s", question, tactic).isEqualTo(expected);
      }
    } catch (RegexSyntaxException e) {
      assertThat(e.position()).isBetween(0, question.regexp().length());
    } catch (RegexLimitException e) {
      assertThat(e).hasMessageStartingWith("the search");
    }
  }

  private static List<String> answers(Case question, Tactic tactic) {
    List<String> answers = new ArrayList<>();
    Search search = question.compile(tactic, Flag.CANMATCH).search(question.string());
    for (Optional<Match> match = search.next(); match.isPresent(); match = search.next()) {
      answers.add(Case.spans(match.get(), 0) + match.get().group(match.get().groupCount()));
    }
    answers.add(search.extendStart().toString());
    return answers;
  }
}
