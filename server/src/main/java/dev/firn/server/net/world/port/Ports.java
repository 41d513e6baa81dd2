package dev.firn.server.net.world.port;

import dev.firn.db.object.ColdObject;
import dev.firn.server.net.handover.AddressText;
import dev.firn.server.net.handover.Handover;
import dev.firn.server.net.socket.listen.BoundAddress;
import dev.firn.server.net.socket.listen.ListenerContext;
import dev.firn.server.net.world.connection.ConnectionTable;
import dev.firn.server.settings.ListenerSettings;
import dev.firn.server.settings.NetworkSettings;
import dev.firn.server.settings.Protocol;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Executor;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The ports that a world binds. Where they listen, and in what protocol, is the settings' choice.
 */
public final class Ports {
  private static final Logger LOG = LoggerFactory.getLogger(Ports.class);

  private final NetworkSettings settings;
  private final Executor worldThread;
  private final ConnectionTable table;
  private final ListenerContext context;
  private final Map<Integer, Port> tcp = new ConcurrentSkipListMap<>();
  private final List<BoundAddress> udp = new CopyOnWriteArrayList<>();

  public Ports(
      NetworkSettings settings,
      Executor worldThread,
      ConnectionTable table,
      ListenerContext context) {
    this.settings = settings;
    this.worldThread = worldThread;
    this.table = table;
    this.context = context;
  }

  /** Takes the addresses that the settings name, so that a port in use stops the start. */
  public void reserve() {
    settings.listeners().forEach(listener -> reserve(listener.worldPort()));
  }

  private Port reserve(int number) {
    Port port = tcp.get(number);
    if (port == null) {
      port = new Port(number, waysInto(number), table, context);
      port.reserve();
      tcp.put(number, port);
    }
    return port;
  }

  /** The listeners of a port: those that the settings give it, and its own number as raw bytes. */
  private List<ListenerSettings> waysInto(int number) {
    List<ListenerSettings> ways = new ArrayList<>();
    settings.listeners().stream().filter(way -> way.worldPort() == number).forEach(ways::add);
    ListenerSettings raw =
        ListenerSettings.implied(settings.general().address(), number, Protocol.RAW, number);
    if (number == 0 ? ways.isEmpty() : ways.stream().noneMatch(raw::clashesWith)) {
      ways.add(0, raw);
    }
    return ways;
  }

  public void bindTcp(ColdObject owner, int number, String askedAddress) {
    reserve(number).bind(owner, askedAddress);
  }

  public boolean unbind(int number) {
    Port port = tcp.get(number);
    if (port == null || !port.isBound()) {
      return false;
    }
    // Worlds often unbind a port only to bind it again, so its sockets outlast this slice.
    port.unbind();
    worldThread.execute(
        () -> {
          if (!port.isBound() && tcp.remove(number, port)) {
            port.close();
          }
        });
    return true;
  }

  /** As in Genesis, a UDP port is the connection of its owner, which gets no {@code connect}. */
  public void bindUdp(ColdObject owner, int number) {
    InetSocketAddress address = new InetSocketAddress(settings.general().address(), number);
    context.transport().listenUdp(address, handover -> openUdp(owner, number, handover));
  }

  private void openUdp(ColdObject owner, int number, Handover handover) {
    InetSocketAddress local = handover.peer().address();
    BoundAddress bound = new BoundAddress(local, Protocol.UDP, false, number);
    udp.add(bound);
    handover.whenClosed(() -> udp.remove(bound));
    table.receive(handover, made -> made.reassign(owner)).open();
    LOG.info("UDP: Listening on {}", AddressText.of(local));
  }

  /** From any thread. */
  public List<BoundAddress> addresses() {
    return Stream.concat(tcp.values().stream().flatMap(Port::addresses), udp.stream()).toList();
  }
}
