package dev.firn.server.coldcore;

import dev.firn.server.fixture.TestClient;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Starts a driver, plays a session with the ColdCore on it, and kills it with SIGKILL. It is a
 * program so that it can run in a network namespace with the driver. A session's lines are:
 *
 * <pre>
 * wren&gt; text   Wren types the text.
 * wren&lt; text   Wren reads up to a line with the text in it. All these lines are printed.
 * wren~ text   The same, but the lines differ from run to run or on purpose, and are not printed.
 * web&gt; path    The player "web" asks for a page, on a new connection.
 * </pre>
 */
final class Play {
  private static final int LOGIN_PORT = 1138;
  private static final int WEB_PORT = 1180;
  private static final Pattern STEP = Pattern.compile("(\\w+)([<>~]) ?(.*)");

  private final Map<String, TestClient> players = new HashMap<>();
  private final Process driver;

  private Play(Process driver) {
    this.driver = driver;
  }

  /** The arguments are the session, the file for the driver's log, and the driver's command. */
  public static void main(String[] arguments) throws IOException, InterruptedException {
    Process driver =
        new ProcessBuilder(List.of(arguments).subList(2, arguments.length))
            .redirectErrorStream(true)
            .redirectOutput(Path.of(arguments[1]).toFile())
            .start();
    try {
      Play play = new Play(driver);
      for (String line : Files.readAllLines(Path.of(arguments[0]))) {
        if (!line.isEmpty() && !line.startsWith("#")) {
          play.step(line);
        }
      }
    } finally {
      driver.destroyForcibly().waitFor();
    }
  }

  private void step(String line) throws InterruptedException {
    Matcher step = STEP.matcher(line);
    if (!step.matches()) {
      throw new IllegalArgumentException("not a step: " + line);
    }
    String who = step.group(1);
    String text = step.group(3);
    System.out.println(line);
    if (who.equals("web") && step.group(2).equals(">")) {
      players.put(who, connect(WEB_PORT).send("GET " + text + " HTTP/1.0", "Host: localhost", ""));
      return;
    }
    if (!players.containsKey(who)) {
      players.put(who, connect(LOGIN_PORT));
    }
    TestClient player = players.get(who);
    switch (step.group(2)) {
      case ">" -> player.send(text);
      case "<" -> player.readThrough(seen -> seen.contains(text)).forEach(System.out::println);
      default -> player.expect(text);
    }
  }

  private TestClient connect(int port) throws InterruptedException {
    long deadline = System.nanoTime() + TimeUnit.MINUTES.toNanos(2);
    while (true) {
      try {
        return new TestClient(port);
      } catch (UncheckedIOException notListening) {
        if (!driver.isAlive() || System.nanoTime() > deadline) {
          throw notListening;
        }
        Thread.sleep(50);
      }
    }
  }
}
