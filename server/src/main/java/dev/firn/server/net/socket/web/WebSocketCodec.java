package dev.firn.server.net.socket.web;

import dev.firn.server.net.handover.ByteBudget;
import dev.firn.server.net.handover.Gmcp;
import dev.firn.server.net.handover.Signal;
import dev.firn.server.net.socket.line.BoundedBytes;
import dev.firn.server.net.socket.line.LineAssembler;
import dev.firn.server.net.socket.line.OutputText;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import io.netty.channel.ChannelDuplexHandler;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelPromise;
import io.netty.channel.socket.ChannelInputShutdownEvent;
import io.netty.handler.codec.http.websocketx.BinaryWebSocketFrame;
import io.netty.handler.codec.http.websocketx.CloseWebSocketFrame;
import io.netty.handler.codec.http.websocketx.PingWebSocketFrame;
import io.netty.handler.codec.http.websocketx.PongWebSocketFrame;
import io.netty.handler.codec.http.websocketx.TextWebSocketFrame;
import io.netty.handler.codec.http.websocketx.WebSocketCloseStatus;
import io.netty.handler.codec.http.websocketx.WebSocketFrame;
import io.netty.util.ReferenceCountUtil;
import java.util.ArrayDeque;
import java.util.Queue;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;

/**
 * Plays over a WebSocket. Text messages are typed lines one way and the world's text the other, so
 * any WebSocket tool will do as a client. Binary messages are GMCP, which also carries the signals.
 */
@SuppressWarnings("FutureReturnValueIgnored") // A failed write closes the channel by itself.
final class WebSocketCodec extends ChannelDuplexHandler {
  /** Proxies and routers forget a connection that has been quiet for a minute or so. */
  private static final int PING_SECONDS = 30;

  private final OutputText decoder = new OutputText();
  private final Queue<Object> received = new ArrayDeque<>(2);
  private final LineAssembler typing;
  private final BoundedBytes gmcp;
  private final Runnable frameEnded;
  private WebSocketCloseStatus closure = WebSocketCloseStatus.NORMAL_CLOSURE;
  private boolean inText;
  private boolean lineOpen;
  private boolean gmcpFits;
  private boolean lineTooLong;

  WebSocketCodec(int lineBytes, ByteBudget budget, Runnable frameEnded) {
    this.frameEnded = frameEnded;
    typing =
        new LineAssembler(
            new BoundedBytes(lineBytes, budget), received::add, () -> lineTooLong = true);
    gmcp = new BoundedBytes(lineBytes, budget);
  }

  @Override
  public void handlerAdded(ChannelHandlerContext context) {
    Runnable ping = () -> reply(context, new PingWebSocketFrame());
    Future<?> pings =
        context.executor().scheduleAtFixedRate(ping, PING_SECONDS, PING_SECONDS, TimeUnit.SECONDS);
    context.channel().closeFuture().addListener(closed -> pings.cancel(false));
  }

  @Override
  public void userEventTriggered(ChannelHandlerContext context, Object event) {
    context.fireUserEventTriggered(event);
    if (event == Signal.SHUTTING_DOWN) {
      closure = WebSocketCloseStatus.ENDPOINT_UNAVAILABLE;
    }
  }

  @Override
  public void channelRead(ChannelHandlerContext context, Object message) {
    frameEnded.run();
    try {
      if (message instanceof CloseWebSocketFrame) {
        context.fireUserEventTriggered(ChannelInputShutdownEvent.INSTANCE);
      } else if (message instanceof PingWebSocketFrame ping) {
        reply(context, new PongWebSocketFrame(Unpooled.copiedBuffer(ping.content())));
      } else if (message instanceof WebSocketFrame frame
          && !(frame instanceof PongWebSocketFrame)) {
        read(frame);
      }
    } finally {
      ReferenceCountUtil.release(message);
    }
    if (lineTooLong) {
      lineTooLong = false;
      reply(context, new TextWebSocketFrame(LineAssembler.TOO_LONG));
    }
    while (!received.isEmpty()) {
      context.fireChannelRead(received.remove());
    }
  }

  /** Replies bypass the world's limit on output, so a client that is not reading gets none. */
  private static void reply(ChannelHandlerContext context, WebSocketFrame frame) {
    if (context.channel().isWritable()) {
      context.writeAndFlush(frame);
    } else {
      frame.release();
    }
  }

  private void read(WebSocketFrame frame) {
    if (frame instanceof TextWebSocketFrame || frame instanceof BinaryWebSocketFrame) {
      inText = frame instanceof TextWebSocketFrame;
      lineOpen = true;
      gmcpFits = true;
    }
    byte[] bytes = ByteBufUtil.getBytes(frame.content());
    if (inText) {
      readText(bytes, frame.isFinalFragment());
    } else {
      readGmcp(bytes, frame.isFinalFragment());
    }
  }

  /** The end of a message ends a line too, unless it has just ended. */
  private void readText(byte[] bytes, boolean last) {
    for (byte b : bytes) {
      typing.add(b & 0xFF);
      lineOpen = b != '\n' && b != '\r';
    }
    if (last && lineOpen) {
      typing.add('\r');
      typing.add('\n');
    }
  }

  private void readGmcp(byte[] bytes, boolean last) {
    for (byte b : bytes) {
      gmcpFits = gmcpFits && gmcp.add(b);
    }
    if (last) {
      Gmcp message = Gmcp.decode(gmcp.take(0));
      if (message != null && gmcpFits) {
        received.add(message);
      }
    }
  }

  @Override
  public void write(ChannelHandlerContext context, Object message, ChannelPromise promise) {
    if (message instanceof ByteBuf output) {
      String text = decoder.decode(output);
      output.release();
      context.write(new TextWebSocketFrame(text), promise);
    } else {
      Gmcp gmcpMessage = message instanceof Signal signal ? asGmcp(signal) : (Gmcp) message;
      context.write(
          new BinaryWebSocketFrame(Unpooled.wrappedBuffer(gmcpMessage.encode())), promise);
    }
  }

  private static Gmcp asGmcp(Signal signal) {
    return signal == Signal.PROMPT
        ? new Gmcp("Firn.Prompt", "")
        : new Gmcp("Firn.HideInput", Boolean.toString(signal == Signal.HIDE_INPUT));
  }

  /** A normal closure tells the page that the world meant it, so that it does not reconnect. */
  @Override
  public void close(ChannelHandlerContext context, ChannelPromise promise) {
    context.writeAndFlush(new CloseWebSocketFrame(closure));
    context.close(promise);
  }

  @Override
  public void handlerRemoved(ChannelHandlerContext context) {
    typing.eraseLine();
    gmcp.clear();
  }
}
