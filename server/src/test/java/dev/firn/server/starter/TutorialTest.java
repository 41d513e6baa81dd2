package dev.firn.server.starter;

import static org.assertj.core.api.Assertions.assertThat;

import dev.firn.server.fixture.FirnProcess;
import dev.firn.server.fixture.TestClient;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Follows docs/tutorial.md to the letter, on a real server that is killed while Finch plays. */
class TutorialTest {
  private static final Path TUTORIAL = Path.of("../docs/tutorial.md");
  private static final Path EXAMPLE = Path.of("../examples/ice-cave");

  /** A fenced block, and the quotation under it. */
  private static final Pattern BLOCK =
      Pattern.compile("^```(.+)\\n((?s:.*?))^```\\n\\n((?:> .*\\n)*)", Pattern.MULTILINE);

  private static final Pattern TROUBLE =
      Pattern.compile(
          "~|Line \\d|Usage|Which do you|You see no \"|You do not|You cannot|I don't|That went|There is no");

  @TempDir Path folder;
  private final Map<String, TestClient> players = new HashMap<>();
  private FirnProcess server;

  @AfterEach
  void stop() {
    players.values().forEach(TestClient::close);
    if (server != null) {
      server.close();
    }
  }

  @Test
  void aProgrammerBuildsTheGameAndAPlayerWinsItAcrossACrash() throws IOException {
    server = FirnProcess.serve(folder.resolve("world"));
    players.put("admin", server.admin());
    List<MatchResult> blocks = BLOCK.matcher(Files.readString(TUTORIAL)).results().toList();
    assertThat(blocks).hasSizeGreaterThan(15);
    for (MatchResult block : blocks) {
      String[] kind = block.group(1).split(" ");
      switch (kind[0]) {
        case "firn" -> play(kind.length > 2 ? kind[2] : "wren", block.group(2), block.group(3));
        case "transcript" -> Files.writeString(folder.resolve(kind[1]), block.group(2));
        default -> block.group(2).lines().forEach(this::runInShell);
      }
    }
    assertThat(players.get("finch").run("score")).contains("The Trading Post: 100");
    theExampleHasTheTutorialsCode();
  }

  @Test
  void theExamplePassesItsTests() {
    assertThat(firn("test", EXAMPLE.toString(), "--world", folder.resolve("none").toString()))
        .contains("passed");
  }

  private void play(String name, String typed, String quotation) {
    if (name.equals("finch") && players.containsKey(name)) {
      server.kill();
      server = FirnProcess.serve(folder.resolve("world"));
      players.put(name, server.client().connect("Finch", "sunflower")).close();
    }
    TestClient player = players.computeIfAbsent(name, unused -> server.client());
    List<String> seen = new ArrayList<>(player.run(typed.lines().toArray(String[]::new)));
    assertThat(seen).as(typed).noneMatch(line -> TROUBLE.matcher(line).lookingAt());
    for (String quoted : quotation.lines().toList()) {
      String wanted =
          Arrays.stream(quoted.replaceAll("^> |\\\\$", "").split("…", -1))
              .map(Pattern::quote)
              .collect(Collectors.joining(".*"));
      assertThat(seen).as(quoted).anyMatch(line -> line.matches(wanted));
      while (!seen.remove(0).matches(wanted)) {
        // The quoted lines come in order, among others.
      }
    }
  }

  private void runInShell(String line) {
    String[] words = line.split(" ");
    if (words[0].equals("bin/firn")) {
      String world = folder.resolve("world").toString();
      firn(words[1], folder.resolve(words[2]).toString(), "--world", world);
    }
  }

  private static String firn(String... arguments) {
    try (FirnProcess command = FirnProcess.start(arguments)) {
      assertThat(command.awaitExit()).as(command::output).isZero();
      return command.output();
    }
  }

  private void theExampleHasTheTutorialsCode() throws IOException {
    Pattern method = Pattern.compile("^public method .*?^};", Pattern.MULTILINE | Pattern.DOTALL);
    for (String name : List.of("stone", "ottla", "frosted_door", "globe", "chest", "fox")) {
      String pulled = Files.readString(folder.resolve("game").resolve(name + ".cdc"));
      assertThat(Files.readString(EXAMPLE.resolve(name + ".cdc")))
          .contains(method.matcher(pulled).results().map(MatchResult::group).toList());
    }
  }
}
