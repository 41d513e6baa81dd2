package dev.firn.server.settings;

import dev.firn.server.address.AddressRange;
import dev.firn.server.toml.Section;
import java.time.Duration;
import java.util.List;

/** How much clients may ask of the server. The {@code [network]} table documents each limit. */
public record NetworkLimits(
    int connections,
    int connectionsPerAddress,
    int compressedConnections,
    int failedLoginsPerConnection,
    int failedLoginsPerAddress,
    Duration lockout,
    List<AddressRange> exempt,
    Duration loginIdle,
    int lineBytes,
    int inputBytes,
    int totalInputBytes,
    int outputBytes,
    int totalOutputBytes,
    Duration stalledReader) {
  private static final int KIB = 1024;
  private static final int MIB = KIB * KIB;
  private static final int MOST = Integer.MAX_VALUE;

  static NetworkLimits read(Section network) {
    return new NetworkLimits(
        network.integer("max_connections", 20_000, 1, MOST),
        network.integer("max_connections_per_address", 100, 1, MOST),
        network.integer("max_compressed_connections", 2000, 0, MOST),
        network.integer("max_failed_logins_per_connection", 5, 1, MOST),
        network.integer("max_failed_logins_per_address", 20, 1, MOST),
        network.seconds("lockout_seconds", Duration.ofMinutes(10)),
        SettingLists.ranges(network, "exempt_addresses", List.of("127.0.0.0/8", "::1")),
        network.seconds("login_idle_seconds", Duration.ofMinutes(5)),
        network.integer("max_line_bytes", 64 * KIB, 80, 16 * MIB),
        network.integer("max_queued_input_bytes", 64 * KIB, KIB, MOST),
        network.integer("max_total_queued_input_bytes", 64 * MIB, KIB, MOST),
        network.integer("max_queued_output_bytes", 16 * MIB, KIB, MOST / 2),
        network.integer("max_total_queued_output_bytes", 128 * MIB, KIB, MOST),
        network.seconds("stalled_reader_seconds", Duration.ofSeconds(10)));
  }
}
