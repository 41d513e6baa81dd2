package dev.firn.server.net.socket.listen;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.firn.server.address.Addresses;
import dev.firn.server.net.handover.ConnectionLimiter;
import dev.firn.server.net.handover.ImmediateClose;
import dev.firn.server.net.handover.Signal;
import io.netty.buffer.Unpooled;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandler;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.channel.socket.ChannelInputShutdownEvent;
import io.netty.channel.socket.SocketChannel;
import io.netty.handler.codec.haproxy.HAProxyMessage;
import io.netty.handler.codec.haproxy.HAProxyMessageDecoder;
import io.netty.util.ReferenceCountUtil;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.SocketException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Stands last in a new connection's pipeline until the world may have it: learns who is calling,
 * asks the limiter, adds the listener's codecs, and waits a bounded time for their handshakes.
 */
@SuppressWarnings("FutureReturnValueIgnored") // Closing is the answer to every failure here.
final class AdmissionHandler extends ChannelInboundHandlerAdapter {
  private static final Logger LOG = LoggerFactory.getLogger(AdmissionHandler.class);
  private static final int HANDSHAKE_SECONDS = 20;

  private final Listener listener;
  private final ConnectionLimiter limiter;
  private @Nullable Future<?> deadline;
  private @Nullable InetSocketAddress caller;
  private @Nullable String refusal;

  AdmissionHandler(Listener listener, ConnectionLimiter limiter) {
    this.listener = listener;
    this.limiter = limiter;
  }

  @Override
  public void channelActive(ChannelHandlerContext context) throws SocketException {
    SocketChannel channel = (SocketChannel) context.channel();
    listener.configure(channel);
    deadline =
        context
            .executor()
            .schedule(() -> ImmediateClose.abort(channel), HANDSHAKE_SECONDS, TimeUnit.SECONDS);
    InetSocketAddress remote = channel.remoteAddress();
    if (remote == null) {
      ImmediateClose.abort(channel);
    } else if (listener.isProxy(remote.getAddress())) {
      context.pipeline().addBefore(context.name(), null, new HAProxyMessageDecoder(true));
    } else {
      admit(context, remote);
    }
  }

  @Override
  public void channelRead(ChannelHandlerContext context, Object message) {
    try {
      if (message instanceof HAProxyMessage header) {
        // A header with no address is the proxy's own call, such as a health check.
        String source = header.sourceAddress();
        InetAddress address = source == null ? null : Addresses.parse(source);
        admit(
            context,
            address == null
                ? (InetSocketAddress) context.channel().remoteAddress()
                : new InetSocketAddress(address, header.sourcePort()));
      }
    } finally {
      ReferenceCountUtil.release(message);
    }
  }

  private void admit(ChannelHandlerContext context, InetSocketAddress remote) {
    Channel channel = context.channel();
    caller = remote;
    refusal = limiter.enter(remote.getAddress());
    if (refusal == null) {
      channel.closeFuture().addListener(closed -> limiter.leave(remote.getAddress()));
    } else if (limiter.beginRefusal()) {
      channel.closeFuture().addListener(closed -> limiter.endRefusal());
    } else {
      ImmediateClose.abort(channel);
      return;
    }
    for (ChannelHandler codec : listener.codecs(channel.alloc())) {
      context.pipeline().addBefore(context.name(), null, codec);
    }
    context.pipeline().fireUserEventTriggered(Signal.OPENED);
  }

  @Override
  public void userEventTriggered(ChannelHandlerContext context, Object event) {
    if (event instanceof ChannelInputShutdownEvent) {
      context.close();
    } else if (event == Signal.OPENED && refusal != null) {
      context.writeAndFlush(Unpooled.copiedBuffer(refusal + "\r\n", UTF_8));
      context.close();
    } else if (event == Signal.OPENED && caller != null) {
      context.pipeline().replace(this, null, listener.connect(context.channel(), caller));
    }
  }

  @Override
  public void handlerRemoved(ChannelHandlerContext context) {
    if (deadline != null) {
      deadline.cancel(false);
    }
  }

  @Override
  public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
    // The message may quote what the client sent, and that may be a password.
    LOG.debug("A handshake failed: {}", cause.getClass().getSimpleName());
    ImmediateClose.abort(context.channel());
  }
}
