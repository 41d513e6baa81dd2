package dev.firn.server.net.handover;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFuture;
import io.netty.channel.socket.DatagramPacket;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * One connection's output on its way. The world thread fills a {@link Batch} and holds it until its
 * commit is durable, and the event loop writes all released batches in one flush.
 */
@SuppressWarnings("FutureReturnValueIgnored") // A failed write closes the channel by itself.
public final class OutputQueue {
  /** What a message costs beside its bytes, here and in Netty's queue. */
  private static final int MESSAGE_BYTES = 256;

  /** Small writes are joined up to this size. */
  private static final int JOINED_BYTES = 32 * 1024;

  /** A backlog that never holds up input, however many others have one. */
  private static final int MODEST_BYTES = 32 * 1024;

  /** How long a closing connection may go without reading any of its last output. */
  private static final Duration CLOSING_PATIENCE = Duration.ofMinutes(1);

  /** What the connection was sent between two seals. */
  public final class Batch {
    private final List<Object> messages = new ArrayList<>(2);
    private long bytes;
    private boolean closes;

    /** From any thread, once and in order. */
    public void release() {
      released.add(this);
      if (flushDue.compareAndSet(false, true)) {
        channel.eventLoop().execute(OutputQueue.this::flush);
      }
    }
  }

  private final Queue<Batch> released = new ConcurrentLinkedQueue<>();
  private final AtomicBoolean flushDue = new AtomicBoolean();
  private final AtomicLong unsent = new AtomicLong();
  private final Channel channel;

  private final ByteBudget budget;
  private final long backedUpBytes;
  private final Runnable caughtUp;
  private Consumer<OutputQueue> hold = queue -> {};
  private @Nullable Batch filling;

  /** Only the event loop reads or writes this. */
  private boolean closing;

  /** {@code caughtUp} runs, on any thread, when {@link #isBackedUp} may have stopped being true. */
  OutputQueue(Channel channel, ByteBudget budget, long backedUpBytes, Runnable caughtUp) {
    this.channel = channel;

    this.budget = budget;
    this.backedUpBytes = backedUpBytes;
    this.caughtUp = caughtUp;
  }

  void onNewBatch(Consumer<OutputQueue> action) {
    hold = action;
  }

  /** Bytes held for a commit, or written and not yet taken by the socket. */
  public long unsent() {
    return unsent.get();
  }

  /** One client may run far ahead of its reading; a crowd of them would take all the memory. */
  public boolean isBackedUp() {
    long bytes = unsent.get();
    return bytes > backedUpBytes || (bytes > MODEST_BYTES && budget.isScarce());
  }

  /** Whether the client is so little behind that no limit concerns it, even with so much more. */
  public boolean isModest(int moreBytes) {
    return unsent.get() + moreBytes <= MODEST_BYTES;
  }

  /**
   * Runs {@code stalled} on a Netty thread if output waits for the socket and none of it is read
   * for so long.
   *
   * @return what ends the watch
   */
  public Runnable watchReader(Duration patience, Runnable stalled) {
    StallWatch watch =
        new StallWatch(
            patience,
            () -> {
              if (!channel.isWritable()) {
                stalled.run();
              }
            });
    channel.eventLoop().execute(() -> channel.pipeline().addLast(watch));
    return () ->
        channel
            .eventLoop()
            .execute(
                () -> {
                  if (channel.pipeline().context(watch) != null) {
                    channel.pipeline().remove(watch);
                  }
                });
  }

  /** Adds to a stream of bytes, taking ownership of them. */
  public void write(byte[] bytes) {
    List<Object> messages = batch().messages;
    if (!messages.isEmpty()
        && messages.get(messages.size() - 1) instanceof ByteBuf last
        && last.readableBytes() + bytes.length <= JOINED_BYTES) {
      if (last.maxWritableBytes() < bytes.length) {
        ByteBuf roomy = Unpooled.buffer(2 * (last.readableBytes() + bytes.length));
        messages.set(messages.size() - 1, roomy.writeBytes(last).writeBytes(bytes));
      } else {
        last.writeBytes(bytes);
      }
      count(bytes.length);
    } else if (bytes.length > 0) {
      send(Unpooled.wrappedBuffer(bytes), bytes.length);
    }
  }

  /** Adds a datagram, unless the socket would be sending it to itself. */
  public void sendTo(InetSocketAddress recipient, byte[] bytes) {
    if (!recipient.equals(channel.localAddress())) {
      send(new DatagramPacket(Unpooled.wrappedBuffer(bytes), recipient), bytes.length);
    }
  }

  /** Adds a message for the codecs. */
  public void send(Object message, int bytes) {
    batch().messages.add(message);
    count(MESSAGE_BYTES + (long) bytes);
  }

  /** Closes the socket after all that has been added. */
  public void close() {
    batch().closes = true;
  }

  /** Ends the batch being filled; whatever comes next starts another. */
  public Batch seal() {
    Batch sealed = batch();
    filling = null;
    return sealed;
  }

  private Batch batch() {
    if (filling == null) {
      filling = new Batch();
      hold.accept(this);
    }
    return filling;
  }

  private void count(long bytes) {
    batch().bytes += bytes;
    unsent.addAndGet(bytes);
    budget.add(bytes);
  }

  private void flush() {
    flushDue.set(false);
    for (Batch batch = released.poll(); batch != null; batch = released.poll()) {
      ChannelFuture last = channel.newSucceededFuture();
      for (Object message : batch.messages) {
        last = channel.write(message);
      }
      long bytes = batch.bytes;
      last.addListener(done -> sent(bytes));
      if (batch.closes) {
        closeWhenSent();
      }
    }
    channel.flush();
  }

  private void sent(long bytes) {
    budget.add(-bytes);
    long left = unsent.addAndGet(-bytes);
    if (fellTo(backedUpBytes, left, bytes) || fellTo(MODEST_BYTES, left, bytes)) {
      caughtUp.run();
    }
    if (left == 0 && closing) {
      channel.close();
    }
  }

  private static boolean fellTo(long mark, long left, long sent) {
    return left <= mark && left + sent > mark;
  }

  private void closeWhenSent() {
    closing = true;
    if (unsent.get() == 0) {
      channel.close();
    } else if (channel.isActive()) {
      channel
          .pipeline()
          .addLast(new StallWatch(CLOSING_PATIENCE, () -> ImmediateClose.abort(channel)));
    }
  }
}
