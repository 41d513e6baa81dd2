package dev.firn.server.net.socket.transport;

import dev.firn.server.net.handover.ImmediateClose;
import io.netty.buffer.Unpooled;
import io.netty.channel.ChannelDuplexHandler;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelPromise;
import io.netty.channel.socket.ChannelInputShutdownEvent;
import io.netty.channel.socket.DuplexChannel;
import io.netty.util.ReferenceCountUtil;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;

/**
 * Stands first in a TCP pipeline and makes closing gentle. A socket closed with input unread sends
 * a reset, on which the client may lose its last output; so this ends the output, discards input
 * and gives the client a moment to close its own end. A close counts as done once all is written.
 */
@SuppressWarnings("FutureReturnValueIgnored") // Closing is the answer to every failure here.
final class LingeringClose extends ChannelDuplexHandler {
  private static final int LINGER_SECONDS = 5;

  private boolean closing;

  @Override
  public void close(ChannelHandlerContext context, ChannelPromise promise) {
    DuplexChannel socket = (DuplexChannel) context.channel();
    if (!socket.isActive()) {
      context.close(promise);
      return;
    }
    socket.closeFuture().addListener(closed -> promise.trySuccess());
    if (closing) {
      return;
    }
    closing = true;
    socket.config().setAutoRead(true);
    Future<?> deadline =
        context
            .executor()
            .schedule(() -> ImmediateClose.abort(socket), LINGER_SECONDS, TimeUnit.SECONDS);
    socket.closeFuture().addListener(closed -> deadline.cancel(false));
    context
        .writeAndFlush(Unpooled.EMPTY_BUFFER)
        .addListener(
            written -> {
              if (written.isSuccess() && !socket.isInputShutdown()) {
                socket.shutdownOutput().addListener(ended -> promise.trySuccess());
              } else {
                context.close();
              }
            });
  }

  @Override
  public void channelRead(ChannelHandlerContext context, Object message) {
    if (closing) {
      ReferenceCountUtil.release(message);
    } else {
      context.fireChannelRead(message);
    }
  }

  @Override
  public void userEventTriggered(ChannelHandlerContext context, Object event) {
    if (!closing) {
      context.fireUserEventTriggered(event);
    } else if (event instanceof ChannelInputShutdownEvent) {
      context.writeAndFlush(Unpooled.EMPTY_BUFFER).addListener(written -> context.close());
    }
  }
}
