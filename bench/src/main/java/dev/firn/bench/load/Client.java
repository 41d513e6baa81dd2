package dev.firn.bench.load;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.netty.bootstrap.Bootstrap;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.channel.socket.nio.NioSocketChannel;
import io.netty.handler.codec.LineBasedFrameDecoder;
import java.io.IOException;
import java.net.InetAddress;
import java.util.ArrayDeque;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/** One connection over loopback. Like netcat, it answers no telnet negotiation. */
@SuppressWarnings("FutureReturnValueIgnored") // A failed write shows as an answer that never comes.
final class Client extends SimpleChannelInboundHandler<ByteBuf> {
  private static final int LONGEST_LINE = 65_536;
  private static final int PATIENCE_SECONDS = 120;

  private record Question(String answer, CompletableFuture<Long> answered) {}

  private final Queue<Question> open = new ArrayDeque<>();
  private final CompletableFuture<Long> greeted = expect("Welcome to Firn.");
  private final Channel channel;
  private long linesRead;
  private String lastAnswer = "";

  Client(EventLoopGroup thread, int port) {
    ChannelInitializer<Channel> handlers =
        new ChannelInitializer<>() {
          @Override
          protected void initChannel(Channel socket) {
            socket.pipeline().addLast(new LineBasedFrameDecoder(LONGEST_LINE), Client.this);
          }
        };
    channel =
        new Bootstrap()
            .group(thread)
            .channel(NioSocketChannel.class)
            .handler(handlers)
            .connect(InetAddress.getLoopbackAddress(), port)
            .syncUninterruptibly()
            .channel();
  }

  /** Waits for an answer, and gives the time at which it came. */
  static long await(CompletableFuture<Long> answer) {
    return answer.orTimeout(PATIENCE_SECONDS, TimeUnit.SECONDS).join();
  }

  CompletableFuture<Long> greeted() {
    return greeted;
  }

  /** Types a line. The result is the {@code nanoTime} of the next line that holds the answer. */
  CompletableFuture<Long> ask(String line, String answer) {
    CompletableFuture<Long> answered = expect(answer);
    channel.writeAndFlush(Unpooled.copiedBuffer(line + "\r\n", ISO_8859_1));
    return answered;
  }

  /** Types a line, and waits for the next line that holds the answer. */
  String line(String typed, String answer) {
    await(ask(typed, answer));
    synchronized (this) {
      return lastAnswer;
    }
  }

  synchronized long linesRead() {
    return linesRead;
  }

  private synchronized CompletableFuture<Long> expect(String answer) {
    Question question = new Question(answer, new CompletableFuture<>());
    open.add(question);
    return question.answered;
  }

  @Override
  protected synchronized void channelRead0(ChannelHandlerContext context, ByteBuf line) {
    linesRead++;
    Question oldest = open.peek();
    if (oldest != null && line.toString(ISO_8859_1).contains(oldest.answer)) {
      lastAnswer = line.toString(ISO_8859_1);
      open.remove().answered.complete(System.nanoTime());
    }
  }

  @Override
  public synchronized void channelInactive(ChannelHandlerContext context) {
    open.forEach(question -> question.answered.completeExceptionally(new IOException("hung up")));
  }
}
