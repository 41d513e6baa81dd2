package dev.firn.server.net.socket.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.firn.server.net.handover.ByteBudget;
import dev.firn.server.net.handover.Signal;
import io.netty.buffer.Unpooled;
import io.netty.channel.ChannelHandler;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelPipeline;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.handler.codec.http.DefaultFullHttpResponse;
import io.netty.handler.codec.http.FullHttpRequest;
import io.netty.handler.codec.http.FullHttpResponse;
import io.netty.handler.codec.http.HttpHeaderNames;
import io.netty.handler.codec.http.HttpHeaders;
import io.netty.handler.codec.http.HttpMethod;
import io.netty.handler.codec.http.HttpObjectAggregator;
import io.netty.handler.codec.http.HttpResponseStatus;
import io.netty.handler.codec.http.HttpServerCodec;
import io.netty.handler.codec.http.HttpVersion;
import io.netty.handler.codec.http.QueryStringDecoder;
import io.netty.handler.codec.http.websocketx.WebSocketDecoderConfig;
import io.netty.handler.codec.http.websocketx.WebSocketFrameDecoder;
import io.netty.handler.codec.http.websocketx.WebSocketServerHandshakeException;
import io.netty.handler.codec.http.websocketx.WebSocketServerHandshaker13;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Answers the one HTTP request of a connection: with a file of the page, or with a WebSocket. */
@SuppressWarnings("FutureReturnValueIgnored") // A failed write closes the channel by itself.
public final class WebRequestHandler extends SimpleChannelInboundHandler<FullHttpRequest> {
  private static final Map<String, String> TYPES =
      Map.of(
          "/index.html", "text/html",
          "/client.css", "text/css",
          "/client.js", "text/javascript",
          "/ansi.js", "text/javascript");
  private static final String POLICY =
      "default-src 'none'; script-src 'self'; style-src 'self'; connect-src 'self'; img-src data:;"
          + " base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

  /** Browsers cut long messages into frames of about half this. */
  private static final int FRAME_BYTES = 256 * 1024;

  private final Origins origins;
  private final int lineBytes;
  private final ByteBudget budget;
  private boolean answered;

  private WebRequestHandler(Origins origins, int lineBytes, ByteBudget budget) {
    this.origins = origins;
    this.lineBytes = lineBytes;
    this.budget = budget;
  }

  /**
   * The handlers for one connection. {@link Signal#OPENED} passes them only once a WebSocket is
   * open.
   */
  public static List<ChannelHandler> handlers(Origins origins, int lineBytes, ByteBudget budget) {
    return List.of(
        new HttpServerCodec(),
        new HttpObjectAggregator(0, true),
        new WebRequestHandler(origins, lineBytes, budget));
  }

  @Override
  public void userEventTriggered(ChannelHandlerContext context, Object event) {
    if (event != Signal.OPENED) {
      context.fireUserEventTriggered(event);
    }
  }

  @Override
  protected void channelRead0(ChannelHandlerContext context, FullHttpRequest request)
      throws IOException {
    if (answered) {
      return;
    }
    answered = true;
    HttpMethod method = request.method();
    if (!request.decoderResult().isSuccess()) {
      refuse(context, HttpResponseStatus.BAD_REQUEST, "This port speaks HTTP.");
    } else if (!method.equals(HttpMethod.GET) && !method.equals(HttpMethod.HEAD)) {
      refuse(context, HttpResponseStatus.NOT_IMPLEMENTED, "This port answers only GET and HEAD.");
    } else if (request.headers().containsValue(HttpHeaderNames.UPGRADE, "websocket", true)) {
      upgrade(context, request);
    } else {
      serve(context, new QueryStringDecoder(request.uri()).rawPath());
    }
  }

  private void upgrade(ChannelHandlerContext context, FullHttpRequest request) {
    HttpHeaders headers = request.headers();
    if (!origins.allow(headers.get(HttpHeaderNames.ORIGIN), headers.get(HttpHeaderNames.HOST))) {
      refuse(context, HttpResponseStatus.FORBIDDEN, "That site is not in this listener's origins.");
      return;
    }
    WebSocketDecoderConfig frames =
        WebSocketDecoderConfig.newBuilder()
            .maxFramePayloadLength(Math.max(FRAME_BYTES, 2 * lineBytes))
            .build();
    try {
      new WebSocketServerHandshaker13(request.uri(), null, frames)
          .handshake(context.channel(), request)
          .addListener(done -> play(context, done.isSuccess()));
    } catch (WebSocketServerHandshakeException e) {
      refuse(context, HttpResponseStatus.BAD_REQUEST, "That is not a WebSocket handshake.");
    }
  }

  private void play(ChannelHandlerContext context, boolean upgraded) {
    if (upgraded) {
      ChannelPipeline pipeline = context.pipeline();
      PartialFrames partial = new PartialFrames(budget);
      pipeline.addBefore(pipeline.context(WebSocketFrameDecoder.class).name(), null, partial);
      pipeline.replace(this, null, new WebSocketCodec(lineBytes, budget, partial::frameEnded));
      context.fireUserEventTriggered(Signal.OPENED);
    } else {
      context.close();
    }
  }

  private static void serve(ChannelHandlerContext context, String path) throws IOException {
    String file = path.equals("/") ? "/index.html" : path;
    String type = TYPES.get(file);
    if (type == null) {
      refuse(context, HttpResponseStatus.NOT_FOUND, "There is no such page.");
      return;
    }
    try (InputStream content = WebRequestHandler.class.getResourceAsStream(file.substring(1))) {
      respond(context, HttpResponseStatus.OK, type, Objects.requireNonNull(content).readAllBytes());
    }
  }

  private static void refuse(ChannelHandlerContext context, HttpResponseStatus status, String why) {
    respond(context, status, "text/plain", (why + "\n").getBytes(UTF_8));
  }

  private static void respond(
      ChannelHandlerContext context, HttpResponseStatus status, String type, byte[] body) {
    FullHttpResponse response =
        new DefaultFullHttpResponse(HttpVersion.HTTP_1_1, status, Unpooled.wrappedBuffer(body));
    response
        .headers()
        .set(HttpHeaderNames.CONTENT_TYPE, type + "; charset=utf-8")
        .setInt(HttpHeaderNames.CONTENT_LENGTH, body.length)
        .set(HttpHeaderNames.CONNECTION, "close")
        .set(HttpHeaderNames.CACHE_CONTROL, "no-cache")
        .set(HttpHeaderNames.CONTENT_SECURITY_POLICY, POLICY)
        .set("x-content-type-options", "nosniff");
    context.writeAndFlush(response).addListener(done -> context.close());
  }
}
