package dev.firn.server.net;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.firn.db.value.ColdError;
import dev.firn.server.address.Addresses;
import dev.firn.server.address.Destination;
import dev.firn.server.net.handover.AddressText;
import dev.firn.server.net.world.outbound.NameResolver;
import dev.firn.server.toml.SettingsException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Nothing here opens a socket. */
class NetworkSettingsTest {
  private static List<String> listeners(String settings) {
    return TestWorld.read(settings).withGamePort(4000).listeners().stream()
        .map(way -> AddressText.of(way.address()) + " " + way.protocol() + " " + way.worldPort())
        .toList();
  }

  @Test
  void theGamePortSpeaksTelnetAndTheNextServesThePage() {
    assertThat(listeners(""))
        .containsExactly("127.0.0.1:4000 telnet 4000", "127.0.0.1:4001 web 4000");
    assertThat(listeners("network.web_client = false")).hasSize(1);
  }

  @Test
  void aListenerReplacesTheImpliedOneOnItsPort() {
    assertThat(listeners("[[listener]]\naddress = \"[::]:4001\"\nprotocol = \"raw\""))
        .containsExactly("127.0.0.1:4000 telnet 4000", "[::]:4001 raw 4000");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          [network]    | address = "localhost"       | must be a numeric address
          [network]    | allow_outbound = ["::1:25"] | holds "::1:25", but each entry must be
          [network]    | exempt_addresses = ["::/129"] | an address or a range
          [network]    | max_connections = 0         | max_connections
          [[listener]] | address = "127.0.0.1"       | must be a numeric address and a port
          [[listener]] | address = "127.0.0.1:65536" | must be a numeric address and a port
          """)
  void refusesAWrongValueWithItsLine(String table, String line, String message) {
    assertThatThrownBy(() -> TestWorld.read(table + "\n" + line))
        .isInstanceOf(SettingsException.class)
        .hasMessageStartingWith("firn.toml:2: ")
        .hasMessageContaining(message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          protocol = "ssh"          | must be "telnet", "web" or "raw"
          certificate = "a.pem"     | TLS needs a certificate and a key
          origins = ["example.org"] | a site, such as
          """)
  void refusesAWrongListener(String line, String message) {
    assertThatThrownBy(() -> TestWorld.read("[[listener]]\naddress = \"127.0.0.1:1\"\n" + line))
        .hasMessageStartingWith("firn.toml:3: ")
        .hasMessageContaining(message);
  }

  @ParameterizedTest
  @CsvSource({
    "192.0.2.1:25,        192.0.2.1:25,     true",
    "192.0.2.1:25,        192.0.2.1:26,     false",
    "192.0.2.0/25:*,      192.0.2.127:80,   true",
    "192.0.2.0/25:*,      192.0.2.128:80,   false",
    "0.0.0.0/0:*,         [2001:db8::1]:80, false",
    "[2001:db8::/32]:443, [2001:db8::1]:443, true"
  })
  void aDestinationCoversItsRangeAndPort(String allowed, String address, boolean covered) {
    assertThat(Destination.parse(allowed).covers(Addresses.parseWithPort(address)))
        .isEqualTo(covered);
  }

  @Test
  void knowsItsOwnNamesAndLooksUpNoOtherByDefault() {
    NameResolver names =
        new NameResolver(TestWorld.read("network.host_name = \"mud.test\"").general());
    assertThat(names.nameOf(null).join()).hasToString("mud.test");
    assertThat(names.nameOf("127.0.0.1").join()).hasToString("localhost");
    assertThat(names.addressOf("mud.test").join()).hasToString("127.0.0.1");
    // The empty name is one that even a look-up would answer without asking anyone.
    assertThatThrownBy(() -> names.addressOf(""))
        .isInstanceOf(ColdError.class)
        .hasMessageContaining("network.resolve_names is off");
    NameResolver allowed =
        new NameResolver(TestWorld.read("network.resolve_names = true").general());
    assertThat(allowed.addressOf("").join()).hasToString("127.0.0.1");
    allowed.close();
  }
}
