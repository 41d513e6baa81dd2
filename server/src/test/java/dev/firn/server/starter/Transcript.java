package dev.firn.server.starter;

import static org.assertj.core.api.Assertions.assertThat;

import dev.firn.server.fixture.TestClient;
import dev.firn.server.fixture.TestServer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Plays a transcript against a server. Each name is a connection, opened when first used.
 *
 * <pre>
 * # a comment
 * wren> text                 types a line
 * wren< text                 the next line is this; an ellipsis (…) stands for any text
 * wren<< text                skips to such a line
 * wren! joins                logs in as a new player Wren, and everyone skips what that printed
 * wren! joins as programmer
 * wren! hangs up
 * wren! is disconnected      nothing more arrives, and the server closes the connection
 * server! restarts
 * </pre>
 *
 * <p>A line that a connection receives and the transcript does not mention is a failure.
 */
final class Transcript {
  private static final Pattern STEP = Pattern.compile("(\\w+)(>|<<|<|!) ?(.*)");

  private final TestServer server;
  private final Map<String, TestClient> clients = new LinkedHashMap<>();

  Transcript(TestServer server) {
    this.server = server;
  }

  void play(Path file) throws IOException {
    List<String> lines = Files.readAllLines(file);
    for (int i = 0; i < lines.size(); i++) {
      try {
        step(lines.get(i));
      } catch (AssertionError | RuntimeException e) {
        throw new AssertionError(file.getFileName() + ":" + (i + 1) + ": " + e.getMessage(), e);
      }
    }
    clients.forEach(
        (name, client) ->
            assertThat(client.drain()).as("%s: left for %s", file.getFileName(), name).isEmpty());
  }

  private void step(String line) {
    if (line.isBlank() || line.startsWith("#")) {
      return;
    }
    Matcher step = STEP.matcher(line);
    assertThat(step.matches()).as("a step of a transcript").isTrue();
    String name = step.group(1);
    String text = step.group(3);
    switch (step.group(2)) {
      case ">" -> client(name).send(text);
      case "<<" -> client(name).readThrough(fits(text));
      case "<" -> assertThat(client(name).readLine()).matches(fits(text), text);
      default -> act(name, text);
    }
  }

  private void act(String name, String action) {
    String player = name.substring(0, 1).toUpperCase(Locale.ROOT) + name.substring(1);
    switch (action) {
      case "joins" -> join(name, name.equals("admin") ? server.admin() : server.player(player));
      case "joins as programmer" -> join(name, server.programmer(player));
      case "hangs up" -> clients.remove(name).close();
      case "is disconnected" -> assertThat(clients.remove(name).readToEnd()).isEmpty();
      case "restarts" -> {
        server.restart();
        clients.clear();
      }
      default -> throw new AssertionError("unknown action");
    }
  }

  private void join(String name, TestClient client) {
    clients.put(name, client);
    clients.values().forEach(TestClient::drain);
  }

  private TestClient client(String name) {
    return clients.computeIfAbsent(name, unused -> server.client());
  }

  private static Predicate<String> fits(String expected) {
    String regex =
        Arrays.stream(expected.split("…", -1))
            .map(Pattern::quote)
            .collect(Collectors.joining(".*"));
    return Pattern.compile(regex).asMatchPredicate();
  }
}
