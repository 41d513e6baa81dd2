package dev.firn.server.net.socket.web;

import static org.assertj.core.api.Assertions.assertThat;

import dev.firn.server.net.handover.Gmcp;
import io.netty.channel.embedded.EmbeddedChannel;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;

class PageHeartbeatTest {
  @Test
  void beatsEvenWhileTheServerIsNotReading() {
    EmbeddedChannel channel = new EmbeddedChannel(new PageHeartbeat());
    channel.config().setAutoRead(false);
    for (int i = 0; i < 2; i++) {
      channel.advanceTimeBy(PageHeartbeat.SECONDS, TimeUnit.SECONDS);
      channel.runScheduledPendingTasks();
    }
    assertThat(channel.outboundMessages()).hasSize(2).containsOnly(new Gmcp("Firn.Heartbeat", ""));
  }
}
