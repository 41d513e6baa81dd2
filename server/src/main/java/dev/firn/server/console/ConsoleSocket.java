package dev.firn.server.console;

import dev.firn.server.world.Server;
import java.io.Closeable;
import java.io.IOException;
import java.net.StandardProtocolFamily;
import java.nio.channels.ClosedChannelException;
import java.nio.channels.ServerSocketChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A running server's end of the console: a Unix socket that only the world's owner can open. */
public final class ConsoleSocket implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(ConsoleSocket.class);

  private final Server server;
  private final Path path;
  private final Set<Closeable> channels = ConcurrentHashMap.newKeySet();
  private final ExecutorService writers = Executors.newCachedThreadPool(ConsoleSocket::daemon);
  private @Nullable Object fileKey;

  private ConsoleSocket(Server server) {
    this.server = server;
    this.path = SocketAddresses.socketOf(server.folder());
    // A reply that is released after close() has nobody left to go to.
    ((ThreadPoolExecutor) writers)
        .setRejectedExecutionHandler(new ThreadPoolExecutor.DiscardPolicy());
  }

  /** Starts to listen. Where the file system has no sockets, the world is served without. */
  public static ConsoleSocket open(Server server) {
    ConsoleSocket socket = new ConsoleSocket(server);
    try {
      socket.listen();
    } catch (IOException | UnsupportedOperationException e) {
      LOG.warn("No console can attach, since {} cannot be made: {}", socket.path, e.toString());
    }
    return socket;
  }

  /** Sends the replies already released, and hangs up on every console. */
  @Override
  public void close() {
    try {
      // By now another server may have opened the world, and put its own socket here.
      if (fileKey != null && Files.exists(path) && Objects.equals(fileKey, fileKeyOf(path))) {
        Files.delete(path);
      }
      writers.shutdown();
      writers.awaitTermination(2, TimeUnit.SECONDS);
    } catch (IOException e) {
      LOG.warn("Could not remove {}: {}", path, e.toString());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    channels.forEach(this::hangUp);
  }

  private void listen() throws IOException {
    ServerSocketChannel listener = ServerSocketChannel.open(StandardProtocolFamily.UNIX);
    channels.add(listener);
    // The socket is born in a private folder, so there is no moment at which others can open it.
    // Moving it into place replaces any that a crash left; we hold the world's lock.
    Path nursery = Files.createTempDirectory(server.folder(), ".console");
    Path newborn = nursery.resolve("s");
    try {
      SocketAddresses.with(nursery, Path.of("s"), listener::bind);
      Files.setPosixFilePermissions(newborn, PosixFilePermissions.fromString("rw-------"));
      Files.move(newborn, path, StandardCopyOption.ATOMIC_MOVE);
      fileKey = fileKeyOf(path);
    } finally {
      Files.deleteIfExists(newborn);
      Files.delete(nursery);
    }
    daemon(() -> accept(listener)).start();
  }

  private void accept(ServerSocketChannel listener) {
    while (true) {
      try {
        MessageStream wire = new MessageStream(listener.accept());
        channels.add(wire);
        daemon(() -> converse(wire)).start();
      } catch (ClosedChannelException closed) {
        return;
      } catch (IOException e) {
        // Out of file descriptors, most likely, and then the console is wanted most.
        LOG.warn("A console could not attach: {}", e.toString());
        LockSupport.parkNanos(TimeUnit.SECONDS.toNanos(1));
      }
    }
  }

  private void converse(MessageStream wire) {
    Session session = new Session(server);
    try {
      while (true) {
        session.submit(wire.readRequest(), reply -> writers.execute(() -> answer(wire, reply)));
      }
    } catch (IOException e) {
      LOG.debug("A console left: {}", e.toString());
    } finally {
      session.interrupt();
      hangUp(wire);
    }
  }

  private void answer(MessageStream wire, Reply reply) {
    try {
      wire.write(reply);
    } catch (IOException e) {
      hangUp(wire);
    }
  }

  private void hangUp(Closeable channel) {
    channels.remove(channel);
    try {
      channel.close();
    } catch (IOException e) {
      LOG.debug("Could not close a console's socket: {}", e.toString());
    }
  }

  private static @Nullable Object fileKeyOf(Path file) throws IOException {
    return Files.readAttributes(file, BasicFileAttributes.class).fileKey();
  }

  private static Thread daemon(Runnable work) {
    Thread thread = new Thread(work, "firn-console");
    thread.setDaemon(true);
    return thread;
  }
}
