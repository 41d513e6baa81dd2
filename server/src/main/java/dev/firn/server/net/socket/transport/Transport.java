package dev.firn.server.net.socket.transport;

import dev.firn.server.net.handover.AddressText;
import dev.firn.server.net.handover.Handover;
import dev.firn.server.net.handover.ImmediateClose;
import dev.firn.server.net.handover.Peer;
import dev.firn.server.net.handover.SharedLimits;
import dev.firn.server.net.handover.Signal;
import dev.firn.server.settings.Protocol;
import io.netty.bootstrap.Bootstrap;
import io.netty.bootstrap.ServerBootstrap;
import io.netty.channel.AdaptiveRecvByteBufAllocator;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelHandler;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.ChannelOption;
import io.netty.channel.ConnectTimeoutException;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.FixedRecvByteBufAllocator;
import io.netty.channel.MultiThreadIoEventLoopGroup;
import io.netty.channel.group.ChannelGroup;
import io.netty.channel.group.DefaultChannelGroup;
import io.netty.channel.nio.NioIoHandler;
import io.netty.channel.socket.SocketProtocolFamily;
import io.netty.channel.socket.nio.NioDatagramChannel;
import io.netty.channel.socket.nio.NioServerSocketChannel;
import io.netty.channel.socket.nio.NioSocketChannel;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.io.IOException;
import java.net.Inet4Address;
import java.net.InetSocketAddress;
import java.net.SocketTimeoutException;
import java.nio.channels.spi.SelectorProvider;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** Netty's threads, and the making and closing of sockets on them. */
public final class Transport {
  private static final int BACKLOG = 4096;
  private static final int CONNECT_MILLIS = 30_000;
  private static final int CLOSE_SECONDS = 2;
  private static final int DATAGRAM_BYTES = 65_536;

  /** A read is decoded whole before back-pressure can act, so reads stay small. */
  private static final int READ_BYTES = 8192;

  static {
    // Netty would search the interfaces for a hardware address to put in channel ids, which nothing
    // here reads, and warn on a machine that has only loopback.
    System.getProperties().putIfAbsent("io.netty.machineId", "00:00:00:00:00:00");
  }

  private final SharedLimits limits;
  private final EventLoopGroup threads;
  private final ChannelGroup channels;

  public Transport(SharedLimits limits) {
    this.limits = limits;
    // One thread runs the world, and a few keep up with all that it can say.
    int count = Math.max(1, Math.min(4, Runtime.getRuntime().availableProcessors() / 2));
    threads =
        new MultiThreadIoEventLoopGroup(
            count, new DefaultThreadFactory("firn-net", true), NioIoHandler.newFactory());
    channels = new DefaultChannelGroup(threads.next(), true);
  }

  /** A bound socket that accepts nothing until it is set to read. */
  public Channel listen(InetSocketAddress address, Supplier<ChannelHandler> admission) {
    ServerBootstrap bootstrap =
        new ServerBootstrap()
            .group(threads)
            .channelFactory(
                () -> new NioServerSocketChannel(SelectorProvider.provider(), family(address)))
            .option(ChannelOption.SO_BACKLOG, BACKLOG)
            .option(ChannelOption.SO_REUSEADDR, true)
            .option(ChannelOption.AUTO_READ, false)
            .childHandler(stream(admission));
    return bound(bootstrap.bind(address), address);
  }

  /** Binds a UDP socket, which is offered to {@code world} on the calling thread. */
  public void listenUdp(InetSocketAddress address, Consumer<Handover> world) {
    Channel channel = bound(datagrams(address).bind(address), address);
    Peer peer = new Peer((InetSocketAddress) channel.localAddress(), Protocol.UDP, false);
    Handover handover = new Handover(channel, peer, limits);
    world.accept(handover);
    channel.eventLoop().execute(() -> channel.pipeline().addLast(handover.inputHandler()));
  }

