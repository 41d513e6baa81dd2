package dev.firn.builtins;

import static org.assertj.core.api.Assertions.assertThat;

import dev.firn.db.object.Dialect;
import dev.firn.lang.function.Builtin;
import dev.firn.lang.function.Builtins;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

/**
 * Writes docs/building/functions.md from the declarations, and fails if the file is behind them.
 */
class FunctionReferenceTest {
  private static final Path PAGE = Path.of("..", "docs", "building", "functions.md");
  private static final String COMMAND =
      "mvn -q -Dquick -pl builtins -am test -Dtest=FunctionReferenceTest -Dfirn.regenerate";
  private static final String INTRODUCTION =
      """
      # Functions and native methods

      <!-- Generated from the declarations by: %s -->

      Optional arguments stand in brackets, `@` takes any number more, and an argument with no type
      takes any value. The wrong number of arguments throws `~numargs`, the wrong type `~type`, and a
      result that is too large `~limit`. Positions count from 1; one that does not fit throws `~range`.

      Arguments are shown in the `classic` order, and † marks a function whose first two change places
      in the `genesis` dialect.

      A native method exists in a world whose dump declares it, as `public method .length(): native;`
      on `$string` does. Then `"text".length()` calls `$string.length("text")`. Native methods are the
      same in both dialects.

      """
          .formatted(COMMAND);

  @Test
  void thePageIsCurrent() throws IOException {
    String page = page();
    if (System.getProperty("firn.regenerate") != null) {
      Files.writeString(PAGE, page);
    }
    assertThat(Files.readString(PAGE).lines().toList().equals(page.lines().toList()))
        .withFailMessage(
            "docs/building/functions.md is out of date. To write it anew, run: %s", COMMAND)
        .isTrue();
  }

  private static String page() {
    Builtins classic = Catalog.of(Dialect.CLASSIC);
    Builtins genesis = Catalog.of(Dialect.GENESIS);
    Map<String, List<String>> topics = new TreeMap<>();
    for (Builtin function : classic.functions()) {
      boolean swaps = !function.signature().equals(genesis.function(function.name()).signature());
      addRow(topics, function, swaps ? " †" : "");
    }
    classic.natives().forEach(nativeMethod -> addRow(topics, nativeMethod, ""));
    StringBuilder page = new StringBuilder(INTRODUCTION);
    page.append(
        topics.keySet().stream()
            .map(topic -> "[" + topic + "](#" + topic + ")")
            .collect(Collectors.joining(" · ", "", "\n")));
    topics.forEach(
        (topic, rows) ->
            page.append(
                "\n## " + topic + "\n\n| call | answer |\n|---|---|\n" + String.join("", rows)));
    return page.toString();
  }

  private static void addRow(Map<String, List<String>> topics, Builtin builtin, String mark) {
    String help = builtin.help().replaceAll("[\\\\|*<~`$]", "\\\\$0").replaceAll("\\s+", " ");
    topics
        .computeIfAbsent(builtin.topic(), topic -> new ArrayList<>())
        .add("| `" + builtin.signature() + "`" + mark + " | " + help.strip() + " |\n");
  }
}
