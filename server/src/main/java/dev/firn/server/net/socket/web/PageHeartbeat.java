package dev.firn.server.net.socket.web;

import dev.firn.server.net.handover.Gmcp;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.util.concurrent.Future;
import java.util.concurrent.TimeUnit;

/** Lets a page tell a quiet server from one that is frozen or cut off. Scripts cannot see pings. */
final class PageHeartbeat extends ChannelInboundHandlerAdapter {
  static final int SECONDS = 5;

  private static final Gmcp MESSAGE = new Gmcp("Firn.Heartbeat", "");

  @Override
  public void handlerAdded(ChannelHandlerContext context) {
    Future<?> beats =
        context
            .executor()
            .scheduleWithFixedDelay(() -> beat(context), SECONDS, SECONDS, TimeUnit.SECONDS);
    context.channel().closeFuture().addListener(closed -> beats.cancel(false));
  }

  @SuppressWarnings("FutureReturnValueIgnored") // A failed write closes the channel by itself.
  private static void beat(ChannelHandlerContext context) {
    if (context.channel().isWritable()) {
      context.writeAndFlush(MESSAGE);
    }
  }
}
