package dev.firn.server.net.socket.telnet;

import dev.firn.server.net.handover.ByteBudget;
import dev.firn.server.net.handover.Gmcp;
import dev.firn.server.net.handover.Signal;
import dev.firn.server.net.socket.line.BoundedBytes;
import dev.firn.server.net.socket.line.LineAssembler;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.channel.ChannelDuplexHandler;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelPromise;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Queue;
import java.util.concurrent.Semaphore;

/**
 * Speaks telnet to a client. Lines, {@link Gmcp} messages and news of the client go up the
 * pipeline; text, {@link Signal}s and GMCP come down it.
 */
@SuppressWarnings("FutureReturnValueIgnored") // A failed write closes the channel by itself.
public final class TelnetCodec extends ChannelDuplexHandler {
  /** Replies bypass the world's limit on output, so a client that reads none gets only so many. */
  private static final int MOST_UNREAD_REPLY_BYTES = 64 * 1024;

  private final TelnetWriter writer;
  private final Queue<Object> received = new ArrayDeque<>(2);
  private final Negotiation negotiation;
  private final TelnetParser parser;
  private int unreadReplyBytes;

  /**
   * Neither a line nor a subnegotiation may be longer than {@code lineBytes}. MCCP2 takes one of
   * the {@code compressors}, each a quarter of a megabyte outside the heap.
   */
  public TelnetCodec(int lineBytes, ByteBudget budget, ServerStatus status, Semaphore compressors) {
    writer = new TelnetWriter(compressors);
    LineAssembler typing =
        new LineAssembler(
            new BoundedBytes(lineBytes, budget),
            this::line,
            () -> writer.text(LineAssembler.TOO_LONG));
    negotiation = new Negotiation(writer, typing, status, received::add);
    parser = new TelnetParser(typing, new BoundedBytes(lineBytes, budget), negotiation);
  }

  @Override
  public void userEventTriggered(ChannelHandlerContext context, Object event) {
    if (event == Signal.OPENED) {
      negotiation.open();
      context.writeAndFlush(writer.take());
    }
    context.fireUserEventTriggered(event);
  }

  @Override
  public void channelRead(ChannelHandlerContext context, Object message) throws IOException {
    ByteBuf buffer = (ByteBuf) message;
    byte[] bytes = ByteBufUtil.getBytes(buffer);
    buffer.release();
    for (byte b : bytes) {
      parser.add(b & 0xFF);
    }
    if (!writer.isEmpty()) {
      reply(context, writer.take());
    }
    while (!received.isEmpty()) {
      context.fireChannelRead(received.remove());
    }
  }

  private void reply(ChannelHandlerContext context, ByteBuf reply) throws IOException {
    int length = reply.readableBytes();
    if (unreadReplyBytes > MOST_UNREAD_REPLY_BYTES) {
      throw new IOException("the client negotiates, but reads no replies");
    }
    unreadReplyBytes += length;
    context.writeAndFlush(reply).addListener(done -> unreadReplyBytes -= length);
  }

  private void line(byte[] line) {
    if (negotiation.isInputHidden()) {
      writer.text("\r\n"); // The client did not echo the Enter key either.
    }
    received.add(line);
  }

  @Override
  public void write(ChannelHandlerContext context, Object message, ChannelPromise promise) {
    if (message instanceof ByteBuf text) {
      writer.text(text);
      text.release();
    } else if (message instanceof Gmcp gmcp) {
      negotiation.send(gmcp);
    } else if (message == Signal.PROMPT) {
      negotiation.markPrompt();
    } else {
      negotiation.hideInput(message == Signal.HIDE_INPUT);
    }
    context.write(writer.take(), promise);
  }

  @Override
  public void close(ChannelHandlerContext context, ChannelPromise promise) {
    writer.stopCompressing();
    context.writeAndFlush(writer.take());
    context.close(promise);
  }

  @Override
  public void handlerRemoved(ChannelHandlerContext context) {
    parser.release();
    writer.stopCompressing();
  }
}
