package dev.firn.server.net.handover;

import dev.firn.server.settings.Protocol;
import java.net.InetSocketAddress;

/** Who is at the other end of a connection, even behind a proxy, and how they came. */
public record Peer(InetSocketAddress address, Protocol protocol, boolean tls) {
  public String host() {
    return AddressText.of(address.getAddress());
  }
}
