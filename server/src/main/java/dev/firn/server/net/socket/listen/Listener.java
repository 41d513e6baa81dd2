package dev.firn.server.net.socket.listen;

import dev.firn.server.address.AddressRange;
import dev.firn.server.net.handover.AddressText;
import dev.firn.server.net.handover.Handover;
import dev.firn.server.net.handover.Peer;
import dev.firn.server.net.socket.line.EchoRequests;
import dev.firn.server.net.socket.line.LayoutControlFilter;
import dev.firn.server.net.socket.telnet.TelnetCodec;
import dev.firn.server.net.socket.tls.Certificates;
import dev.firn.server.net.socket.transport.NetworkException;
import dev.firn.server.net.socket.transport.RawReader;
import dev.firn.server.net.socket.web.Origins;
import dev.firn.server.net.socket.web.WebRequestHandler;
import dev.firn.server.settings.ListenerSettings;
import dev.firn.server.settings.PemFiles;
import dev.firn.server.settings.Protocol;
import io.netty.buffer.ByteBufAllocator;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandler;
import io.netty.channel.nio.AbstractNioChannel;
import io.netty.channel.socket.SocketChannel;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.SocketException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One listening socket, and the codecs that its connections get. */
public final class Listener {
  private static final Logger LOG = LoggerFactory.getLogger(Listener.class);

  /** Linux would allow megabytes, behind which a slow reader cannot be told from a stalled one. */
  private static final int SEND_BUFFER_BYTES = 128 * 1024;

  private final ListenerSettings settings;
  private final ListenerContext context;
  private final Consumer<Handover> world;
  private final @Nullable Certificates certificates;
  private volatile @Nullable Channel socket;

  /** {@code world} is offered each connection that has been admitted, on a Netty thread. */
  public Listener(ListenerSettings settings, ListenerContext context, Consumer<Handover> world) {
    this.settings = settings;
    this.context = context;
    this.world = world;
    PemFiles tls = settings.tls();
    try {
      certificates = tls == null ? null : new Certificates(tls);
    } catch (IOException e) {
      throw new NetworkException(
          "cannot serve TLS on " + AddressText.of(settings.address()) + ": " + e.getMessage());
    }
  }

  /** Takes the address. Callers wait in the system's queue until {@link #start}. */
  public void reserve() {
    try {
      socket =
          context
              .transport()
              .listen(
                  settings.address(), () -> new AdmissionHandler(this, context.limits().limiter()));
    } catch (NetworkException e) {
      if (settings.required()) {
        throw e;
      }
      LOG.warn("There is no web client: {}", e.getMessage());
    }
  }

  public void start() {
    Channel reserved = socket;
    if (reserved != null && !reserved.config().isAutoRead()) {
      reserved.config().setAutoRead(true);
      // Outside scripts read this line, so it ends with the port.
      String where = AddressText.of((InetSocketAddress) reserved.localAddress());
      LOG.info("Listening on {}", where);
      if (settings.protocol() == Protocol.WEB) {
        LOG.info("The web client is at {}://{}/", certificates == null ? "http" : "https", where);
      }
    }
  }

  public void stop() {
    Channel open = socket;
    socket = null;
    if (open != null) {
      context.transport().release(open);
    }
  }

  /** Null unless the listener is taking connections. */
  public @Nullable BoundAddress address() {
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

  /** Sets the options that this listener's protocol needs on a new socket. */
  void configure(SocketChannel socket) throws SocketException {
    if (settings.protocol().isForPlayers()) {
      socket.config().setSendBufferSize(SEND_BUFFER_BYTES);
    }
    if (settings.protocol() == Protocol.TELNET) {
      // A Synch sends one byte of a two-byte command as urgent data. Without that byte the other
      // would swallow the next thing typed. Netty has no option for this.
      Object jdkSocket = ((AbstractNioChannel) socket).unsafe().ch();
      ((java.nio.channels.SocketChannel) jdkSocket).socket().setOOBInline(true);
    }
  }

  /** New handlers for one connection, those nearest the socket first. */
  List<ChannelHandler> codecs(ByteBufAllocator allocator) {
    List<ChannelHandler> codecs = new ArrayList<>();
    if (certificates != null) {
      codecs.addAll(certificates.handlers(allocator));
    }
    int lineBytes = context.limits().settings().lineBytes();
    switch (settings.protocol()) {
      case TELNET ->
          codecs.add(
              new TelnetCodec(
                  lineBytes,
                  context.limits().inputBudget(),
                  context.status(),
                  context.limits().compressors()));
      case WEB ->
          codecs.addAll(
              WebRequestHandler.handlers(origins(), lineBytes, context.limits().inputBudget()));
      case RAW, UDP -> codecs.add(new RawReader());
    }
    if (settings.protocol().isForPlayers()) {
      codecs.add(new LayoutControlFilter());
      codecs.add(new EchoRequests());
    }
    return codecs;
  }

  private Origins origins() {
    boolean loopback = settings.address().getAddress().isLoopbackAddress();
    return new Origins(settings.origins(), context.hostName(), loopback);
  }

  /** Gives a connection to the world, and answers the handler that ends its pipeline. */
  ChannelHandler connect(Channel channel, InetSocketAddress caller) {
    Peer peer = new Peer(caller, settings.protocol(), certificates != null);
    Handover handover = new Handover(channel, peer, context.limits());
    world.accept(handover);
    return handover.inputHandler();
  }
}
