package dev.firn.server.net.socket.web;

import static org.assertj.core.api.Assertions.assertThat;

import io.netty.channel.embedded.EmbeddedChannel;
import io.netty.handler.codec.http.websocketx.PingWebSocketFrame;
import io.netty.handler.codec.http.websocketx.PongWebSocketFrame;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;

class PingWatchTest {
  private final EmbeddedChannel channel = new EmbeddedChannel(new PingWatch());

  private void waitOnePing() {
    channel.advanceTimeBy(PingWatch.PING_SECONDS, TimeUnit.SECONDS);
    channel.runScheduledPendingTasks();
  }

  @Test
  void keepsAPeerOnlyWhileItAnswers() {
    for (int i = 0; i < 3; i++) {
      waitOnePing();
      assertThat((Object) channel.readOutbound()).isInstanceOf(PingWebSocketFrame.class);
      channel.writeInbound(new PongWebSocketFrame());
    }
    waitOnePing();
    assertThat(channel.isOpen()).isTrue();
    waitOnePing();
    assertThat(channel.isOpen()).isFalse();
  }

  @Test
  void doesNotBlameAPeerWhoseAnswerTheServerIsNotReading() {
    channel.config().setAutoRead(false);
    waitOnePing();
    waitOnePing();
    assertThat(channel.isOpen()).isTrue();
  }
}
