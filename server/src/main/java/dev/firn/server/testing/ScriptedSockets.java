package dev.firn.server.testing;

import dev.firn.builtins.net.Connection;
import dev.firn.builtins.net.Sockets;
import dev.firn.db.object.ColdObject;
import dev.firn.db.value.Text;
import dev.firn.lang.task.Engine;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/** A network in which a world can listen, and only a transcript can connect. */
final class ScriptedSockets implements Sockets {
  private final Engine engine;
  private final Executor later;
  private final Map<Integer, ColdObject> listeners = new LinkedHashMap<>();
  private final List<ScriptedClient> clients = new ArrayList<>();

  ScriptedSockets(Engine engine, Executor later) {
    this.engine = engine;
    this.later = later;
  }

  /** Connects to the first port that the world has bound. */
  ScriptedClient connect() {
    Map.Entry<Integer, ColdObject> first =
        listeners.entrySet().stream()
            .findFirst()
            .orElseThrow(() -> new TestFailure("the world listens on no port"));
    ColdObject listener = first.getValue();
    // As in Genesis, a connection that comes to an object closes the one it had.
    Connection earlier = connectionOf(listener);
    if (earlier != null) {
      earlier.close();
    }
    ScriptedClient client = new ScriptedClient(engine, later, listener, clients.size() + 1);
    clients.add(0, client);
    client.connect(first.getKey());
    return client;
  }

  @Override
  public void bindTcp(ColdObject owner, int port, @Nullable String address) {
    listeners.put(port, owner);
  }

  @Override
  public void bindUdp(ColdObject owner, int port, @Nullable String address) {
    // No datagram will ever come.
  }

  @Override
  public boolean unbind(int port) {
    return listeners.remove(port) != null;
  }

  @Override
  public void open(ColdObject owner, long taskId, String address, int port, boolean udp) {
    NONE.open(owner, taskId, address, port, udp);
  }

  @Override
  public @Nullable Connection connectionOf(ColdObject object) {
    return clients.stream().filter(client -> client.isHeldBy(object)).findFirst().orElse(null);
  }

  @Override
  public void describeServer(Map<String, List<String>> variables) {
    NONE.describeServer(variables);
  }

  @Override
  public CompletableFuture<Text> nameOf(@Nullable String address) {
    return NONE.nameOf(ScriptedClient.ADDRESS.equals(address) ? null : address);
  }

  @Override
  public CompletableFuture<Text> addressOf(@Nullable String name) {
    return NONE.addressOf(name);
  }
}
