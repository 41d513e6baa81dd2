package dev.firn.server.net.socket.telnet;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.firn.server.net.handover.ByteBudget;
import dev.firn.server.net.handover.ClientInfo;
import dev.firn.server.net.handover.Gmcp;
import dev.firn.server.net.handover.Signal;
import dev.firn.server.net.socket.line.EchoRequests;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import io.netty.channel.embedded.EmbeddedChannel;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Semaphore;

/** The telnet codec with no socket. Bytes are written as strings, one character a byte. */
final class Session {
  static final int LINE_BYTES = 100;

  static final String IAC = "\377";
  static final String WILL = IAC + "\373";
  static final String WONT = IAC + "\374";
  static final String DO = IAC + "\375";
  static final String DONT = IAC + "\376";
  static final String SB = IAC + "\372";
  static final String SE = IAC + "\360";
  static final String GA = IAC + "\371";
  static final String EL = IAC + "\370";
  static final String EC = IAC + "\367";
  static final String NOP = IAC + "\361";
  static final String END_OF_RECORD = IAC + "\357";
  static final String ECHO = "\001";
  static final String SGA = "\003";
  static final String TTYPE = "\030";
  static final String EOR = "\031";
  static final String NAWS = "\037";
  static final String CHARSET = "\052";
  static final String MSSP = "\106";
  static final String MCCP2 = "\126";
  static final String GMCP = "\311";

  final ServerStatus status = new ServerStatus(() -> 7);
  final List<String> lines = new ArrayList<>();
  final List<Gmcp> messages = new ArrayList<>();
  final EmbeddedChannel channel;
  final String offers;
  ClientInfo info = ClientInfo.UNKNOWN;

  Session() {
    this(new Semaphore(1));
  }

  Session(Semaphore compressors) {
    this(LINE_BYTES, new ByteBudget(Long.MAX_VALUE), compressors);
  }

  Session(int lineBytes, ByteBudget budget) {
    this(lineBytes, budget, new Semaphore(1));
  }

  private Session(int lineBytes, ByteBudget budget, Semaphore compressors) {
    channel =
        new EmbeddedChannel(
            new TelnetCodec(lineBytes, budget, status, compressors), new EchoRequests());
    status.set(Map.of("UPTIME", List.of("0")));
    channel.pipeline().fireUserEventTriggered(Signal.OPENED);
    offers = sent();
  }

  /** The bytes of some text in UTF-8. */
  static String utf8(String text) {
    return new String(text.getBytes(UTF_8), ISO_8859_1);
  }

  /** The client sends bytes, in one read. */
  Session type(String bytes) {
    channel.writeInbound(Unpooled.copiedBuffer(bytes, ISO_8859_1));
    for (Object next = channel.readInbound(); next != null; next = channel.readInbound()) {
      if (next instanceof byte[] line) {
        lines.add(new String(line, UTF_8));
      } else if (next instanceof Gmcp message) {
        messages.add(message);
      } else {
        info = (ClientInfo) next;
      }
    }
    return this;
  }

  /** The world sends bytes, a signal or a GMCP message. */
  Session world(Object output) {
    channel.writeOutbound(
        output instanceof String bytes ? Unpooled.copiedBuffer(bytes, ISO_8859_1) : output);
    return this;
  }

  /** What the client has been sent since the last call. */
  String sent() {
    StringBuilder bytes = new StringBuilder();
    for (ByteBuf next = channel.readOutbound(); next != null; next = channel.readOutbound()) {
      bytes.append(next.toString(ISO_8859_1));
      next.release();
    }
    return bytes.toString();
  }

  Session forgetSent() {
    sent();
    return this;
  }
}
