package dev.firn.server.address;

import java.net.InetSocketAddress;
import org.jspecify.annotations.Nullable;

/** Somewhere that {@code open_connection()} may reach. */
public record Destination(AddressRange range, int port) {
  private static final int ANY_PORT = 0;

  /** {@code RANGE:PORT} or {@code RANGE:*}; null for anything else. */
  public static @Nullable Destination parse(String text) {
    int colon = text.lastIndexOf(':');
    String host = text.substring(0, Math.max(colon, 0));
    if (host.startsWith("[") && host.endsWith("]")) {
      host = host.substring(1, host.length() - 1);
    } else if (host.contains(":")) {
      return null;
    }
    AddressRange range = AddressRange.parse(host);
    if (range == null) {
      return null;
    }
    if (text.endsWith(":*")) {
      return new Destination(range, ANY_PORT);
    }
    int port = Addresses.number(text.substring(colon + 1), Addresses.MAX_PORT);
    return port > 0 ? new Destination(range, port) : null;
  }

  public boolean covers(InetSocketAddress address) {
    return (port == ANY_PORT || port == address.getPort()) && range.contains(address.getAddress());
  }
}
