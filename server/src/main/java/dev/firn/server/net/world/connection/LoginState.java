package dev.firn.server.net.world.connection;

import java.net.InetAddress;

/**
 * What the world has said of one connection's login. The server cannot tell by itself, so no limit
 * here touches a world that says nothing.
 */
final class LoginState {
  private enum State {
    UNREPORTED,
    EXPECTED,
    DONE
  }

  private final ConnectionTable table;
  private final InetAddress address;
  private State state = State.UNREPORTED;
  private String name = "";
  private int failures;

  LoginState(ConnectionTable table, InetAddress address) {
    this.table = table;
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
    table.limiter().loginFailed(address);
    return failures < table.limits().failedLoginsPerConnection()
        && !table.limiter().isLockedOut(address);
  }

  /** A lockout also stops the connections that a guesser opened beforehand. */
  boolean isLockedOut() {
    return state == State.EXPECTED && table.limiter().isLockedOut(address);
  }

  boolean isOverdue(long idleNanos) {
    long limit = table.limits().loginIdle().toNanos();
    return state == State.EXPECTED && limit > 0 && idleNanos > limit;
  }

  private void become(State next, String player) {
    table.countPlayers((next == State.DONE ? 1 : 0) - (state == State.DONE ? 1 : 0));
    state = next;
    name = player;
  }
}
