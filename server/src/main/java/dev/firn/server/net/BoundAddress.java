package dev.firn.server.net;

import java.net.InetSocketAddress;

/** A listening socket, and the port of the world that it feeds. */
public record BoundAddress(
    InetSocketAddress address, Protocol protocol, boolean tls, int worldPort) {
  /** Such as {@code 127.0.0.1:4000 (telnet)}; a web listener shows its URL. */
  @Override
  public String toString() {
    String where = Addresses.format(address);
    if (protocol == Protocol.WEB) {
      return where + " (web client, " + (tls ? "https://" : "http://") + where + "/)";
    }
    return where + " (" + protocol + (tls ? " over TLS)" : ")");
  }
}
