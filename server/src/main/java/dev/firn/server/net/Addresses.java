package dev.firn.server.net;

import dev.firn.db.value.ColdError;
import dev.firn.db.value.ErrorCode;
import io.netty.util.NetUtil;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import org.jspecify.annotations.Nullable;

/** Reads and writes numeric addresses. Nothing here ever looks a name up. */
final class Addresses {
  static final int MAX_PORT = 65535;

  private Addresses() {}

  /** An IPv4 or IPv6 literal, the latter with or without brackets; null for anything else. */
  static @Nullable InetAddress parse(String text) {
    return NetUtil.createInetAddressFromIpAddressString(text);
  }

  /** As {@link #parse}, for an address that ColdC code gave. */
  static InetAddress require(String text) {
    InetAddress address = parse(text);
    if (address == null) {
      throw new ColdError(ErrorCode.ADDRESS, "\"" + text + "\" is not a numeric address");
    }
    return address;
  }

  /** {@code ADDRESS:PORT}, with an IPv6 address in brackets; null for anything else. */
  static @Nullable InetSocketAddress parseWithPort(String text) {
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

  static String format(InetAddress address) {
    return NetUtil.toAddressString(address);
  }

  static String format(InetSocketAddress address) {
    return NetUtil.toSocketAddressString(format(address.getAddress()), address.getPort());
  }
}
