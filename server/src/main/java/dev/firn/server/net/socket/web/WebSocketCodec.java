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
import io.netty.handler.codec.http.websocketx.CorruptedWebSocketFrameException;
import io.netty.handler.codec.http.websocketx.PingWebSocketFrame;
import io.netty.handler.codec.http.websocketx.PongWebSocketFrame;
import io.netty.handler.codec.http.websocketx.TextWebSocketFrame;
import io.netty.handler.codec.http.websocketx.WebSocketCloseStatus;
import io.netty.handler.codec.http.websocketx.WebSocketFrame;
import io.netty.util.ReferenceCountUtil;
import java.util.ArrayDeque;
import java.util.Queue;

/**
 * Plays over a WebSocket. Text messages are typed lines one way and the world's text the other, so
 * any WebSocket tool will do as a client. Binary messages are GMCP, which also carries the signals.
 */
@SuppressWarnings("FutureReturnValueIgnored") // A failed write closes the channel by itself.
final class WebSocketCodec extends ChannelDuplexHandler {

  private final OutputText decoder = new OutputText();
  private final Queue<Object> received = new ArrayDeque<>(2);
  private final LineAssembler typing;
  private final BoundedBytes gmcp;
  private final Runnable frameEnded;
  private WebSocketCloseStatus closure = WebSocketCloseStatus.NORMAL_CLOSURE;
  private boolean closeReceived;
  private boolean closeSent;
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
      if (closeReceived || closeSent) {
        return;
      }
      if (message instanceof CloseWebSocketFrame close) {
        closeReceived = true;
        if (close.statusCode() >= 0) {
          closure = WebSocketCloseStatus.valueOf(close.statusCode());
        }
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

  /** A breach of the protocol fails the connection, with the one Close frame that says why. */
  @Override
  public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
    if (cause instanceof CorruptedWebSocketFrameException breach) {
      closure = breach.closeStatus();
      close(context, context.newPromise());
      context.fireUserEventTriggered(ChannelInputShutdownEvent.INSTANCE);
    } else {
      context.fireExceptionCaught(cause);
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
    if (closeSent) {
      ReferenceCountUtil.release(message);
      promise.trySuccess();
    } else if (message instanceof ByteBuf output) {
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
    if (!closeSent) {
      closeSent = true;
      context.writeAndFlush(new CloseWebSocketFrame(closure));
    }
    context.close(promise);
  }

  @Override
  public void handlerRemoved(ChannelHandlerContext context) {
    typing.eraseLine();
    gmcp.clear();
  }
}
