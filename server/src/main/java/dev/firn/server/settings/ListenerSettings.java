package dev.firn.server.settings;

import dev.firn.server.address.AddressRange;
import dev.firn.server.address.Addresses;
import dev.firn.server.address.WebOrigin;
import dev.firn.server.toml.Section;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One way into a port of the world: a {@code [[listener]]}, or one that the server implies.
 *
 * @param namedWorldPort null if the settings leave it out
 * @param required whether the server should fail rather than do without this listener
 */
public record ListenerSettings(
    InetSocketAddress address,
    Protocol protocol,
    @Nullable Integer namedWorldPort,
    @Nullable PemFiles tls,
    List<AddressRange> proxyFrom,
    List<WebOrigin> origins,
    boolean required) {

  static ListenerSettings read(Section listener) {
    InetSocketAddress address = Addresses.parseWithPort(listener.string("address", ""));
    if (address == null) {
      throw listener.error(
          "address",
          "must be a numeric address and a port, such as \"0.0.0.0:4443\" or \"[::]:4443\"");
    }
    Protocol protocol =
        switch (listener.string("protocol", "telnet")) {
          case "telnet" -> Protocol.TELNET;
          case "web" -> Protocol.WEB;
          case "raw" -> Protocol.RAW;
          default -> throw listener.error("protocol", "must be \"telnet\", \"web\" or \"raw\"");
        };
    return new ListenerSettings(
        address,
        protocol,
        listener.has("world_port")
            ? listener.integer("world_port", 0, 0, Addresses.MAX_PORT)
            : null,
        readTls(listener),
        SettingLists.ranges(listener, "proxy_from", List.of()),
        SettingLists.read(
            listener,
            "origins",
            List.of(),
            WebOrigin::parse,
            "a site, such as \"https://example.org\""),
        true);
  }

  private static @Nullable PemFiles readTls(Section listener) {
    Path certificate = listener.path("certificate");
    Path key = listener.path("key");
    if (certificate != null && key != null) {
      return new PemFiles(certificate, key);
    }
    if (certificate != null || key != null) {
      throw listener.error(
          key == null ? "certificate" : "key", "is not enough: TLS needs a certificate and a key");
    }
    return null;
  }

  /** A listener with no TLS and no proxy. Only the web client is a thing to do without. */
  public static ListenerSettings implied(
      InetAddress address, int port, Protocol protocol, int worldPort) {
    return new ListenerSettings(
        new InetSocketAddress(address, port),
        protocol,
        worldPort,
        null,
        List.of(),
        List.of(),
        protocol != Protocol.WEB);
  }

  public int worldPort() {
    return namedWorldPort == null ? address.getPort() : namedWorldPort;
  }

  ListenerSettings withDefaultWorldPort(int port) {
    return namedWorldPort != null
        ? this
        : new ListenerSettings(address, protocol, port, tls, proxyFrom, origins, required);
  }

  /** Whether the two want the same socket. Port 0, "any free port", clashes with nothing. */
  public boolean clashesWith(ListenerSettings other) {
    InetAddress ours = address.getAddress();
    InetAddress theirs = other.address.getAddress();
    return address.getPort() != 0
        && address.getPort() == other.address.getPort()
        && (ours.equals(theirs) || ours.isAnyLocalAddress() || theirs.isAnyLocalAddress());
  }
}
