package dev.firn.server.net.handover;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.firn.server.settings.NetworkLimits;
import dev.firn.server.settings.Protocol;
import io.netty.buffer.Unpooled;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandler;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * One connection, where it passes between a Netty thread and the world's thread. The socket's side
 * makes it, offers it to the world, and ends its pipeline with {@link #inputHandler}. The other
 * methods are for the world's side, which sees nothing else of the socket.
 */
public final class Handover {
  /** The last input: the client will send no more. */
  public static final Object END = new Object();

  private final Channel channel;
  private final Peer peer;
  private final InputQueue input;
  private final OutputQueue output;
  private volatile Runnable wakeWorld = () -> {};

  public Handover(Channel channel, Peer peer, SharedLimits limits) {
    this.channel = channel;
    this.peer = peer;
    NetworkLimits each = limits.settings();
    ClientInfo known = peer.protocol() == Protocol.WEB ? ClientInfo.BROWSER : ClientInfo.UNKNOWN;
    Runnable wake = () -> wakeWorld.run();
    input = new InputQueue(channel, known, each.inputBytes(), limits.inputBudget(), wake);
    output = new OutputQueue(channel, limits.outputBudget(), each.outputBytes() / 2, wake);
  }

  /** Adding this to the pipeline starts the reading, and wakes the world for the first time. */
  public ChannelHandler inputHandler() {
    return input;
  }

  /**
   * Joins the world's side.
   *
   * @param wake runs on any thread when there is input, or output is no longer backed up
   * @param hold runs on the world's thread when a batch of output begins
   */
  public void attach(Runnable wake, Consumer<OutputQueue> hold) {
    wakeWorld = wake;
    output.onNewBatch(hold);
  }

  public Peer peer() {
    return peer;
  }

  public ClientInfo client() {
    return input.client();
  }

  public boolean hasInput() {
    return input.hasInput();
  }

  /** The oldest input: a {@code byte[]}, a {@link Datagram}, a {@link Gmcp} or {@link #END}. */
  public @Nullable Object poll() {
    return input.poll();
  }

  /** Drops all input, present and future. */
  public void discardInput() {
    input.discardInput();
  }

  public OutputQueue output() {
    return output;
  }

  /** From any thread: sends a line ahead of all output that waits for a commit. */
  @SuppressWarnings("FutureReturnValueIgnored") // The socket is about to be closed anyway.
  public void sendNow(String line) {
    channel.writeAndFlush(Unpooled.copiedBuffer(line + "\r\n", UTF_8));
  }

  /** Closes the socket at once, whatever is unwritten. */
  public void abort() {
    ImmediateClose.abort(channel);
  }

  /** Runs {@code action} on a Netty thread once the socket is closed. */
  public void whenClosed(Runnable action) {
    channel.closeFuture().addListener(closed -> action.run());
  }
}
