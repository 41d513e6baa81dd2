package dev.firn.bench.load;

import java.io.IOException;
import java.util.Arrays;

/**
 * What a million pending timers add to start-up and to the heap, and what 5,000 more that fire each
 * second do to their own lateness and to players. The arguments are how many players, and how many
 * seconds to measure.
 */
public final class TimerLoad {
  private static final int WARM_UP_SECONDS = 10;
  private static final int RESTARTS = 3;

  /** Every firing stores a change, and one candle in nine notes how late it is. */
  private static final String BUILD =
      """
      ;$sys.create($thing, "candle").set_objname('candle)
      ;$candle.add_var('burnt)
      ;$candle.add_method(["burnt += 1;"], 'burn)
      ;$candle.add_method(["arg due; .burn(); $sys.note(steady_time() - due);"], 'report)
      ;$sys.add_var('late)
      ;$sys.add_method(["arg seconds; late += [toint(seconds * 1000000) % 1000000 / 1000.0];"], 'note)
      ;$sys.add_method(["var all; all = (late || []).sort(); late = []; return all;"], 'take_notes)
      ;$sys.take_notes()
      ;$sys.add_method(["arg @args; refresh(); set_timer(@args);"], 'set)
      ;var i; for i in [1 .. 5000] { refresh(); $sys.create($candle, "candle"); }
      """;

  private static final String SET_PENDING =
      ";var c, i; for c in ($candle.children()) for i in [1 .. 200]"
          + " { refresh(); $sys.set(c, 'burn, [], 86400 + random(86400)); }";

  /**
   * Half of the candles get a timer that repeats, and half one timer for each of so many seconds.
   */
  private static final String SET_FIRING =
      ";var c, i, k, due, start; start = steady_time() + 5; for c in ($candle.children()) {"
          + " due = start + random(100000) / 100000.0; i++; for k in [0 .. i %% 2 ? 0 : %d] {"
          + " refresh(); $sys.set(c, i %% 9 ? 'burn : 'report, i %% 9 ? [] : [due],"
          + " max(0.0, due + k - steady_time()), i %% 2); } }";

  private static final String LATENESS =
      ";var all, n; all = $sys.take_notes(); n = listlen(all);"
          + " return strfmt(\"%s sampled: p50 %s ms, p99 %s ms, worst %s ms\","
          + " n, all[n / 2], all[n * 99 / 100], all[n]);";

  private TimerLoad() {}

  public static void main(String[] arguments) throws IOException, InterruptedException {
    int count = arguments.length > 0 ? Integer.parseInt(arguments[0]) : 1000;
    int seconds = arguments.length > 1 ? Integer.parseInt(arguments[1]) : 30;
    try (LoadedServer server = new LoadedServer()) {
      Client builder = admin(server);
      BUILD.lines().forEach(line -> builder.line(line, "=> "));
      measureStart(server, "No timers");
      admin(server).line(SET_PENDING, "=> ");
      measureStart(server, "A million timers");

      Players players = new Players();
      players.logIn(server, count);
      Client admin = admin(server);
      players.play(WARM_UP_SECONDS).summary();
      System.out.println("None firing:    " + players.play(seconds).summary());
      admin.line(SET_FIRING.formatted(WARM_UP_SECONDS + seconds + 10), "=> ");
      players.play(WARM_UP_SECONDS).summary();
      admin.line(LATENESS, "=> ");
      System.out.println("5,000 a second: " + players.play(seconds).summary());
      System.out.println("Lateness " + admin.line(LATENESS, "=> "));
      System.out.println("Live heap at the end: " + server.liveMegabytes() + " MB");
    }
  }

  private static Client admin(LoadedServer server) {
    Client admin = server.connect();
    Client.await(admin.ask("connect admin " + LoadedServer.PASSWORD, "Welcome back"));
    return admin;
  }

  private static void measureStart(LoadedServer server, String what)
      throws IOException, InterruptedException {
    long[] millis = new long[RESTARTS];
    for (int i = 0; i < RESTARTS; i++) {
      millis[i] = server.restart().toMillis();
    }
    Arrays.sort(millis);
    System.out.printf(
        "%s: listens after %,d ms, with %d MB of live heap%n",
        what, millis[RESTARTS / 2], server.liveMegabytes());
  }
}
