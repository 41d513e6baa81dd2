package dev.firn.server.net.socket.transport;

import dev.firn.server.net.handover.Datagram;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.channel.socket.DatagramPacket;

/** Passes bytes on as they come. */
public final class RawReader extends SimpleChannelInboundHandler<Object> {
  /** Genesis reads this much at a time, so a world's {@code parse} has the ticks for no more. */
  private static final int PIECE_BYTES = 1024;

  @Override
  protected void channelRead0(ChannelHandlerContext context, Object message) {
    if (message instanceof DatagramPacket packet) {
      context.fireChannelRead(
          new Datagram(ByteBufUtil.getBytes(packet.content()), packet.sender()));
      return;
    }
    ByteBuf bytes = (ByteBuf) message;
    while (bytes.isReadable()) {
      byte[] piece = new byte[Math.min(PIECE_BYTES, bytes.readableBytes())];
      bytes.readBytes(piece);
      context.fireChannelRead(piece);
    }
  }
}
