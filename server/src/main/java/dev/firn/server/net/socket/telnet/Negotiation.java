package dev.firn.server.net.socket.telnet;

import static dev.firn.server.net.socket.telnet.Telnet.CHARSET;
import static dev.firn.server.net.socket.telnet.Telnet.DO;
import static dev.firn.server.net.socket.telnet.Telnet.DONT;
import static dev.firn.server.net.socket.telnet.Telnet.ECHO;
import static dev.firn.server.net.socket.telnet.Telnet.END_OF_RECORD;
import static dev.firn.server.net.socket.telnet.Telnet.EOR;
import static dev.firn.server.net.socket.telnet.Telnet.GA;
import static dev.firn.server.net.socket.telnet.Telnet.GMCP;
import static dev.firn.server.net.socket.telnet.Telnet.MCCP2;
import static dev.firn.server.net.socket.telnet.Telnet.MSSP;
import static dev.firn.server.net.socket.telnet.Telnet.NAWS;
import static dev.firn.server.net.socket.telnet.Telnet.SGA;
import static dev.firn.server.net.socket.telnet.Telnet.TTYPE;
import static dev.firn.server.net.socket.telnet.Telnet.WILL;
import static dev.firn.server.net.socket.telnet.Telnet.WONT;
import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.firn.server.net.handover.ClientInfo;
import dev.firn.server.net.handover.Gmcp;
import dev.firn.server.net.socket.line.LineAssembler;
import dev.firn.server.net.socket.line.TypedText;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.util.function.Consumer;

/** What each option means, and what the client has told of itself through them. */
final class Negotiation implements TelnetParser.Listener {
  private static final int[] OURS = {ECHO, SGA, EOR, CHARSET, MSSP, MCCP2, GMCP};
  private static final int[] THEIRS = {SGA, TTYPE, NAWS, CHARSET};
  private static final byte TTYPE_IS = 0;
  private static final byte TTYPE_SEND = 1;

  /** A client may restart compression after an error, but each start is costly. */
  private static final int MOST_COMPRESSION_STARTS = 8;

  private final TelnetWriter writer;
  private final LineAssembler typing;
  private final ServerStatus status;
  private final Consumer<Object> world;
  private final OptionSide us = new OptionSide(OURS, this::isAgreeable, new OurSide());
  private final OptionSide them = new OptionSide(THEIRS, option -> true, new TheirSide());
  private final TerminalTypes types = new TerminalTypes();
  private ClientInfo told = ClientInfo.UNKNOWN;
  private int width;
  private int height;
  private boolean hiding;

  /** Our request for a charset awaits its answer. */
  private boolean charsetOffered;

  private boolean statusSent;
  private int compressionStarts;

  /** {@code world} gets each {@link Gmcp} message, and a {@link ClientInfo} at each change. */
  Negotiation(
      TelnetWriter writer, LineAssembler typing, ServerStatus status, Consumer<Object> world) {
    this.writer = writer;
    this.typing = typing;
    this.status = status;
    this.world = world;
  }

  /** SGA is granted but never offered: with ECHO it puts a plain telnet in character mode. */
  void open() {
    them.enable(TTYPE);
    them.enable(NAWS);
    for (int option : new int[] {EOR, CHARSET, MSSP, MCCP2, GMCP}) {
      us.enable(option);
    }
  }

  /** Telnet hides input by a promise to echo it that the server then does not keep. */
  void hideInput(boolean hide) {
    hiding = hide;
    if (hide) {
      us.enable(ECHO);
    } else {
      us.disable(ECHO);
    }
  }

  boolean isInputHidden() {
    return us.isEnabled(ECHO);
  }

  void markPrompt() {
    if (us.isEnabled(EOR)) {
      writer.command(END_OF_RECORD);
    } else if (!us.isEnabled(SGA)) {
      writer.command(GA);
    }
  }

  void send(Gmcp message) {
    if (us.isEnabled(GMCP)) {
      writer.subnegotiation(GMCP, message.encode());
    }
  }

  @Override
  public void negotiation(int verb, int option) {
    OptionSide side = verb == DO || verb == DONT ? us : them;
    if (verb == DO || verb == WILL) {
      side.receivedYes(option);
    } else {
      side.receivedNo(option);
    }
    tellWorld();
  }

