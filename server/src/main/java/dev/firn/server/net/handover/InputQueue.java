package dev.firn.server.net.handover;

import io.netty.channel.Channel;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.channel.socket.ChannelInputShutdownEvent;
import io.netty.channel.socket.DatagramChannel;
import io.netty.handler.codec.DecoderException;
import java.io.IOException;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The end of a connection's pipeline, where input crosses to the world thread. It wakes the world
 * once a read and not once a line, and stops reading while too much is waiting.
 */
final class InputQueue extends ChannelInboundHandlerAdapter {

  private static final Logger LOG = LoggerFactory.getLogger(InputQueue.class);

  /** What an entry costs beside its bytes, so that empty lines count too. */
  private static final int ENTRY_BYTES = 48;

  private final Queue<Object> input = new ConcurrentLinkedQueue<>();
  private final AtomicLong queuedBytes = new AtomicLong();
  private final AtomicBoolean paused = new AtomicBoolean();
  private final Channel channel;
  private final int limit;
  private final ByteBudget budget;
  private final Runnable wakeWorld;
  private volatile ClientInfo client;
  private volatile boolean discarding;

  InputQueue(Channel channel, ClientInfo client, int limit, ByteBudget budget, Runnable wakeWorld) {
    this.channel = channel;
    this.client = client;
    this.limit = limit;
    this.budget = budget;
    this.wakeWorld = wakeWorld;
  }

  ClientInfo client() {
    return client;
  }

  boolean hasInput() {
    return !input.isEmpty();
  }

  @Nullable Object poll() {
    Object next = input.poll();
    if (next != null) {
      long left = account(-cost(next));
      if (paused.get() && hasRoom(left) && paused.compareAndSet(true, false)) {
        channel.eventLoop().execute(this::resume);
      }
    }
    return next;
  }

  /** Drops all input, present and future. */
  void discardInput() {
    discarding = true;
    while (poll() != null) {
      // Polling is what gives the memory back.
    }
  }

  @Override
  public void handlerAdded(ChannelHandlerContext context) {
    channel.config().setAutoRead(true);
    channel.closeFuture().addListener(closed -> end());
    wakeWorld.run();
  }

  @Override
  public void channelRead(ChannelHandlerContext context, Object message) {
    if (message instanceof ClientInfo info) {
      client = info;
      return;
    }
    long queued = account(cost(message));
    input.add(message);
    if (discarding) {
      discardInput();
    } else if (queued > limit || budget.isSpent()) {
      channel.config().setAutoRead(false);
      paused.set(true);
      // The world may have emptied the queue before it could see the pause.
      if (hasRoom(queuedBytes.get()) && paused.compareAndSet(true, false)) {
        resume();
      }
    }
  }

  @Override
  public void channelReadComplete(ChannelHandlerContext context) {
    if (hasInput()) {
      wakeWorld.run();
    }
  }

  @Override
  public void userEventTriggered(ChannelHandlerContext context, Object event) {
    if (event instanceof ChannelInputShutdownEvent) {
      end();
    }
  }

  @Override
  public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
    if (channel instanceof DatagramChannel) {
      return; // Word that one datagram went astray says nothing of the next.
    }
    if (cause instanceof IOException || cause instanceof DecoderException) {
      // The message may quote what the client sent, and that may be a password.
      LOG.debug("A connection failed: {}", cause.getClass().getSimpleName());
    } else {
      LOG.error("Closing a connection after a failure in the server", cause);
    }
    ImmediateClose.abort(channel);
  }

  private void end() {
    input.add(Handover.END);
    wakeWorld.run();
  }

  private void resume() {
    if (!paused.get()) {
      channel.config().setAutoRead(true);
    }
  }

  private boolean hasRoom(long queued) {
    return queued == 0 || (queued <= limit / 2 && !budget.isSpent());
  }

  private long account(long bytes) {
    budget.add(bytes);
    return queuedBytes.addAndGet(bytes);
  }

  private static long cost(Object entry) {
    if (entry instanceof byte[] bytes) {
      return ENTRY_BYTES + (long) bytes.length;
    } else if (entry instanceof Datagram datagram) {
      return 4L * ENTRY_BYTES + datagram.bytes().length;
    } else if (entry instanceof Gmcp gmcp) {
      return 3L * ENTRY_BYTES + gmcp.name().length() + gmcp.json().length();
    }
    return 0;
  }
}
