package dev.firn.server.address;

import java.math.BigInteger;
import java.net.InetAddress;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The addresses whose first {@code bits} bits are those of {@code base}. */
public record AddressRange(InetAddress base, int bits) {
  /** One address, or a range such as {@code 10.0.0.0/8}; null for anything else. */
  public static @Nullable AddressRange parse(String text) {
    int slash = text.indexOf('/');
    InetAddress base = Addresses.parse(slash < 0 ? text : text.substring(0, slash));
    if (base == null) {
      return null;
    }
    int width = base.getAddress().length * Byte.SIZE;
    int bits = slash < 0 ? width : Addresses.number(text.substring(slash + 1), width);
    return bits < 0 ? null : new AddressRange(base, bits);
  }

  public static boolean anyContains(List<AddressRange> ranges, InetAddress address) {
    return ranges.stream().anyMatch(range -> range.contains(address));
  }

  boolean contains(InetAddress address) {
    byte[] ours = base.getAddress();
    byte[] theirs = address.getAddress();
    return ours.length == theirs.length
        && new BigInteger(1, ours).xor(new BigInteger(1, theirs)).bitLength()
            <= ours.length * Byte.SIZE - bits;
  }
}