  /**
   * Starts to connect. A Netty thread then calls {@code world} or {@code failed}.
   *
   * @return false if the server has all the connections that it may
   */
  public boolean connect(
      InetSocketAddress address,
      boolean udp,
      Consumer<Handover> world,
      Consumer<IOException> failed) {
    if (limits.limiter().enter(null) != null) {
      return false;
    }
    Bootstrap bootstrap =
        udp
            ? datagrams(address)
            : new Bootstrap()
                .group(threads)
                .channel(NioSocketChannel.class)
                .option(ChannelOption.AUTO_READ, false)
                .option(ChannelOption.CONNECT_TIMEOUT_MILLIS, CONNECT_MILLIS)
                .handler(stream(RawReader::new));
    ChannelFuture connecting = bootstrap.connect(address);
    Channel channel = connecting.channel();
    channels.add(channel);
    channel.closeFuture().addListener(closed -> limits.limiter().leave(null));
    Peer peer = new Peer(address, udp ? Protocol.UDP : Protocol.RAW, false);
    connecting.addListener(
        done -> {
          if (done.isSuccess()) {
            Handover handover = new Handover(channel, peer, limits);
            world.accept(handover);
            channel.pipeline().addLast(handover.inputHandler());
          } else {
            ImmediateClose.abort(channel);
            failed.accept(inJdkTerms(done.cause()));
          }
        });
    return true;
  }

  private static IOException inJdkTerms(Throwable cause) {
    if (cause instanceof ConnectTimeoutException) {
      return new SocketTimeoutException(cause.getMessage());
    }
    return cause instanceof IOException failure ? failure : new IOException(cause);
  }

  /** Closes a listening socket, and waits until its port can be bound again. */
  public void release(Channel socket) {
    socket.close().awaitUninterruptibly();
    // The system has the port back only after the event loop's next look at its selector.
    socket.eventLoop().schedule(() -> {}, 1, TimeUnit.MILLISECONDS).awaitUninterruptibly();
  }

  /** Runs a short task on a thread of the transport's, at a fixed pace, until it is closed. */
  @SuppressWarnings("FutureReturnValueIgnored") // It ends with the threads.
  public void every(long millis, Runnable task) {
    threads.scheduleWithFixedDelay(task, millis, millis, TimeUnit.MILLISECONDS);
  }

  /** Gives released output a moment to leave, and closes everything. */
  public void close() {
    channels.forEach(channel -> channel.pipeline().fireUserEventTriggered(Signal.SHUTTING_DOWN));
    channels.close().awaitUninterruptibly(CLOSE_SECONDS, TimeUnit.SECONDS);
    channels.forEach(ImmediateClose::abort);
    threads.shutdownGracefully(0, CLOSE_SECONDS, TimeUnit.SECONDS).awaitUninterruptibly();
  }

  private ChannelHandler stream(Supplier<ChannelHandler> first) {
    return new ChannelInitializer<NioSocketChannel>() {
      @Override
      protected void initChannel(NioSocketChannel socket) {
        // A client that has sent its last line and shut its output still wants the answers.
        socket.config().setAllowHalfClosure(true).setTcpNoDelay(true).setKeepAlive(true);
        socket
            .config()
            .setRecvByteBufAllocator(new AdaptiveRecvByteBufAllocator(64, 512, READ_BYTES));
        socket.pipeline().addLast(new LingeringClose(), first.get());
        channels.add(socket);
      }
    };
  }

  private Bootstrap datagrams(InetSocketAddress address) {
    return new Bootstrap()
        .group(threads)
        .channelFactory(() -> new NioDatagramChannel(family(address)))
        .option(ChannelOption.AUTO_READ, false)
        .option(ChannelOption.RECVBUF_ALLOCATOR, new FixedRecvByteBufAllocator(DATAGRAM_BYTES))
        .handler(new RawReader());
  }

  /** Left to itself, Java would take "0.0.0.0" to mean every IPv6 address too. */
  private static SocketProtocolFamily family(InetSocketAddress address) {
    return address.getAddress() instanceof Inet4Address
        ? SocketProtocolFamily.INET
        : SocketProtocolFamily.INET6;
  }

  private Channel bound(ChannelFuture binding, InetSocketAddress address) {
    if (!binding.awaitUninterruptibly().isSuccess()) {
      throw new NetworkException(
          "cannot listen on " + AddressText.of(address) + ": " + binding.cause().getMessage());
    }
    channels.add(binding.channel());
    return binding.channel();
  }
}
