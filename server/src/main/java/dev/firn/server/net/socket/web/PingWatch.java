package dev.firn.server.net.socket.web;

import dev.firn.server.net.handover.ImmediateClose;
import io.netty.channel.Channel;
import io.netty.channel.ChannelDuplexHandler;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelPromise;
import io.netty.handler.codec.http.websocketx.PingWebSocketFrame;
import io.netty.util.concurrent.Future;
import java.util.concurrent.TimeUnit;

/** Pings a WebSocket, and closes it if nothing comes back before the next ping is due. */
@SuppressWarnings("FutureReturnValueIgnored") // A failed write closes the channel by itself.
final class PingWatch extends ChannelDuplexHandler {
  /** Proxies and routers forget a connection that has been quiet for a minute or so. */
  static final int PING_SECONDS = 30;

  private boolean unanswered;
  private boolean closing;
  private long backlog;

  @Override
  public void handlerAdded(ChannelHandlerContext context) {
    Future<?> pings =
        context
            .executor()
            .scheduleWithFixedDelay(
                () -> ping(context), PING_SECONDS, PING_SECONDS, TimeUnit.SECONDS);
    context.channel().closeFuture().addListener(closed -> pings.cancel(false));
  }

  @Override
  public void channelRead(ChannelHandlerContext context, Object frame) {
    unanswered = false;
    context.fireChannelRead(frame);
  }

  @Override
  public void close(ChannelHandlerContext context, ChannelPromise promise) {
    closing = true;
    context.close(promise);
  }

  private void ping(ChannelHandlerContext context) {
    Channel channel = context.channel();
    long before = backlog;
    backlog = channel.bytesBeforeWritable();
    // The answer may be waiting for the server to read, or the ping behind output that is moving.
    if (unanswered && channel.config().isAutoRead() && backlog == before) {
      ImmediateClose.abort(channel);
    } else if (!closing) {
      unanswered = true;
      context.writeAndFlush(new PingWebSocketFrame());
    }
  }
}
