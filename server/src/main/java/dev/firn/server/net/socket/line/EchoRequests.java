package dev.firn.server.net.socket.line;

import dev.firn.server.net.handover.Signal;
import io.netty.buffer.ByteBuf;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelOutboundHandlerAdapter;
import io.netty.channel.ChannelPromise;

/**
 * Worlds written for Genesis hide a password by writing telnet's IAC WILL ECHO themselves, and IAC
 * WONT ECHO after it. This turns the two into signals, so that they work for every client. Neither
 * can come from text: UTF-8 has no byte 0xFF.
 */
public final class EchoRequests extends ChannelOutboundHandlerAdapter {
  private static final int WILL_ECHO = 0xFFFB01;
  private static final int WONT_ECHO = 0xFFFC01;
  private static final int LENGTH = 3;

  @Override
  @SuppressWarnings("FutureReturnValueIgnored") // The promise of the last piece speaks for all.
  public void write(ChannelHandlerContext context, Object message, ChannelPromise promise) {
    if (message instanceof ByteBuf output) {
      for (int at = find(output); at >= 0; at = find(output)) {
        context.write(output.readRetainedSlice(at - output.readerIndex()));
        boolean hide = output.readUnsignedMedium() == WILL_ECHO;
        context.write(hide ? Signal.HIDE_INPUT : Signal.SHOW_INPUT);
      }
    }
    context.write(message, promise);
  }

  private static int find(ByteBuf output) {
    int end = output.writerIndex() - LENGTH + 1;
    for (int at = output.readerIndex(); at < end; at++) {
      at = output.indexOf(at, end, (byte) 0xFF);
      if (at < 0) {
        break;
      }
      int three = output.getUnsignedMedium(at);
      if (three == WILL_ECHO || three == WONT_ECHO) {
        return at;
      }
    }
    return -1;
  }
}
