package dev.firn.server.net;

import static org.assertj.core.api.Assertions.assertThat;

import dev.firn.server.address.Addresses;
import dev.firn.server.net.handover.ConnectionLimiter;
import java.net.InetAddress;
import java.time.Duration;
import org.junit.jupiter.api.Test;

class ConnectionLimiterTest {
  private static final String SETTINGS =
      "[network]\nmax_connections_per_address = 1\nmax_failed_logins_per_address = 2";

  private long now;
  private final ConnectionLimiter limiter =
      new ConnectionLimiter(TestWorld.read(SETTINGS).general().limits(), () -> now);

  @Test
  void countsAnIpv6NetworkAsOneAddress() {
    assertThat(limiter.enter(Addresses.parse("2001:db8::1"))).isNull();
    assertThat(limiter.enter(Addresses.parse("2001:db8::2"))).isEqualTo(ConnectionLimiter.CROWDED);
    assertThat(limiter.enter(Addresses.parse("2001:db8:0:1::1"))).isNull();
    limiter.leave(Addresses.parse("2001:db8::1"));
    assertThat(limiter.enter(Addresses.parse("2001:db8::2"))).isNull();
  }

  @Test
  void aLockoutEndsByItself() {
    InetAddress guesser = Addresses.parse("192.0.2.1");
    limiter.loginFailed(guesser);
    limiter.loginFailed(guesser);
    assertThat(limiter.enter(guesser)).isEqualTo(ConnectionLimiter.LOCKED_OUT);
    assertThat(limiter.enter(Addresses.parse("192.0.2.2"))).isNull();
    now += Duration.ofMinutes(10).toNanos();
    assertThat(limiter.enter(guesser)).isNull();
  }

  @Test
  void leavesLoopbackAlone() {
    InetAddress loopback = InetAddress.getLoopbackAddress();
    for (int i = 0; i < 3; i++) {
      limiter.loginFailed(loopback);
      assertThat(limiter.enter(loopback)).isNull();
    }
  }
}
