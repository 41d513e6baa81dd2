package dev.firn.server.net.handover;

import io.netty.util.NetUtil;
import java.net.InetAddress;
import java.net.InetSocketAddress;

/** Writes addresses in their shortest numeric form. */
public final class AddressText {
  private AddressText() {}

  public static String of(InetAddress address) {
    return NetUtil.toAddressString(address);
  }

  public static String of(InetSocketAddress address) {
    return NetUtil.toSocketAddressString(of(address.getAddress()), address.getPort());
  }
}
