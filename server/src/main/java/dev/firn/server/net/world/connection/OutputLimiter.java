package dev.firn.server.net.world.connection;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.firn.server.net.handover.Handover;
import dev.firn.server.net.handover.OutputQueue;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Decides what becomes of output for a client that is too far behind. A player misses output until
 * they have caught up, so that nobody can disconnect them with a flood, and is dropped only for not
 * reading at all. Raw bytes cannot be left out, so any other client is dropped at once.
 */
final class OutputLimiter {
  private static final Logger LOG = LoggerFactory.getLogger(OutputLimiter.class);

  private final ConnectionTable table;
  private final Handover handover;
  private final OutputQueue output;
  private final Runnable close;

  /** Null unless output is being left out. */
  private @Nullable Runnable endWatch;

  private long missedBytes;
  private boolean dropped;

  /** {@code close} tells the world's side that the client has been dropped. */
  OutputLimiter(ConnectionTable table, Handover handover, Runnable close) {
    this.table = table;
    this.handover = handover;
    this.output = handover.output();
    this.close = close;
  }

  /**
   * Whether a message may be sent. The {@code answer} to a client's own command is the last to go.
   */
  boolean admit(int bytes, boolean answer) {
    boolean full = backlog() > table.limits().outputBytes();
    if (!handover.peer().protocol().isForPlayers()) {
      if (full) {
        drop();
      }
    } else if (full || (!answer && (endWatch != null || isCrowdedOut(bytes)))) {
      miss(bytes);
      return false;
    }
    table.shedOutput();
    return !dropped;
  }

  private boolean isCrowdedOut(int bytes) {
    return table.outputBudget().isNearlySpent() && !output.isModest(bytes);
  }

  private void miss(int bytes) {
    missedBytes += bytes;
    if (endWatch == null && !dropped) {
      endWatch =
          output.watchReader(table.limits().stalledReader(), () -> table.execute(this::drop));
    }
  }

  /**
   * Lets output through again if the client has caught up, and answers whether that has just
   * happened.
   */
  boolean resume() {
    if (endWatch == null || !output.isModest(0)) {
      return false;
    }
    endWatch.run();
    endWatch = null;
    String notice =
        "[Output came faster than you could read it, and "
            + missedBytes
            + " bytes were left out.]\r\n";
    output.write(notice.getBytes(UTF_8));
    missedBytes = 0;
    return true;
  }

  /** What the client has yet to read, or 0 once it has been dropped for that. */
  long backlog() {
    return dropped ? 0 : output.unsent();
  }

  /** Closes the socket at once: a goodbye would only queue behind all that is unread. */
  void drop() {
    if (!dropped) {
      LOG.warn(
          "Disconnecting {}, with {} bytes of output unread",
          handover.peer().host(),
          output.unsent());
      dropped = true;
      handover.abort();
      close.run();
    }
  }
}
