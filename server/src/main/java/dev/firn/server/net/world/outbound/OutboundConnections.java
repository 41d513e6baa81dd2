package dev.firn.server.net.world.outbound;

import dev.firn.db.object.ColdObject;
import dev.firn.db.value.ColdError;
import dev.firn.db.value.ErrorCode;
import dev.firn.db.value.Int;
import dev.firn.db.value.Symbol;
import dev.firn.server.address.Destination;
import dev.firn.server.net.handover.AddressText;
import dev.firn.server.net.socket.transport.Transport;
import dev.firn.server.net.world.connection.ConnectionTable;
import dev.firn.server.net.world.connection.WorldConnection;
import java.io.IOException;
import java.net.ConnectException;
import java.net.InetSocketAddress;
import java.net.SocketException;
import java.net.SocketTimeoutException;
import java.util.List;
import java.util.concurrent.Executor;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Outbound connections, to the destinations that the settings allow and no others. */
public final class OutboundConnections {
  private static final Logger LOG = LoggerFactory.getLogger(OutboundConnections.class);
  private static final Symbol FAILED = Symbol.of("failed");

  private final List<Destination> allowed;
  private final Executor worldThread;
  private final ConnectionTable table;
  private final Transport transport;
  private boolean explained;

  public OutboundConnections(
      List<Destination> allowed, Executor worldThread, ConnectionTable table, Transport transport) {
    this.allowed = allowed;
    this.worldThread = worldThread;
    this.table = table;
    this.transport = transport;
  }

  /** The outcome always comes in a later slice, so that the caller can suspend itself to wait. */
  public void open(ColdObject owner, long taskId, InetSocketAddress address, boolean udp) {
    if (allowed.stream().noneMatch(destination -> destination.covers(address))) {
      if (!explained) {
        explained = true;
        LOG.info(
            "Refused the world a connection to {}, which is not in network.allow_outbound;"
                + " further refusals are not logged",
            AddressText.of(address));
      }
      fail(owner, taskId, ErrorCode.REFUSED);
      return;
    }
    boolean started =
        transport.connect(
            address,
            udp,
            handover -> table.receive(handover, made -> connect(made, owner, taskId)),
            cause -> fail(owner, taskId, errorFor(cause)));
    if (!started) {
      throw new ColdError(ErrorCode.SOCKET, "the server has all the connections that it may");
    }
  }

  private static void connect(WorldConnection connection, ColdObject owner, long taskId) {
    connection.reassign(owner);
    connection.callConnect(Int.of(taskId));
  }

  private void fail(ColdObject owner, long taskId, ErrorCode error) {
    worldThread.execute(() -> table.call(owner, FAILED, Int.of(taskId), error));
  }

  private static ErrorCode errorFor(IOException cause) {
    if (cause instanceof SocketTimeoutException) {
      return ErrorCode.TIMEOUT;
    }
    if (cause instanceof ConnectException) {
      return ErrorCode.REFUSED;
    }
    return cause instanceof SocketException ? ErrorCode.NET : ErrorCode.OTHER;
  }
}
