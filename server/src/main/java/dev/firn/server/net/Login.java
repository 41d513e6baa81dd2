package dev.firn.server.net;

import java.net.InetAddress;

/**
 * What the world has said of one connection's login. The server cannot tell by itself, so no limit
 * here touches a world that says nothing.
 */
final class Login {
  private enum State {
    UNREPORTED,
    EXPECTED,
    DONE
  }

  private final Switchboard switchboard;
  private final InetAddress address;
  private State state = State.UNREPORTED;
  private String name = "";
  private int failures;

  Login(Switchboard switchboard, InetAddress address) {
    this.switchboard = switchboard;
    this.address = address;
  }

  String name() {
    return name;
  }

  void expect() {
    become(State.EXPECTED, "");
  }

  void succeed(String player) {
    become(State.DONE, player);
  }

  void end() {
    become(State.UNREPORTED, "");
  }

  /** Counts a failure, and answers whether the connection may try again. */
  boolean fail() {
    failures++;
    switchboard.gate().loginFailed(address);
    return failures < switchboard.limits().failedLoginsPerConnection()
        && !switchboard.gate().isLockedOut(address);
  }

  /** A lockout also stops the connections that a guesser opened beforehand. */
  boolean isLockedOut() {
    return state == State.EXPECTED && switchboard.gate().isLockedOut(address);
  }

  boolean isOverdue(long idleNanos) {
    long limit = switchboard.limits().loginIdle().toNanos();
    return state == State.EXPECTED && limit > 0 && idleNanos > limit;
  }

  private void become(State next, String player) {
    switchboard.countPlayers((next == State.DONE ? 1 : 0) - (state == State.DONE ? 1 : 0));
    state = next;
    name = player;
  }
}
