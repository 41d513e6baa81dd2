package dev.firn.server.settings;

import java.util.Locale;

/** What stands between a socket and the world. */
public enum Protocol {
  /** Nothing: bytes pass as they are, as in Genesis. */
  RAW,
  TELNET,
  /** The web client's page and its WebSocket. */
  WEB,
  UDP;

  /** Whether a person reads the output, so that the server may add a line of its own to it. */
  public boolean isForPlayers() {
    return this == TELNET || this == WEB;
  }

  /** The name as settings, logs and ColdC spell it. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
