package dev.firn.server.net;

import dev.firn.server.net.client.EchoRequests;
import dev.firn.server.net.telnet.TelnetCodec;
import dev.firn.server.net.tls.Certificates;
import dev.firn.server.net.tls.PemFiles;
import dev.firn.server.net.web.Origins;
import dev.firn.server.net.web.WebFront;
import io.netty.buffer.ByteBufAllocator;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandler;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One listening socket, and the codecs that its connections get. */
final class Listener {
  private static final Logger LOG = LoggerFactory.getLogger(Listener.class);

  private final ListenerSettings settings;
  private final Port port;
  private final Switchboard switchboard;
  private final Transport transport;
  private final @Nullable Certificates certificates;
  private volatile @Nullable Channel socket;

  Listener(ListenerSettings settings, Port port, Switchboard switchboard, Transport transport) {
    this.settings = settings;
    this.port = port;
    this.switchboard = switchboard;
    this.transport = transport;
    PemFiles tls = settings.tls();
    try {
      certificates = tls == null ? null : new Certificates(tls);
    } catch (IOException e) {
      throw new NetworkException(
          "cannot serve TLS on " + Addresses.format(settings.address()) + ": " + e.getMessage());
    }
  }

  /** Takes the address. Callers wait in the system's queue until {@link #start}. */
  void reserve() {
    try {
      socket = transport.listen(settings.address(), () -> new Arrival(this, switchboard.gate()));
    } catch (NetworkException e) {
      if (settings.required()) {
        throw e;
      }
      LOG.warn("There is no web client: {}", e.getMessage());
    }
  }

  void start() {
    Channel reserved = socket;
    if (reserved != null && !reserved.config().isAutoRead()) {
      reserved.config().setAutoRead(true);
      // Outside scripts read this line, so it ends with the port.
      String where = Addresses.format((InetSocketAddress) reserved.localAddress());
      LOG.info("Listening on {}", where);
      if (settings.protocol() == Protocol.WEB) {
        LOG.info("The web client is at {}://{}/", certificates == null ? "http" : "https", where);
      }
    }
  }

  void stop() {
    Channel open = socket;
    socket = null;
    if (open != null) {
      transport.release(open);
    }
  }

  /** Null unless the listener is taking connections. */
  @Nullable BoundAddress address() {
    Channel open = socket;
    if (open == null || !open.config().isAutoRead()) {
      return null;
    }
    return new BoundAddress(
        (InetSocketAddress) open.localAddress(),
        settings.protocol(),
        certificates != null,
        settings.worldPort());
  }

  boolean isProxy(InetAddress address) {
    return AddressRange.anyContains(settings.proxyFrom(), address);
  }

  /** New handlers for one connection, those nearest the socket first. */
  List<ChannelHandler> codecs(ByteBufAllocator allocator) {
    List<ChannelHandler> codecs = new ArrayList<>();
    if (certificates != null) {
      codecs.addAll(certificates.handlers(allocator));
    }
    int lineBytes = switchboard.limits().lineBytes();
    switch (settings.protocol()) {
      case TELNET ->
          codecs.add(
              new TelnetCodec(
                  lineBytes,
                  switchboard.inputBudget(),
                  switchboard.status(),
                  switchboard.compressors()));
      case WEB -> codecs.addAll(WebFront.handlers(origins(), lineBytes, switchboard.inputBudget()));
      case RAW, UDP -> codecs.add(new RawReader());
    }
    if (settings.protocol().isForPlayers()) {
      codecs.add(new EchoRequests());
    }
    return codecs;
  }

  private Origins origins() {
    boolean loopback = settings.address().getAddress().isLoopbackAddress();
    return new Origins(settings.origins(), switchboard.hostName(), loopback);
  }

  /** Gives a connection to the world, and answers the handler that ends its pipeline. */
  ChannelHandler connect(Channel channel, InetSocketAddress caller) {
    Peer peer = new Peer(caller, settings.protocol(), certificates != null);
    return new Link(switchboard, channel, peer, port::accept).wire();
  }
}
