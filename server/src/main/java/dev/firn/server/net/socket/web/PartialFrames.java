package dev.firn.server.net.socket.web;

import dev.firn.server.net.handover.ByteBudget;
import io.netty.buffer.ByteBuf;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import java.io.IOException;

/**
 * Stands before Netty's decoders, which hold a request or a frame until it is whole, and charges
 * what they hold to the budget that all input shares.
 */
final class PartialFrames extends ChannelInboundHandlerAdapter {
  /** Ordinary lines pass however busy the server is. */
  private static final int FREE_BYTES = 4096;

  private final ByteBudget budget;
  private long held;

  PartialFrames(ByteBudget budget) {
    this.budget = budget;
  }

  void frameEnded() {
    budget.add(-held);
    held = 0;
  }

  @Override
  public void channelRead(ChannelHandlerContext context, Object message) throws IOException {
    int length = ((ByteBuf) message).readableBytes();
    held += length;
    budget.add(length);
    context.fireChannelRead(message);
    if (held > FREE_BYTES && budget.isSpent()) {
      throw new IOException("there is no room for a long frame");
    }
  }

  @Override
  public void handlerRemoved(ChannelHandlerContext context) {
    frameEnded();
  }
}
