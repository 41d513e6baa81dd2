package dev.firn.server.net;

import dev.firn.builtins.net.Connection;
import dev.firn.builtins.net.Sockets;
import dev.firn.db.object.ColdObject;
import dev.firn.db.value.ColdError;
import dev.firn.db.value.ErrorCode;
import dev.firn.db.value.Text;
import dev.firn.server.address.Addresses;
import dev.firn.server.loop.WorldThread;
import dev.firn.server.net.handover.SharedLimits;
import dev.firn.server.net.socket.listen.BoundAddress;
import dev.firn.server.net.socket.listen.ListenerContext;
import dev.firn.server.net.socket.telnet.ServerStatus;
import dev.firn.server.net.socket.transport.NetworkException;
import dev.firn.server.net.socket.transport.Transport;
import dev.firn.server.net.world.connection.ConnectionInfo;
import dev.firn.server.net.world.connection.ConnectionTable;
import dev.firn.server.net.world.outbound.NameResolver;
import dev.firn.server.net.world.outbound.OutboundConnections;
import dev.firn.server.net.world.port.Ports;
import dev.firn.server.settings.NetworkSettings;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/** The sockets of one world, and the parts on both threads that serve them. */
public final class Network implements AutoCloseable {
  private static final long SWEEP_MILLIS = 500;

  private final Transport transport;
  private final ServerStatus status;
  private final AtomicBoolean closed = new AtomicBoolean();
  private final ConnectionTable table;
  private final Ports ports;
  private final OutboundConnections outbound;
  private final NameResolver resolver;

  /**
   * Takes the addresses of the listeners in the settings, which serve once the world binds the
   * ports they feed.
   *
   * @throws NetworkException if one of them cannot be had
   */
  public Network(WorldThread loop, NetworkSettings settings) {
    SharedLimits limits = new SharedLimits(settings.general().limits());
    transport = new Transport(limits);
    table = new ConnectionTable(loop, limits);
    status = new ServerStatus(table::playerCount);
    ListenerContext context =
        new ListenerContext(transport, limits, status, settings.general().hostName());
    ports = new Ports(settings, loop, table, context);
    outbound = new OutboundConnections(settings.general().outbound(), loop, table, transport);
    resolver = new NameResolver(settings.general());
    try {
      ports.reserve();
    } catch (NetworkException e) {
      transport.close();
      throw e;
    }
    loop.engine().provide(Sockets.class, new WorldSockets());
    transport.every(SWEEP_MILLIS, () -> loop.execute(table::sweep));
  }

  /** The sockets that are listening, by world port. From any thread. */
  public List<BoundAddress> boundAddresses() {
    return ports.addresses();
  }

  /** The connections, oldest first. On the world thread. */
  public List<ConnectionInfo> connections() {
    return table.connections();
  }

  /** From any thread. */
  public int connectionCount() {
    return table.connectionCount();
  }

  /** How often {@code parse} has been called. From any thread. */
  public long commandCount() {
    return table.commandCount();
  }

  /** As {@link #close()}, but first tells every player why, without waiting for a commit. */
  public void close(String lastWords) {
    if (!closed.get()) {
      table.tellPlayersNow(lastWords);
    }
    close();
  }

  /**
   * Sends what output has been released and closes every socket. Call it after the loop has ended:
   * as in Genesis, the world hears of none of this.
   */
  @Override
  public void close() {
    if (closed.compareAndSet(false, true)) {
      resolver.close();
      transport.close();
    }
  }

  /** The network as the builtins see it. */
  private final class WorldSockets implements Sockets {
    @Override
    public void bindTcp(ColdObject owner, int port, @Nullable String address) {
      bind(address, () -> ports.bindTcp(owner, port, address == null ? "" : address));
    }

    @Override
    public void bindUdp(ColdObject owner, int port, @Nullable String address) {
      bind(address, () -> ports.bindUdp(owner, port));
    }

    private void bind(@Nullable String address, Runnable binding) {
      if (address != null) {
        Addresses.require(address);
      }
      try {
        binding.run();
      } catch (NetworkException e) {
        throw new ColdError(ErrorCode.BIND, String.valueOf(e.getMessage()));
      }
    }

    @Override
    public boolean unbind(int port) {
      return ports.unbind(port);
    }

    @Override
    public void open(ColdObject owner, long taskId, String address, int port, boolean udp) {
      outbound.open(owner, taskId, new InetSocketAddress(Addresses.require(address), port), udp);
    }

    @Override
    public @Nullable Connection connectionOf(ColdObject object) {
      return table.heldBy(object);
    }

    @Override
    public void describeServer(Map<String, List<String>> variables) {
      status.set(variables);
    }

    @Override
    public CompletableFuture<Text> nameOf(@Nullable String address) {
      return resolver.nameOf(address);
    }

    @Override
    public CompletableFuture<Text> addressOf(@Nullable String name) {
      return resolver.addressOf(name);
    }
  }
}
