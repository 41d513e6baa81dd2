package dev.firn.server.address;

import dev.firn.db.value.ColdError;
import dev.firn.db.value.ErrorCode;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.UnknownHostException;
import org.jspecify.annotations.Nullable;

/** Reads numeric addresses. Nothing here ever looks a name up. */
public final class Addresses {
  public static final int MAX_PORT = 65535;

  private Addresses() {}

  /** An IPv4 or IPv6 literal, the latter with or without brackets; null for anything else. */
  public static @Nullable InetAddress parse(String text) {
    try {
      if (text.contains(":")) {
        // The JDK takes whatever is in brackets for a literal.
        return InetAddress.getByName(text.startsWith("[") ? text : "[" + text + "]");
      }
      String[] parts = text.split("\\.", -1);
      byte[] bytes = new byte[parts.length];
      for (int i = 0; i < parts.length; i++) {
        int part = parts[i].length() > 3 ? -1 : number(parts[i], 0xFF);
        if (part < 0) {
          return null;
        }
        bytes[i] = (byte) part;
      }
      return bytes.length == Integer.BYTES ? InetAddress.getByAddress(bytes) : null;
    } catch (UnknownHostException e) {
      return null;
    }
  }

  /** As {@link #parse}, for an address that ColdC code gave. */
  public static InetAddress require(String text) {
    InetAddress address = parse(text);
    if (address == null) {
      throw new ColdError(ErrorCode.ADDRESS, "\"" + text + "\" is not a numeric address");
    }
    return address;
  }

  /** {@code ADDRESS:PORT}, with an IPv6 address in brackets; null for anything else. */
  public static @Nullable InetSocketAddress parseWithPort(String text) {
    int colon = text.lastIndexOf(':');
    String host = text.substring(0, Math.max(colon, 0));
    InetAddress address = host.contains(":") && !host.startsWith("[") ? null : parse(host);
    int port = number(text.substring(colon + 1), MAX_PORT);
    return address == null || port < 0 ? null : new InetSocketAddress(address, port);
  }

  /** Decimal digits from 0 to {@code max}, or -1. */
  static int number(String digits, int max) {
    if (digits.isEmpty()
        || digits.length() > 5
        || !digits.chars().allMatch(c -> c >= '0' && c <= '9')) {
      return -1;
    }
    int value = Integer.parseInt(digits);
    return value <= max ? value : -1;
  }
}
