package dev.firn.server.testing;

import static java.util.Objects.requireNonNull;

import dev.firn.db.store.WorldStore;
import dev.firn.lang.clock.WorldClock;
import dev.firn.lang.syntax.CompileException;
import dev.firn.lang.task.Task;
import dev.firn.server.push.Upgrade;
import dev.firn.server.testing.Transcript.Step;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Plays one transcript. Each name is a connection, opened when first used. */
final class TranscriptPlayer implements AutoCloseable {
  private static final String PASSWORD = "secret";
  private static final int MOST_SHOWN = 12;
  private static final Pattern JOINS = Pattern.compile("joins(?: as (\\w+))?");
  private static final Pattern ADVANCES =
      Pattern.compile("advances (?:by )?([0-9]{1,12}(?:\\.[0-9]+)?) ?([a-z]*)");
  private static final Map<String, Duration> UNITS =
      Map.of(
          "second", Duration.ofSeconds(1),
          "minute", Duration.ofMinutes(1),
          "hour", Duration.ofHours(1),
          "day", Duration.ofDays(1));

  private final Transcript transcript;
  private final ScratchStore scratch;
  private final @Nullable WorldStore ownStore;
  private final Map<String, ScriptedClient> clients = new LinkedHashMap<>();
  private TestedWorld world;

  TranscriptPlayer(Transcript transcript, ScratchStore scratch) {
    this.transcript = transcript;
    this.scratch = scratch;
    this.ownStore = transcript.restartsServer() ? scratch.copy() : null;
    this.world = ownStore == null ? scratch.fresh() : scratch.open(ownStore, Instant.now());
  }

  /** Throws {@link TestFailure} at the first step that does not hold. */
  void play() {
    String where = transcript.file() + ":1";
    try {
      if (transcript.steps().isEmpty()) {
        throw new TestFailure("the transcript has no steps");
      }
      world.start();
      for (Step step : transcript.steps()) {
        where = step.where().toString();
        take(step);
        world.settle();
      }
      clients.forEach(TranscriptPlayer::requireSilence);
    } catch (TestFailure e) {
      throw new TestFailure(where + ": " + e.getMessage() + world.explanation());
    }
  }

  private void take(Step step) {
    switch (step.mark()) {
      case ">" -> type(step.name(), step.text());
      case "<" -> expect(step);
      case "<<" -> skipTo(step);
      case "!" -> act(step.name(), step.text().strip());
      default ->
          throw new TestFailure(
              "a step starts with a name and >, <, << or !, as \"wren> look\" does");
    }
  }

  private ScriptedClient client(String name) {
    ScriptedClient client = clients.computeIfAbsent(name, unused -> world.sockets.connect());
    world.settle();
    return client;
  }

  private void type(String name, String line) {
    ScriptedClient client = client(name);
    if (!client.isOpen()) {
      throw new TestFailure(name + " has been disconnected" + shown("after", client.readAll()));
    }
    client.type(line);
  }

  private void expect(Step step) {
    ScriptedClient client = client(step.name());
    String line = client.read();
    if (line == null || !step.fits(line)) {
      throw new TestFailure(
          "%s's next line is not as written\n  wanted: %s\n     got: %s%s"
              .formatted(
                  step.name(),
                  step.text(),
                  line == null ? "(nothing)" : line,
                  shown("then", client.readAll())));
    }
  }

  private void skipTo(Step step) {
    ScriptedClient client = client(step.name());
    List<String> skipped = new ArrayList<>();
    for (String line = client.read(); line != null; line = client.read()) {
      if (step.fits(line)) {
        return;
      }
      skipped.add(line);
    }
    throw new TestFailure(
        "%s got no such line\n  wanted: %s%s"
            .formatted(
                step.name(),
                step.text(),
                shown("got", skipped.isEmpty() ? List.of("(nothing)") : skipped)));
  }

