package dev.firn.server.net;

import dev.firn.db.object.ColdObject;
import dev.firn.db.value.ColdError;
import dev.firn.db.value.ErrorCode;
import dev.firn.db.value.Int;
import dev.firn.db.value.Symbol;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ConnectTimeoutException;
import java.net.ConnectException;
import java.net.InetSocketAddress;
import java.net.SocketException;
import java.util.List;
import java.util.concurrent.Executor;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Outbound connections, to the destinations that the settings allow and no others. */
final class Dialer {
  private static final Logger LOG = LoggerFactory.getLogger(Dialer.class);
  private static final Symbol FAILED = Symbol.of("failed");

  private final List<Destination> allowed;
  private final Executor worldThread;
  private final Switchboard switchboard;
  private final Transport transport;
  private boolean explained;

  Dialer(
      List<Destination> allowed,
      Executor worldThread,
      Switchboard switchboard,
      Transport transport) {
    this.allowed = allowed;
    this.worldThread = worldThread;
    this.switchboard = switchboard;
    this.transport = transport;
  }

  /** The outcome always comes in a later slice, so that the caller can suspend itself to wait. */
  void open(ColdObject owner, long taskId, InetSocketAddress address, boolean udp) {
    if (allowed.stream().noneMatch(destination -> destination.covers(address))) {
      if (!explained) {
        explained = true;
        LOG.info(
            "Refused the world a connection to {}, which is not in network.allow_outbound;"
                + " further refusals are not logged",
            Addresses.format(address));
      }
      fail(owner, taskId, ErrorCode.REFUSED);
      return;
    }
    if (switchboard.gate().enter(null) != null) {
      throw new ColdError(ErrorCode.SOCKET, "the server has all the connections that it may");
    }
    ChannelFuture connecting = transport.connect(address, udp);
    Channel channel = connecting.channel();
    channel.closeFuture().addListener(closed -> switchboard.gate().leave(null));
    Peer peer = new Peer(address, udp ? Protocol.UDP : Protocol.RAW, false);
    connecting.addListener(
        done -> {
          if (done.isSuccess()) {
            Link link = new Link(switchboard, channel, peer, made -> connect(made, owner, taskId));
            channel.pipeline().addLast(link.wire());
          } else {
            LingeringClose.abort(channel);
            fail(owner, taskId, errorFor(done.cause()));
          }
        });
  }

  private static void connect(Link link, ColdObject owner, long taskId) {
    link.reassign(owner);
    link.callConnect(Int.of(taskId));
  }

  private void fail(ColdObject owner, long taskId, ErrorCode error) {
    worldThread.execute(() -> switchboard.call(owner, FAILED, Int.of(taskId), error));
  }

  private static ErrorCode errorFor(Throwable cause) {
    if (cause instanceof ConnectTimeoutException) {
      return ErrorCode.TIMEOUT;
    }
    if (cause instanceof ConnectException) {
      return ErrorCode.REFUSED;
    }
    return cause instanceof SocketException ? ErrorCode.NET : ErrorCode.OTHER;
  }
}
