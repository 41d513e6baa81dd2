package dev.firn.server.net.socket.telnet;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntSupplier;

/** What MSSP tells the crawlers of MUD listings. One serves all the connections of a world. */
public final class ServerStatus {
  private static final char VARIABLE = 1;
  private static final char VALUE = 2;

  private final long started = Instant.now().getEpochSecond();
  private final IntSupplier players;
  private volatile Map<String, List<String>> fromWorld = Map.of();

  public ServerStatus(IntSupplier players) {
    this.players = players;
  }

  /** Replaces the world's variables, which add to the server's own or override them. */
  public void set(Map<String, List<String>> variables) {
    fromWorld = new LinkedHashMap<>(variables);
  }

  byte[] encode() {
    Map<String, List<String>> all = new LinkedHashMap<>();
    all.put("NAME", List.of("Firn"));
    all.put("PLAYERS", List.of(Integer.toString(players.getAsInt())));
    all.put("UPTIME", List.of(Long.toString(started)));
    all.put("CODEBASE", List.of("Firn"));
    all.putAll(fromWorld);
    StringBuilder table = new StringBuilder();
    all.forEach(
        (name, values) -> {
          table.append(VARIABLE).append(name);
          values.forEach(value -> table.append(VALUE).append(value));
        });
    return table.toString().getBytes(UTF_8);
  }
}