  /** Clients often speak of an option before they have agreed to it, so all are heard anyway. */
  @Override
  public void subnegotiation(int option, byte[] payload) {
    if (payload.length == 0) {
      return;
    }
    switch (option) {
      case NAWS -> windowSize(ByteBuffer.wrap(payload));
      case TTYPE -> terminalType(payload[0], afterKind(payload));
      case CHARSET -> charset(payload[0], afterKind(payload));
      case GMCP -> {
        Gmcp message = Gmcp.decode(payload);
        if (message != null) {
          world.accept(message);
        }
      }
      default -> {}
    }
    tellWorld();
  }

  @Override
  public void areYouThere() {
    writer.text("\r\n[Yes]\r\n");
  }

  private static String afterKind(byte[] payload) {
    return new String(payload, 1, payload.length - 1, ISO_8859_1);
  }

  private void windowSize(ByteBuffer size) {
    if (size.remaining() == 2 * Character.BYTES) {
      width = size.getChar();
      height = size.getChar();
    }
  }

  private void terminalType(int kind, String name) {
    if (kind == TTYPE_IS && types.add(TypedText.clean(name)) && them.isEnabled(TTYPE)) {
      askTerminalType();
    }
  }

  private void askTerminalType() {
    writer.subnegotiation(TTYPE, new byte[] {TTYPE_SEND});
  }

  private void charset(int kind, String text) {
    if (kind == Charsets.REQUEST) {
      // When two requests cross, RFC 2066 has the server refuse and the client answer.
      String name = charsetOffered ? null : Charsets.choose(text);
      if (name == null) {
        writer.subnegotiation(CHARSET, Charsets.message(Charsets.REJECTED, ""));
      } else {
        writer.subnegotiation(CHARSET, Charsets.message(Charsets.ACCEPTED, name));
        use(name);
      }
    } else if (kind == Charsets.TABLE) {
      charsetOffered = false;
      writer.subnegotiation(CHARSET, Charsets.message(Charsets.TABLE_REJECTED, ""));
    } else if (kind == Charsets.ACCEPTED && charsetOffered) {
      charsetOffered = false;
      use(text);
    } else if (kind == Charsets.REJECTED) {
      charsetOffered = false;
    }
  }

  private void use(String name) {
    Charset charset = Charsets.named(name);
    if (charset != null) {
      writer.charset(charset);
      typing.charset(charset);
    }
  }

  private void compress() {
    compressionStarts++;
    if (!writer.startCompressing()) {
      us.disable(MCCP2);
    }
  }

  private boolean isAgreeable(int option) {
    return option == MCCP2 ? compressionStarts < MOST_COMPRESSION_STARTS : option != ECHO || hiding;
  }

  private void tellWorld() {
    ClientInfo info =
        new ClientInfo(
            width,
            height,
            types.client(),
            types.terminal(),
            types.colors(),
            writer.charset().name(),
            types.isScreenReader(),
            us.isEnabled(GMCP),
            us.isEnabled(MCCP2));
    if (!info.equals(told)) {
      told = info;
      world.accept(info);
    }
  }

  private final class OurSide implements OptionSide.Listener {
    @Override
    public void send(int option, boolean enable) {
      writer.negotiation(enable ? WILL : WONT, option);
    }

    @Override
    public void changed(int option, boolean enabled) {
      if (option == MCCP2 && enabled) {
        compress();
      } else if (option == MCCP2) {
        writer.stopCompressing();
      } else if (option == MSSP && enabled && !statusSent) {
        // Six bytes ask for kilobytes, so they are answered once.
        statusSent = true;
        writer.subnegotiation(MSSP, status.encode());
      } else if (option == CHARSET) {
        charsetOffered = enabled;
        if (enabled) {
          writer.subnegotiation(CHARSET, Charsets.offer());
        }
      }
    }
  }

  private final class TheirSide implements OptionSide.Listener {
    @Override
    public void send(int option, boolean enable) {
      writer.negotiation(enable ? DO : DONT, option);
    }

    @Override
    public void changed(int option, boolean enabled) {
      if (option == TTYPE && enabled) {
        askTerminalType();
      }
    }
  }
}
