package dev.firn.server.net.handover;

import io.netty.channel.Channel;
import io.netty.channel.ChannelHandlerContext;

/** Closes a socket without the farewells of its protocols. */
public final class ImmediateClose {
  private ImmediateClose() {}

  /** Closes at once, whatever is unwritten, past every handler that would say goodbye. */
  @SuppressWarnings("FutureReturnValueIgnored") // Nothing is left to do if it fails.
  public static void abort(Channel channel) {
    ChannelHandlerContext first = channel.pipeline().firstContext();
    if (first != null) {
      first.close();
    }
  }
}
