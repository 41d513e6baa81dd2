package dev.firn.bench.load;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** Holds many connections open, and shows that each is served. The argument is how many. */
public final class Connections {
  private static final int HOLD_SECONDS = 10;

  private Connections() {}

  public static void main(String[] arguments) throws IOException, InterruptedException {
    int count = arguments.length > 0 ? Integer.parseInt(arguments[0]) : 10_000;
    try (LoadedServer server = new LoadedServer()) {
      long before = server.liveMegabytes();
      long start = System.nanoTime();
      List<Client> clients = new ArrayList<>();
      while (clients.size() < count) {
        clients.add(server.connect());
      }
      clients.forEach(client -> Client.await(client.greeted()));
      System.out.printf(
          "%,d connections opened and greeted in %.1f s%n",
          count, (System.nanoTime() - start) / 1e9);

      TimeUnit.SECONDS.sleep(HOLD_SECONDS);
      Latencies latencies = new Latencies();
      for (Client client : clients) {
        long asked = System.nanoTime();
        var answered = client.ask("help quit", "Disconnect.");
        latencies.add(asked, answered);
        Client.await(answered);
      }
      System.out.println("After " + HOLD_SECONDS + " s, each in turn: " + latencies.summary());
      System.out.printf("Live heap: %d MB, and %d MB with none%n", server.liveMegabytes(), before);
    }
  }
}
