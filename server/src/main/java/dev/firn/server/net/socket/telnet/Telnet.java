package dev.firn.server.net.socket.telnet;

/** The protocol's numbers. */
final class Telnet {
  static final int IAC = 255;
  static final int DONT = 254;
  static final int DO = 253;
  static final int WONT = 252;
  static final int WILL = 251;
  static final int SB = 250;
  static final int GA = 249;
  static final int EL = 248;
  static final int EC = 247;
  static final int AYT = 246;
  static final int SE = 240;
  static final int END_OF_RECORD = 239;

  static final int ECHO = 1;
  static final int SGA = 3;
  static final int TTYPE = 24;
  static final int EOR = 25;
  static final int NAWS = 31;
  static final int CHARSET = 42;
  static final int MSSP = 70;
  static final int MCCP2 = 86;
  static final int GMCP = 201;

  private Telnet() {}
}
