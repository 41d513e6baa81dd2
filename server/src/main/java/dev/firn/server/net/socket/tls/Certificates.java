package dev.firn.server.net.socket.tls;

import dev.firn.server.net.handover.Signal;
import dev.firn.server.settings.PemFiles;
import io.netty.buffer.ByteBufAllocator;
import io.netty.channel.ChannelHandler;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.channel.socket.ChannelInputShutdownEvent;
import io.netty.handler.ssl.SslCloseCompletionEvent;
import io.netty.handler.ssl.SslContext;
import io.netty.handler.ssl.SslContextBuilder;
import io.netty.handler.ssl.SslHandshakeCompletionEvent;
import io.netty.handler.ssl.SslProvider;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.security.cert.X509Certificate;
import java.util.List;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The certificate of one listener. Each new connection looks at the files first, so a renewal takes
 * effect at once; files that do not load leave the last good certificate in use.
 */
public final class Certificates {
  private static final Logger LOG = LoggerFactory.getLogger(Certificates.class);

  private final PemFiles files;
  private String stamp;
  private SslContext context;

  /** Loads the files, or throws with a message for the operator. */
  public Certificates(PemFiles files) throws IOException {
    this.files = files;
    stamp = stamp(files);
    context = load(files);
  }

  /**
   * The handlers for one connection. {@link Signal#OPENED} passes them when the handshake is over.
   */
  public List<ChannelHandler> handlers(ByteBufAllocator allocator) {
    return List.of(current().newHandler(allocator), new Events());
  }

  private synchronized SslContext current() {
    String now = stamp(files);
    if (!now.equals(stamp)) {
      stamp = now;
      try {
        context = load(files);
        LOG.info("Reloaded the TLS certificate {}", files.certificate());
      } catch (IOException e) {
        LOG.warn("Keeping the old TLS certificate: {}", e.getMessage());
      }
    }
    return context;
  }

  private static SslContext load(PemFiles files) throws IOException {
    List<X509Certificate> chain = Pem.chain(files.certificate());
    return SslContextBuilder.forServer(Pem.key(files.key(), chain.get(0).getPublicKey()), chain)
        .sslProvider(SslProvider.JDK)
        .protocols("TLSv1.3", "TLSv1.2")
        .build();
  }

  private static String stamp(PemFiles files) {
    return stamp(files.certificate()) + " " + stamp(files.key());
  }

  private static String stamp(Path file) {
    try {
      BasicFileAttributes attributes = Files.readAttributes(file, BasicFileAttributes.class);
      return attributes.fileKey() + " " + attributes.lastModifiedTime() + " " + attributes.size();
    } catch (IOException e) {
      return "missing";
    }
  }

  /** Puts the events of TLS in the terms of a plain socket. */
  private static final class Events extends ChannelInboundHandlerAdapter {
    @Override
    public void userEventTriggered(ChannelHandlerContext context, Object event) {
      if (event instanceof SslHandshakeCompletionEvent handshake && handshake.isSuccess()) {
        context.fireUserEventTriggered(Signal.OPENED);
      } else if (event instanceof SslCloseCompletionEvent) {
        context.fireUserEventTriggered(ChannelInputShutdownEvent.INSTANCE);
      } else if (event != Signal.OPENED) {
        context.fireUserEventTriggered(event);
      }
    }
  }
}
