package dev.firn.builtins.regexp;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.firn.builtins.Scratch;
import dev.firn.db.object.Dialect;
import dev.firn.regex.automaton.Tuning;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Replays, through ColdC, what Genesis 1.2 and Tcl 8.6.13 answered to generated inputs. */
class RecordedRegexpsTest {
  private static final Path LIBRARY = Path.of("../regex/src/test/resources/recorded");

  private final List<String> wrong = new ArrayList<>();

  /** Has a world's patterns generate their code at once, so that it searches the strings' bytes. */
  static Scratch withHotPatterns(Scratch world) {
    world
        .engine()
        .local(Patterns.class, () -> new Patterns(new Tuning(0, 4, true, 1 << 20, 0, 16)));
    return world;
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void strsedSplitAndRegexp(boolean hot) throws IOException {
    Scratch world = new Scratch(Dialect.GENESIS);
    if (hot) {
      withHotPatterns(world);
    }
    for (JsonObject row :
        read(Path.of("src/test/resources/dev/firn/builtins/regexp/genesis.jsonl"))) {
      check(world, row.get("code").getAsString(), row.get("result").getAsString());
    }
    assertThat(wrong).isEmpty();
  }

  @Test
  void matchRegexp() throws IOException {
    Scratch world = new Scratch();
    for (JsonObject row : read(LIBRARY.resolve("match_regexp.jsonl"))) {
      JsonElement result = row.get("result");
      String call =
          "match_regexp(%s, %s, %d)"
              .formatted(
                  literal(row.get("regexp")),
                  literal(row.get("string")),
                  row.get("case_matters").getAsBoolean() ? 1 : 0);
      check(world, call, result.isJsonArray() ? tenPairs(result) : result.getAsString());
    }
    assertThat(wrong).isEmpty();
  }

  @Test
  void regexpExec() throws IOException {
    Map<JsonElement, JsonElement> corrections = new HashMap<>();
    for (JsonObject row : read(LIBRARY.resolve("tcl_faults.jsonl"))) {
      corrections.put(row.get("regexp"), row.get("result"));
    }
    Scratch world = new Scratch();
    for (JsonObject row : read(LIBRARY.resolve("tcl_regexp.jsonl"))) {
      int start = row.get("offset").getAsInt() + 1;
      List<String> flags =
          row.getAsJsonArray("flags").asList().stream().map(f -> "'" + f.getAsString()).toList();
      String call =
          "regexp_exec(%s, %s, %s, %d)"
              .formatted(literal(row.get("regexp")), literal(row.get("string")), flags, start);
      check(
          world,
          call,
          pairs(corrections.getOrDefault(row.get("regexp"), row.get("result")), start));
    }
    assertThat(wrong).isEmpty();
  }

  private void check(Scratch world, String call, String expected) {
    String answer = world.eval("return " + call + ";");
    if (!answer.equals(expected)) {
      wrong.add(call + " gave " + answer + ", want " + expected + "\n");
    }
  }

  private static String tenPairs(JsonElement result) {
    List<String> pairs = new ArrayList<>();
    result.getAsJsonArray().forEach(pair -> pairs.add(pair.toString().replace(",", ", ")));
    while (pairs.size() < 10) {
      pairs.add("[0, 0]");
    }
    return pairs.toString();
  }

  private static String pairs(JsonElement result, int start) {
    if (!result.isJsonArray()) {
      return result.isJsonNull() ? "0" : "~regexp";
    }
    List<List<Integer>> pairs = new ArrayList<>();
    for (JsonElement span : result.getAsJsonArray()) {
      int from = span.getAsJsonArray().get(0).getAsInt();
      int to = span.getAsJsonArray().get(1).getAsInt();
      pairs.add(from < 0 ? List.of(0, 0) : List.of(start + from, to - from));
    }
    return pairs.toString();
  }

  /** A string, or a buffer if it holds a newline, which no string can. */
  private static String literal(JsonElement json) {
    String text = json.getAsString();
    return text.contains("\n")
        ? text.chars().mapToObj(Integer::toString).collect(Collectors.joining(", ", "`[", "]"))
        : '"' + text.replace("\\", "\\\\").replace("\"", "\\\"") + '"';
  }

  private static List<JsonObject> read(Path file) throws IOException {
    List<String> lines = Files.readAllLines(file);
    assertThat(lines).isNotEmpty();
    return lines.stream().map(line -> JsonParser.parseString(line).getAsJsonObject()).toList();
  }
}
