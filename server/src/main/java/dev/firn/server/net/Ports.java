package dev.firn.server.net;

import dev.firn.db.object.ColdObject;
import io.netty.channel.Channel;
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
final class Ports {
  private static final Logger LOG = LoggerFactory.getLogger(Ports.class);

  private final NetworkSettings settings;
  private final Executor worldThread;
  private final Switchboard switchboard;
  private final Transport transport;
  private final Map<Integer, Port> tcp = new ConcurrentSkipListMap<>();
  private final List<BoundAddress> udp = new CopyOnWriteArrayList<>();

  Ports(
      NetworkSettings settings,
      Executor worldThread,
      Switchboard switchboard,
      Transport transport) {
    this.settings = settings;
    this.worldThread = worldThread;
    this.switchboard = switchboard;
    this.transport = transport;
  }

  /** Takes the addresses that the settings name, so that a port in use stops the start. */
  void reserve() {
    settings.listeners().forEach(listener -> reserve(listener.worldPort()));
  }

  private Port reserve(int number) {
    Port port = tcp.get(number);
    if (port == null) {
      port = new Port(number, waysInto(number), switchboard, transport);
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

  void bindTcp(ColdObject owner, int number, String askedAddress) {
    reserve(number).bind(owner, askedAddress);
  }

  boolean unbind(int number) {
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
  void bindUdp(ColdObject owner, int number) {
    Channel channel =
        transport.listenUdp(new InetSocketAddress(settings.general().address(), number));
    InetSocketAddress local = (InetSocketAddress) channel.localAddress();
    BoundAddress bound = new BoundAddress(local, Protocol.UDP, false, number);
    udp.add(bound);
    channel.closeFuture().addListener(closed -> udp.remove(bound));
    Peer peer = new Peer(local, Protocol.UDP, false);
    Link link = new Link(switchboard, channel, peer, made -> made.reassign(owner));
    link.open();
    channel.eventLoop().execute(() -> channel.pipeline().addLast(link.wire()));
    LOG.info("UDP: Listening on {}", Addresses.format(local));
  }

  /** From any thread. */
  List<BoundAddress> addresses() {
    return Stream.concat(tcp.values().stream().flatMap(Port::addresses), udp.stream()).toList();
  }
}