  private static void requireSilence(String name, ScriptedClient client) {
    List<String> left = client.readAll();
    if (!left.isEmpty()) {
      throw new TestFailure(
          "%s got lines that the transcript does not mention; \"%s! skips\" passes over them%s"
              .formatted(name, name, shown("got", left)));
    }
  }

  private static String shown(String label, List<String> lines) {
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < Math.min(lines.size(), MOST_SHOWN); i++) {
      text.append("\n%9s %s".formatted(i == 0 ? label + ":" : "", lines.get(i)));
    }
    int more = lines.size() - MOST_SHOWN;
    return more > 0 ? text + "\n          and " + more + " more" : text.toString();
  }

  private void act(String name, String action) {
    Matcher joins = JOINS.matcher(action);
    Matcher advances = ADVANCES.matcher(action);
    if (joins.matches()) {
      join(name, joins.group(1));
    } else if (advances.matches()) {
      world.pass(duration(Double.parseDouble(advances.group(1)), advances.group(2)));
    } else {
      switch (action) {
        case "skips" -> client(name).readAll();
        case "hangs up" -> forget(name).close();
        case "is disconnected" -> requireDisconnected(name, forget(name));
        case "restarts" -> restart();
        default ->
            throw new TestFailure(
                "the actions are joins, joins as ROLE, skips, hangs up, is disconnected, restarts"
                    + " and advances TIME, as in \"clock! advances 5 minutes\"");
      }
    }
  }

  private static Duration duration(double count, String unit) {
    String start = unit.length() > 1 ? unit.replaceFirst("s$", "") : unit.isEmpty() ? "s" : unit;
    double nanos =
        UNITS.entrySet().stream()
            .filter(each -> each.getKey().startsWith(start) && !unit.equals("ms"))
            .mapToDouble(each -> count * each.getValue().toNanos())
            .findFirst()
            .orElseThrow(() -> new TestFailure("a time is in seconds, minutes, hours or days"));
    if (nanos > WorldClock.LONGEST_WAIT_NANOS) {
      throw new TestFailure("the clock advances by at most a hundred years");
    }
    return Duration.ofNanos(Math.round(nanos));
  }

  private ScriptedClient forget(String name) {
    ScriptedClient client = clients.remove(name);
    if (client == null) {
      throw new TestFailure(name + " is not connected");
    }
    return client;
  }

  private static void requireDisconnected(String name, ScriptedClient client) {
    requireSilence(name, client);
    if (client.isOpen()) {
      throw new TestFailure(name + " is still connected");
    }
  }

  /** The hash is Genesis's kind, since a real one takes longer than most transcripts do. */
  private void join(String name, @Nullable String role) {
    if (!Upgrade.appliesTo(world.engine.database())) {
      throw new TestFailure("joins needs a starter world; type this world's own login instead");
    }
    String player = name.substring(0, 1).toUpperCase(Locale.ROOT) + name.substring(1);
    asSys(
        "var player, secret;",
        "secret = crypt(\"" + PASSWORD + "\", \"ab\");",
        "player = .find_player(\"%s\") || .create_player(\"%s\", secret);"
            .formatted(player, player),
        "player.set_password_hash(secret);",
        role == null ? "" : "player.set_role('" + role + ");");
    type(name, "connect " + player + " " + PASSWORD);
    if (!client(name).isLoggedIn()) {
      throw new TestFailure(name + " could not log in" + shown("got", client(name).readAll()));
    }
    clients.values().forEach(ScriptedClient::readAll);
  }

  private void asSys(String... code) {
    try {
      Task task = world.engine.evaluate(world.sys(), List.of(code));
      world.finish(task);
      if (task.failure() != null) {
        throw new TestFailure(task.failure().message());
      }
    } catch (CompileException e) {
      throw new TestFailure("there is no such role");
    }
  }

  private void restart() {
    Instant now = world.engine.clock().instant();
    world.commit();
    world.close();
    clients.clear();
    world = scratch.open(requireNonNull(ownStore), now);
    world.start();
  }

  @Override
  public void close() {
    world.close();
  }
}
