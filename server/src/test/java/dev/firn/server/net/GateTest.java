package dev.firn.server.net;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.InetAddress;
import java.time.Duration;
import org.junit.jupiter.api.Test;

class GateTest {
  private static final String SETTINGS =
      "[network]\nmax_connections_per_address = 1\nmax_failed_logins_per_address = 2";

  private long now;
  private final Gate gate = new Gate(TestWorld.read(SETTINGS).general().limits(), () -> now);

  @Test
  void countsAnIpv6NetworkAsOneAddress() {
    assertThat(gate.enter(Addresses.parse("2001:db8::1"))).isNull();
    assertThat(gate.enter(Addresses.parse("2001:db8::2"))).isEqualTo(Gate.CROWDED);
    assertThat(gate.enter(Addresses.parse("2001:db8:0:1::1"))).isNull();
    gate.leave(Addresses.parse("2001:db8::1"));
    assertThat(gate.enter(Addresses.parse("2001:db8::2"))).isNull();
  }

  @Test
  void aLockoutEndsByItself() {
    InetAddress guesser = Addresses.parse("192.0.2.1");
    gate.loginFailed(guesser);
    gate.loginFailed(guesser);
    assertThat(gate.enter(guesser)).isEqualTo(Gate.LOCKED_OUT);
    assertThat(gate.enter(Addresses.parse("192.0.2.2"))).isNull();
    now += Duration.ofMinutes(10).toNanos();
    assertThat(gate.enter(guesser)).isNull();
  }

  @Test
  void leavesLoopbackAlone() {
    InetAddress loopback = InetAddress.getLoopbackAddress();
    for (int i = 0; i < 3; i++) {
      gate.loginFailed(loopback);
      assertThat(gate.enter(loopback)).isNull();
    }
  }
}
