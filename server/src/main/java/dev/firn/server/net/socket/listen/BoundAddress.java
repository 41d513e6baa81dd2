package dev.firn.server.net.socket.listen;

import dev.firn.server.net.handover.AddressText;
import dev.firn.server.settings.Protocol;
import java.net.InetSocketAddress;

/** A listening socket, and the port of the world that it feeds. */
public record BoundAddress(
    InetSocketAddress address, Protocol protocol, boolean tls, int worldPort) {
  /** Such as {@code 127.0.0.1:4000 (telnet)}. */
  @Override
  public String toString() {
    return AddressText.of(address) + " (" + protocol + (tls ? " over TLS)" : ")");
  }
}
