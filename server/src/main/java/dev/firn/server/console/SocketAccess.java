package dev.firn.server.console;

import java.io.IOException;
import java.net.ConnectException;
import java.net.StandardProtocolFamily;
import java.nio.channels.SocketChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The link to a running server. */
final class SocketAccess implements WorldAccess {
  private static final Logger LOG = LoggerFactory.getLogger(SocketAccess.class);

  private final Path world;
  private final MessageStream wire;

  private SocketAccess(Path world, MessageStream wire) {
    this.world = world;
    this.wire = wire;
  }

  /** Attaches, or returns null if no server is listening. */
  static @Nullable SocketAccess attach(Path world) throws IOException {
    Path socket = SocketAddresses.socketOf(world);
    if (!Files.exists(socket)) {
      return null;
    }
    SocketChannel channel = SocketChannel.open(StandardProtocolFamily.UNIX);
    try {
      SocketAddresses.with(world, socket.getFileName(), channel::connect);
      return new SocketAccess(world, new MessageStream(channel));
    } catch (ConnectException leftByACrash) {
      channel.close();
      return null;
    } catch (IOException e) {
      channel.close();
      throw new IOException("Cannot attach to " + socket + ": " + e.getMessage(), e);
    }
  }

  @Override
  public Reply ask(Request request) throws IOException {
    try {
      wire.write(request);
      return wire.readReply();
    } catch (IOException e) {
      throw new IOException("Lost the server: " + e.getMessage(), e);
    }
  }

  @Override
  public void interrupt() {
    try {
      wire.write(Request.of(Request.Kind.INTERRUPT));
    } catch (IOException e) {
      LOG.debug("Nothing left to interrupt: {}", e.toString());
    }
  }

  @Override
  public void awaitEnd() {
    try {
      wire.readReply();
    } catch (IOException e) {
      LOG.debug("The server has closed: {}", e.toString());
    }
  }

  @Override
  public String describe() {
    return "Attached to the server of " + world + ".";
  }

  @Override
  public void close() throws IOException {
    wire.close();
  }
}
