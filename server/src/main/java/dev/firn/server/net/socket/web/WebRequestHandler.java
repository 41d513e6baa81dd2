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
import io.netty.handler.codec.http.HttpDecoderConfig;
import io.netty.handler.codec.http.HttpHeaderNames;
import io.netty.handler.codec.http.HttpHeaders;
import io.netty.handler.codec.http.HttpMethod;
import io.netty.handler.codec.http.HttpObjectAggregator;
import io.netty.handler.codec.http.HttpResponseStatus;
import io.netty.handler.codec.http.HttpServerCodec;
import io.netty.handler.codec.http.HttpVersion;
import io.netty.handler.codec.http.QueryStringDecoder;
import io.netty.handler.codec.http.TooLongHttpHeaderException;
import io.netty.handler.codec.http.websocketx.Utf8FrameValidator;
import io.netty.handler.codec.http.websocketx.WebSocketDecoderConfig;
import io.netty.handler.codec.http.websocketx.WebSocketServerHandshakeException;
import io.netty.handler.codec.http.websocketx.WebSocketServerHandshaker13;
import java.io.IOException;
import java.util.List;
import java.util.regex.Pattern;

/** Answers the one HTTP request of a connection: with a file of the page, or with a WebSocket. */
@SuppressWarnings("FutureReturnValueIgnored") // A failed write closes the channel by itself.
public final class WebRequestHandler extends SimpleChannelInboundHandler<FullHttpRequest> {
  /** A browser sends all the cookies that other services on the same host have set. */
  private static final int HEADER_BYTES = 64 * 1024;

  private static final String WEBSOCKET_VERSION = "13";

  /** Sixteen bytes in Base64. */
  private static final Pattern WEBSOCKET_KEY = Pattern.compile("[A-Za-z0-9+/]{22}==");

  private static final String NO_HANDSHAKE = "That is not a WebSocket handshake.";
  private static final String POLICY =
      "default-src 'none'; script-src 'self'; style-src 'self'; connect-src 'self'; img-src data:;"
          + " base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

  /** Browsers cut long messages into frames of about half this. */
  private static final int FRAME_BYTES = 256 * 1024;

  private final Origins origins;
  private final int lineBytes;
  private final ByteBudget budget;
  private final PartialFrames partial;
  private boolean answered;

  private WebRequestHandler(Origins origins, int lineBytes, ByteBudget budget) {
    this.origins = origins;
    this.lineBytes = lineBytes;
    this.budget = budget;
    partial = new PartialFrames(budget);
  }

  /**
   * The handlers for one connection. {@link Signal#OPENED} passes them only once a WebSocket is
   * open.
   */
  public static List<ChannelHandler> handlers(Origins origins, int lineBytes, ByteBudget budget) {
    WebRequestHandler handler = new WebRequestHandler(origins, lineBytes, budget);
    return List.of(
        handler.partial,
        new HttpServerCodec(new HttpDecoderConfig().setMaxHeaderSize(HEADER_BYTES)),
        new HttpObjectAggregator(0, true),
        handler);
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
    partial.frameEnded();
    if (request.decoderResult().cause() instanceof TooLongHttpHeaderException) {
      refuse(
          context,
          HttpResponseStatus.REQUEST_HEADER_FIELDS_TOO_LARGE,
          "The request's headers are too long. Clear this site's cookies.");
    } else if (!request.decoderResult().isSuccess()) {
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
    if (!isHandshake(request)) {
      refuse(context, HttpResponseStatus.BAD_REQUEST, NO_HANDSHAKE);
      return;
    }
    if (!WEBSOCKET_VERSION.equals(headers.get(HttpHeaderNames.SEC_WEBSOCKET_VERSION))) {
      FullHttpResponse refusal =
          refusal(HttpResponseStatus.UPGRADE_REQUIRED, "This port speaks WebSocket version 13.");
      refusal
          .headers()
          .set(HttpHeaderNames.SEC_WEBSOCKET_VERSION, WEBSOCKET_VERSION)
          .set(HttpHeaderNames.UPGRADE, "websocket");
      respond(context, refusal);
      return;
    }
    WebSocketDecoderConfig frames =
        WebSocketDecoderConfig.newBuilder()
            .closeOnProtocolViolation(false)
            .maxFramePayloadLength(Math.max(FRAME_BYTES, 2 * lineBytes))
            .build();
    boolean heartbeat = request.uri().endsWith("?heartbeat");
    try {
      new WebSocketServerHandshaker13(request.uri(), null, frames)
          .handshake(context.channel(), request)
          .addListener(done -> play(context, done.isSuccess(), heartbeat));
    } catch (WebSocketServerHandshakeException e) {
      refuse(context, HttpResponseStatus.BAD_REQUEST, NO_HANDSHAKE);
    }
  }

  /** What RFC 6455 asks of an opening handshake, and Netty does not check. */
  private static boolean isHandshake(FullHttpRequest request) {
    HttpHeaders headers = request.headers();
    return request.method().equals(HttpMethod.GET)
        && request.protocolVersion().compareTo(HttpVersion.HTTP_1_1) >= 0
        && headers.contains(HttpHeaderNames.HOST)
        && headers.contains(HttpHeaderNames.SEC_WEBSOCKET_VERSION)
        && WEBSOCKET_KEY.matcher(headers.get(HttpHeaderNames.SEC_WEBSOCKET_KEY, "")).matches();
  }

  private void play(ChannelHandlerContext context, boolean upgraded, boolean heartbeat) {
    if (upgraded) {
      ChannelPipeline pipeline = context.pipeline();
      pipeline.addBefore(context.name(), null, new PingWatch());
      pipeline.addBefore(context.name(), null, new Utf8FrameValidator(false));
      if (heartbeat) {
        pipeline.addAfter(context.name(), null, new PageHeartbeat());
      }
      pipeline.replace(this, null, new WebSocketCodec(lineBytes, budget, partial::frameEnded));
      context.fireUserEventTriggered(Signal.OPENED);
    } else {
      context.close();
    }
  }

  private static void serve(ChannelHandlerContext context, String path) throws IOException {
    String file = path.equals("/") ? "/index.html" : path;
    byte[] content = PageFiles.read(file);
    if (content == null) {
      refuse(context, HttpResponseStatus.NOT_FOUND, "There is no such page.");
    } else {
      respond(context, response(HttpResponseStatus.OK, PageFiles.typeOf(file), content));
    }
  }

  private static void refuse(ChannelHandlerContext context, HttpResponseStatus status, String why) {
    respond(context, refusal(status, why));
  }

  private static FullHttpResponse refusal(HttpResponseStatus status, String why) {
    return response(status, "text/plain", (why + "\n").getBytes(UTF_8));
  }

  private static FullHttpResponse response(HttpResponseStatus status, String type, byte[] body) {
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
    return response;
  }

  private static void respond(ChannelHandlerContext context, FullHttpResponse response) {
    context.writeAndFlush(response).addListener(done -> context.close());
  }
}
