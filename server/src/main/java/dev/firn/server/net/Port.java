package dev.firn.server.net;

import dev.firn.db.object.ColdObject;
import dev.firn.db.value.Int;
import dev.firn.db.value.Text;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A TCP port as the world knows it. Any number of listeners may feed it. */
final class Port {
  private final int number;
  private final List<Listener> listeners;
  private @Nullable ColdObject owner;
  private Text askedAddress = Text.EMPTY;

  Port(int number, List<ListenerSettings> ways, Switchboard switchboard, Transport transport) {
    this.number = number;
    this.listeners =
        ways.stream().map(way -> new Listener(way, this, switchboard, transport)).toList();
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
  void accept(Link link) {
    if (owner == null || owner.isDestroyed()) {
      link.close();
      return;
    }
    Peer peer = link.peer();
    link.reassign(owner);
    link.callConnect(
        Text.of(peer.host()), askedAddress, Int.of(peer.address().getPort()), Int.of(number));
  }
}
