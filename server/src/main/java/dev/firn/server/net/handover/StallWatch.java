package dev.firn.server.net.handover;

import io.netty.channel.ChannelHandlerContext;
import io.netty.handler.timeout.IdleStateEvent;
import io.netty.handler.timeout.IdleStateHandler;
import java.time.Duration;
import java.util.concurrent.TimeUnit;

/** Calls back when a client reads none of its waiting output. A slow reader may take any time. */
final class StallWatch extends IdleStateHandler {
  private final Runnable stalled;

  StallWatch(Duration patience, Runnable stalled) {
    // Netty looks twice before it can tell that nothing has moved.
    super(true, 0, patience.toNanos() / 2, 0, TimeUnit.NANOSECONDS);
    this.stalled = stalled;
  }

  @Override
  protected void channelIdle(ChannelHandlerContext context, IdleStateEvent event) {
    // Only the later events take account of progress within a write.
    if (!event.isFirst()) {
      stalled.run();
    }
  }
}
