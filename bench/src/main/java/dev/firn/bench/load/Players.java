package dev.firn.bench.load;

import dev.firn.bench.store.Stores;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * Players in rooms of 20, each acting every two seconds. The arguments are how many players, and
 * how many seconds to measure on each of the {@link Stores}.
 *
 * <p>Commands leave on a schedule whether or not earlier ones were answered, and a wait counts from
 * the scheduled moment, so a stall shows in every command that it delays.
 */
public final class Players {
  private static final int ROOM_SIZE = 20;
  private static final int WARM_UP_SECONDS = 20;
  private static final long PERIOD_NANOS = TimeUnit.SECONDS.toNanos(2);

  /** The accounts get Genesis's cheap hash, since 2,000 Argon2id logins would take minutes. */
  private static final String MAKE_ROOM =
      ";var room, i; room = $sys.create($room, \"Hall\"); for i in [%d .. %d]"
          + " $sys.create_player(\"p\" + i, crypt(\"%s\", \"ab\")).move_to(room);";

  /** A player, and where in each period they act. */
  private record Actor(String name, Client client, long phase) {}

  private final Random random = new Random(7);
  private final List<Actor> actors = new ArrayList<>();
  private int serial;

  Players() {}

  public static void main(String[] arguments) throws IOException, InterruptedException {
    int count = arguments.length > 0 ? Integer.parseInt(arguments[0]) : 2000;
    int seconds = arguments.length > 1 ? Integer.parseInt(arguments[1]) : 60;
    try (Stores stores = new Stores()) {
      for (Stores.Kind kind : stores.chosen()) {
        System.out.printf("%n%s%n", kind.label());
        measure(stores.url(kind, kind.label()), count, seconds);
      }
    }
  }

  private static void measure(@Nullable String storeUrl, int count, int seconds)
      throws IOException, InterruptedException {
    try (LoadedServer server = new LoadedServer(storeUrl)) {
      Players players = new Players();
      players.logIn(server, count);
      System.out.println("Warming up: " + players.play(WARM_UP_SECONDS).summary());
      long lines = players.linesRead();
      Duration used = server.processorTime();
      System.out.printf("%,d players: %s%n", count, players.play(seconds).summary());
      System.out.printf(
          "%,d lines a second reached them; the server used %.2f cores and %d MB of live heap%n",
          (players.linesRead() - lines) / seconds,
          server.processorTime().minus(used).toMillis() / 1000.0 / seconds,
          server.liveMegabytes());
    }
  }

  void logIn(LoadedServer server, int count) {
    Client admin = server.connect();
    Client.await(admin.ask("connect admin " + LoadedServer.PASSWORD, "Welcome back"));
    for (int first = 0; first < count; first += ROOM_SIZE) {
      int last = Math.min(count, first + ROOM_SIZE) - 1;
      Client.await(admin.ask(MAKE_ROOM.formatted(first, last, LoadedServer.PASSWORD), "=> "));
    }
    List<CompletableFuture<Long>> logins = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      Actor actor = new Actor("p" + i, server.connect(), random.nextLong(PERIOD_NANOS));
      logins.add(actor.client.ask("connect " + actor.name + " " + LoadedServer.PASSWORD, "Hall"));
      actors.add(actor);
    }
    logins.forEach(Client::await);
    actors.sort(Comparator.comparingLong(Actor::phase));
  }

  Latencies play(int seconds) {
    Latencies latencies = new Latencies();
    long start = System.nanoTime();
    for (long round = 0; round < TimeUnit.SECONDS.toNanos(seconds); round += PERIOD_NANOS) {
      for (Actor actor : actors) {
        long due = start + round + actor.phase;
        while (System.nanoTime() < due) {
          LockSupport.parkNanos(due - System.nanoTime());
        }
        latencies.add(due, act(actor));
      }
    }
    return latencies;
  }

  /** Six in ten speak to the room. Two change the world, so that answers wait for the disk. */
  private CompletableFuture<Long> act(Actor actor) {
    String words = "the snow is " + ++serial + " days old";
    return switch (random.nextInt(10)) {
      case 0, 1 -> actor.client.ask("@describe me as " + words, "Description set.");
      case 2, 3 -> actor.client.ask("look", "Hall");
      case 4 -> actor.client.ask("emote notes that " + words, words);
      default -> actor.client.ask("say " + words, words);
    };
  }

  private long linesRead() {
    return actors.stream().mapToLong(actor -> actor.client.linesRead()).sum();
  }
}
