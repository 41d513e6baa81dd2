package dev.firn.server.net.socket.telnet;

import static dev.firn.server.net.socket.telnet.Telnet.AYT;
import static dev.firn.server.net.socket.telnet.Telnet.CHARSET;
import static dev.firn.server.net.socket.telnet.Telnet.DO;
import static dev.firn.server.net.socket.telnet.Telnet.DONT;
import static dev.firn.server.net.socket.telnet.Telnet.EC;
import static dev.firn.server.net.socket.telnet.Telnet.EL;
import static dev.firn.server.net.socket.telnet.Telnet.IAC;
import static dev.firn.server.net.socket.telnet.Telnet.NAWS;
import static dev.firn.server.net.socket.telnet.Telnet.SB;
import static dev.firn.server.net.socket.telnet.Telnet.SE;
import static dev.firn.server.net.socket.telnet.Telnet.TTYPE;
import static dev.firn.server.net.socket.telnet.Telnet.WILL;
import static dev.firn.server.net.socket.telnet.Telnet.WONT;

import dev.firn.server.net.socket.line.BoundedBytes;
import dev.firn.server.net.socket.line.LineAssembler;

/**
 * Parts a client's stream into typing and negotiation. It takes one byte at a time and never looks
 * ahead, so it does not matter where reads cut the stream.
 */
final class TelnetParser {
  /** Hears everything but the typing. */
  interface Listener {
    void negotiation(int verb, int option);

    void subnegotiation(int option, byte[] payload);

    void areYouThere();
  }

  private enum State {
    DATA,
    COMMAND,
    OPTION,
    SUB_OPTION,
    SUB_DATA,
    SUB_COMMAND
  }

  private static final int NAWS_LENGTH = 4;

  private final LineAssembler typing;
  private final BoundedBytes payload;
  private final Listener listener;
  private State state = State.DATA;
  private int verb;
  private int option;
  private int lastPayloadByte;
  private boolean overflowed;

  TelnetParser(LineAssembler typing, BoundedBytes payload, Listener listener) {
    this.typing = typing;
    this.payload = payload;
    this.listener = listener;
  }

  /** Takes one byte, from 0 to 255. */
  void add(int b) {
    switch (state) {
      case DATA -> {
        if (b == IAC) {
          state = State.COMMAND;
        } else {
          typing.add(b);
        }
      }
      case COMMAND -> command(b);
      case OPTION -> {
        state = State.DATA;
        listener.negotiation(verb, b);
      }
      case SUB_OPTION -> {
        state = State.SUB_DATA;
        option = b;
      }
      case SUB_DATA -> subData(b);
      case SUB_COMMAND -> subCommand(b);
    }
  }

  /** Gives back the memory of whatever is unfinished. */
  void release() {
    typing.eraseLine();
    payload.clear();
  }

  private void command(int b) {
    state = State.DATA;
    switch (b) {
      case IAC -> typing.add(IAC);
      case EC -> typing.add('\b');
      case EL -> typing.eraseLine();
      case AYT -> listener.areYouThere();
      case SB -> state = State.SUB_OPTION;
      case WILL, WONT, DO, DONT -> {
        verb = b;
        state = State.OPTION;
      }
      default -> {} // NOP, the Data Mark of a Synch and the like mean nothing to a world.
    }
  }

  private void subData(int b) {
    if (b == IAC) {
      state = State.SUB_COMMAND;
    } else if (option == NAWS && payload.length() >= NAWS_LENGTH) {
      // The size is whole, so either its last 255 was not doubled and took the closing IAC for its
      // double, or there was no closing at all.
      endSubnegotiation();
      if (b != SE || lastPayloadByte != IAC) {
        typing.add(b);
      }
    } else if (b == '\n' && (overflowed || option == TTYPE || option == CHARSET)) {
      // This subnegotiation is never going to end; the next line can still work.
      abandonSubnegotiation();
    } else {
      addToPayload(b);
    }
  }

  private void subCommand(int b) {
    state = State.SUB_DATA;
    if (b == SE) {
      endSubnegotiation();
    } else if (b == IAC) {
      addToPayload(IAC);
    } else if (option == NAWS && payload.length() < NAWS_LENGTH - 1) {
      // Some clients do not double a size of 255.
      addToPayload(IAC);
      addToPayload(b);
    } else {
      abandonSubnegotiation();
      command(b);
    }
  }

  private void addToPayload(int b) {
    lastPayloadByte = b;
    if (!overflowed && !payload.add(b)) {
      overflowed = true;
      payload.clear();
    }
  }

  private void endSubnegotiation() {
    if (!overflowed) {
      listener.subnegotiation(option, payload.take(0));
    }
    abandonSubnegotiation();
  }

  private void abandonSubnegotiation() {
    payload.clear();
    overflowed = false;
    state = State.DATA;
  }
}
