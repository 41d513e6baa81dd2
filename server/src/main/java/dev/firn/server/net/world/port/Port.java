package dev.firn.server.net.world.port;

import dev.firn.db.object.ColdObject;
import dev.firn.db.value.Int;
import dev.firn.db.value.Text;
import dev.firn.server.net.handover.Handover;
import dev.firn.server.net.handover.Peer;
import dev.firn.server.net.socket.listen.BoundAddress;
import dev.firn.server.net.socket.listen.Listener;
import dev.firn.server.net.socket.listen.ListenerContext;
import dev.firn.server.net.socket.transport.NetworkException;
import dev.firn.server.net.world.connection.ConnectionTable;
import dev.firn.server.net.world.connection.WorldConnection;
import dev.firn.server.settings.ListenerSettings;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A TCP port as the world knows it. Any number of listeners may feed it. */
final class Port {
  private final int number;
  private final List<Listener> listeners;
  private @Nullable ColdObject owner;
  private Text askedAddress = Text.EMPTY;

  Port(int number, List<ListenerSettings> ways, ConnectionTable table, ListenerContext context) {
    this.number = number;
    Consumer<Handover> world = handover -> table.receive(handover, this::accept);
    this.listeners = ways.stream().map(way -> new Listener(way, context, world)).toList();
  }

  /** Takes the sockets of all the listeners, or of none. */
  void reserve() {
    try {
      listeners.forEach(Listener::reserve);
    } catch (NetworkException e) {
      close();
      throw e;
    }
  }

  void bind(ColdObject newOwner, String address) {
    owner = newOwner;
    askedAddress = Text.of(address);
    listeners.forEach(Listener::start);
  }

  boolean isBound() {
    return owner != null;
  }

  void unbind() {
    owner = null;
  }

  void close() {
    listeners.forEach(Listener::stop);
  }

  Stream<BoundAddress> addresses() {
    return listeners.stream().map(Listener::address).filter(Objects::nonNull);
  }

  /** Introduces a new connection to the owner of the port, with Genesis's four arguments. */
  private void accept(WorldConnection connection) {
    if (owner == null || owner.isDestroyed()) {
      connection.close();
      return;
    }
    Peer peer = connection.peer();
    connection.reassign(owner);
    connection.callConnect(
        Text.of(peer.host()), askedAddress, Int.of(peer.address().getPort()), Int.of(number));
  }
}
