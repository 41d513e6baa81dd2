package dev.firn.server.net;

import java.net.InetSocketAddress;

/** Who is at the other end of a connection, even behind a proxy, and how they came. */
record Peer(InetSocketAddress address, Protocol protocol, boolean tls) {
  String host() {
    return Addresses.format(address.getAddress());
  }
}
