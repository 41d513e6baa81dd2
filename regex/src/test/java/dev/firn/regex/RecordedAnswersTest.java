package dev.firn.regex;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.Gson;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Replays what Genesis and Tcl answered, on every tactic. */
class RecordedAnswersTest {
  @ParameterizedTest
  @EnumSource
  void spencersSyntaxAnswersAsGenesis(Tactic tactic) throws IOException {
    List<String> wrong = new ArrayList<>();
    List<JsonObject> rows = read("match_regexp.jsonl");
    for (JsonObject row : rows) {
      List<Flag> flags = row.get("case_matters").getAsBoolean() ? List.of() : List.of(Flag.NOCASE);
      String answer;
      try {
        answer =
            tactic
                .compile(row.get("regexp").getAsString(), Syntax.SPENCER, flags)
                .find(row.get("string").getAsString())
                .map(RecordedAnswersTest::pairs)
                .orElse("0");
      } catch (RegexSyntaxException e) {
        answer = "\"~regexp\"";
      }
      if (!answer.equals(row.get("result").toString())) {
        wrong.add(row + " gave " + answer);
      }
    }
    assertThat(rows).hasSize(3000);
    assertThat(wrong).isEmpty();
  }

  @ParameterizedTest
  @EnumSource
  void tclsSyntaxesAnswerAsTcl(Tactic tactic) throws IOException {
    Gson gson = new Gson();
    Map<String, String> corrections = new HashMap<>();
    for (JsonObject row : read("tcl_faults.jsonl")) {
      corrections.put(row.get("regexp").getAsString(), row.get("result").toString());
    }
    List<String> wrong = new ArrayList<>();
    List<JsonObject> rows = read("tcl_regexp.jsonl");
    for (JsonObject row : rows) {
      JsonElement result = row.get("result");
      String answer = gson.fromJson(row, Case.class).answer(tactic);
      String recorded = result.isJsonPrimitive() ? Case.ERROR : result.toString();
      if (!answer.equals(corrections.getOrDefault(row.get("regexp").getAsString(), recorded))) {
        wrong.add(row + " gave " + answer + "\n");
      }
    }
    assertThat(rows).isNotEmpty();
    assertThat(wrong).isEmpty();
  }

  private static String pairs(Match match) {
    List<String> pairs = new ArrayList<>();
    for (int group = 0; group <= match.groupCount(); group++) {
      pairs.add("[" + (match.start(group) + 1) + "," + match.group(group).length() + "]");
    }
    while (pairs.get(pairs.size() - 1).equals("[0,0]")) {
      pairs.remove(pairs.size() - 1);
    }
    return "[" + String.join(",", pairs) + "]";
  }

  private static List<JsonObject> read(String file) throws IOException {
    return Files.readAllLines(Path.of("src/test/resources/recorded", file)).stream()
        .map(line -> JsonParser.parseString(line).getAsJsonObject())
        .toList();
  }
}
