package dev.firn.harness;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.time.Duration;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;

/** Stands for the network between a server and its database, on loopback: slow, cut or silent. */
public final class Relay implements AutoCloseable {
  /** Where in a commit its connection is cut. */
  public enum Moment {
    /** The database gets none of it. */
    BEFORE_SENDING,
    /** The database gets all but the end, and never learns that the connection has gone. */
    WHILE_SENDING,
    /** The database commits, and its answer is lost. */
    BEFORE_THE_ANSWER
  }

  /** What the first of a connection's commits holds, by which the writing connection is known. */
  private static final String COMMIT_TEXT = "commits + 1";

  /** Enough to take in the messages that run COMMIT. */
  private static final int END_BYTES = 40;

  private record Cut(Moment moment, CompletableFuture<Void> done) {}

  private final ServerSocket listener;
  private final Thread acceptor;
  private final int target;
  private final Duration delay;
  private final Set<Socket> sockets = ConcurrentHashMap.newKeySet();
  private final AtomicReference<Cut> plannedCut = new AtomicReference<>();
  private final AtomicLong roundTrips = new AtomicLong();
  private volatile boolean isSilent;

  /** Each round trip to the port {@code target} takes longer by {@code delay}. */
  public Relay(int target, Duration delay) {
    this.target = target;
    this.delay = delay;
    try {
      listener = new ServerSocket(0, 50, InetAddress.getLoopbackAddress());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    acceptor = inBackground(listener, this::accept);
  }

  public int port() {
    return listener.getLocalPort();
  }

  /** The round trips so far, but for those of the heartbeat. */
  public long roundTrips() {
    return roundTrips.get();
  }

  /** Cuts a coming commit, though not a connection's first, and completes when it has. */
  public CompletableFuture<Void> cutCommit(Moment moment) {
    Cut cut = new Cut(moment, new CompletableFuture<>());
    plannedCut.set(cut);
    return cut.done;
  }

  /** While silent it passes nothing on, not even that a connection has closed. */
  public void setSilent(boolean silent) {
    isSilent = silent;
  }

  /** Closes every connection. New ones are still taken. */
  public void cutAll() {
    sockets.forEach(this::hangUp);
  }

  private void accept() throws IOException {
    while (true) {
      Socket client = listener.accept();
      sockets.add(client);
      inBackground(client, () -> new Pair(client).run());
    }
  }

  /** One client's connection, and the one to the database that stands for it. */
  private final class Pair {
    private final Socket client;
    private final Socket database = new Socket();
    private volatile boolean isAnswered = true;
    private volatile boolean losesAnswer;
    private boolean isWriter;
    private boolean isHeartbeat;

    Pair(Socket client) {
      this.client = client;
    }

    void run() throws IOException {
      database.connect(new InetSocketAddress(InetAddress.getLoopbackAddress(), target));
      sockets.add(database);
      client.setTcpNoDelay(true);
      database.setTcpNoDelay(true);
      inBackground(client, this::passAnswers);
      boolean isLeftOpen = false;
      try {
        isLeftOpen = passRequests();
      } finally {
        awaitSpeech();
        if (!isLeftOpen) {
          hangUp(database);
        }
      }
    }

    /** Says whether the database is to be left waiting. */
    private boolean passRequests() throws IOException {
      byte[] chunk = new byte[1 << 16];
      for (int count; (count = client.getInputStream().read(chunk)) > 0; ) {
        awaitSpeech();
        Cut cut = isAnswered && isWriter ? plannedCut.getAndSet(null) : null;
        if (isAnswered) {
          beginRoundTrip(new String(chunk, 0, Math.min(count, 1024), ISO_8859_1));
        }
        if (cut != null) {
          cut.done.complete(null);
          losesAnswer = cut.moment == Moment.BEFORE_THE_ANSWER;
          if (!losesAnswer) {
            boolean isPartial = cut.moment == Moment.WHILE_SENDING;
            database.getOutputStream().write(chunk, 0, isPartial ? count - END_BYTES : 0);
            return isPartial;
          }
        }
        database.getOutputStream().write(chunk, 0, count);
      }
      return false;
    }

    private void beginRoundTrip(String start) {
      isAnswered = false;
      isWriter |= start.contains(COMMIT_TEXT);
      isHeartbeat |= start.contains("nextval");
      roundTrips.addAndGet(isHeartbeat ? 0 : 1);
      LockSupport.parkNanos(delay.toNanos());
    }

    private void passAnswers() throws IOException {
      byte[] chunk = new byte[1 << 16];
      for (int count; (count = database.getInputStream().read(chunk)) > 0 && !losesAnswer; ) {
        awaitSpeech();
        isAnswered = true;
        client.getOutputStream().write(chunk, 0, count);
      }
    }
  }

  private void awaitSpeech() {
    while (isSilent && !listener.isClosed()) {
      LockSupport.parkNanos(Duration.ofMillis(20).toNanos());
    }
  }

  private interface Passing {
    void run() throws IOException;
  }

  /** Closes a socket once the work has ended, which it does when either side hangs up. */
  private Thread inBackground(Closeable socket, Passing work) {
    Thread thread =
        new Thread(
            () -> {
              try {
                work.run();
              } catch (IOException hungUp) {
                return;
              } finally {
                awaitSpeech();
                hangUp(socket);
              }
            },
            "relay");
    thread.setDaemon(true);
    thread.start();
    return thread;
  }

  private void hangUp(Closeable socket) {
    sockets.removeIf(socket::equals);
    try {
      socket.close();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public void close() {
    hangUp(listener);
    try {
      // The port is open until the thread that waits on it has woken.
      acceptor.join();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    cutAll();
  }
}
