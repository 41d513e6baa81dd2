package dev.firn.server.settings;

import dev.firn.server.address.Addresses;
import dev.firn.server.address.Destination;
import dev.firn.server.toml.Section;
import java.net.InetAddress;
import java.util.ArrayList;
import java.util.List;

/** The {@code [network]} table and the {@code [[listener]]}s. The defaults reach only loopback. */
public final class NetworkSettings {
  public static final NetworkSettings DEFAULT = read(Section.empty());

  /** The {@code [network]} table. */
  public record General(
      InetAddress address,
      String hostName,
      boolean webClient,
      List<Destination> outbound,
      boolean resolveNames,
      NetworkLimits limits) {}

  private final General general;
  private final List<ListenerSettings> listeners;

  private NetworkSettings(General general, List<ListenerSettings> listeners) {
    this.general = general;
    this.listeners = List.copyOf(listeners);
  }

  /** Reads both from the top level of a settings file. */
  public static NetworkSettings read(Section root) {
    Section network = root.section("network");
    InetAddress address = Addresses.parse(network.string("address", "127.0.0.1"));
    if (address == null) {
      throw network.error("address", "must be a numeric address, such as \"0.0.0.0\" or \"::\"");
    }
    String hostName = network.string("host_name", "localhost");
    if (hostName.isEmpty() || !hostName.chars().allMatch(c -> c > ' ' && c < 0x7F)) {
      throw network.error("host_name", "must be a host name, such as \"mud.example.org\"");
    }
    General general =
        new General(
            address,
            hostName,
            network.bool("web_client", true),
            SettingLists.read(
                network,
                "allow_outbound",
                List.of(),
                Destination::parse,
                "a numeric address or range and a port, such as \"[::1]:25\" or \"10.0.0.0/8:*\""),
            network.bool("resolve_names", false),
            NetworkLimits.read(network));
    return new NetworkSettings(
        general, root.sections("listener").stream().map(ListenerSettings::read).toList());
  }

  /**
   * These settings for a world that serves players on {@code port}: that port speaks telnet, the
   * next one serves the web client, and listeners that name no world port feed it.
   */
  public NetworkSettings withGamePort(int port) {
    List<ListenerSettings> all = new ArrayList<>();
    all.add(ListenerSettings.implied(general.address, port, Protocol.TELNET, port));
    if (general.webClient && port < Addresses.MAX_PORT) {
      int next = port == 0 ? 0 : port + 1;
      all.add(ListenerSettings.implied(general.address, next, Protocol.WEB, port));
    }
    all.removeIf(implied -> listeners.stream().anyMatch(implied::clashesWith));
    listeners.forEach(listener -> all.add(listener.withDefaultWorldPort(port)));
    return new NetworkSettings(general, all);
  }

  public General general() {
    return general;
  }

  public List<ListenerSettings> listeners() {
    return listeners;
  }
}
