package dev.firn.server.net.socket.telnet;

import static dev.firn.server.net.socket.telnet.Telnet.IAC;
import static dev.firn.server.net.socket.telnet.Telnet.MCCP2;
import static dev.firn.server.net.socket.telnet.Telnet.SB;
import static dev.firn.server.net.socket.telnet.Telnet.SE;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.firn.server.net.socket.line.OutputText;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import java.nio.charset.Charset;
import java.util.concurrent.Semaphore;
import java.util.zip.Deflater;
import org.jspecify.annotations.Nullable;

/** Gathers text and commands as telnet spells them, compressed while MCCP2 is on. */
final class TelnetWriter {
  private static final int DEFLATE_STEP = 512;

  private final OutputText decoder = new OutputText();
  private final Semaphore compressors;
  private Charset charset = UTF_8;
  private boolean afterReturn;
  private @Nullable ByteBuf gathered;
  private @Nullable Deflater deflater;

  /** Where the part of {@code gathered} begins that has yet to pass through the deflater. */
  private int fresh;

  TelnetWriter(Semaphore compressors) {
    this.compressors = compressors;
  }

  Charset charset() {
    return charset;
  }

  void charset(Charset negotiated) {
    charset = negotiated;
  }

  void text(String text) {
    text(Unpooled.wrappedBuffer(text.getBytes(UTF_8)));
  }

  /** Adds UTF-8 text. A bare LF becomes CR LF, a bare CR becomes CR NUL, and a 255 is doubled. */
  void text(ByteBuf utf8) {
    byte[] bytes =
        charset.equals(UTF_8) ? ByteBufUtil.getBytes(utf8) : decoder.decode(utf8).getBytes(charset);
    ByteBuf out = gathered(bytes.length);
    int copied = 0;
    for (int at = 0; at < bytes.length; at++) {
      byte b = bytes[at];
      if (afterReturn && b != '\n' && b != 0) {
        out.writeBytes(bytes, copied, at - copied).writeByte(0);
        copied = at;
      }
      if (b == (byte) IAC || (b == '\n' && !afterReturn)) {
        out.writeBytes(bytes, copied, at - copied).writeByte(b == '\n' ? '\r' : IAC);
        copied = at;
      }
      afterReturn = b == '\r';
    }
    out.writeBytes(bytes, copied, bytes.length - copied);
  }

  void command(int command) {
    gathered(2).writeByte(IAC).writeByte(command);
  }

  void negotiation(int verb, int option) {
    gathered(3).writeByte(IAC).writeByte(verb).writeByte(option);
  }

  void subnegotiation(int option, byte[] payload) {
    negotiation(SB, option);
    ByteBuf out = gathered(payload.length);
    for (byte b : payload) {
      if (b == (byte) IAC) {
        out.writeByte(IAC);
      }
      out.writeByte(b);
    }
    command(SE);
  }

  /** Answers false, and sends nothing, if every compressor is taken. */
  boolean startCompressing() {
    if (!compressors.tryAcquire()) {
      return false;
    }
    subnegotiation(MCCP2, new byte[0]);
    fresh = gathered(0).writerIndex();
    deflater = new Deflater(Deflater.BEST_SPEED);
    return true;
  }

  /** Ends the compressed stream, if there is one, as the client needs to go back to plain bytes. */
  void stopCompressing() {
    if (deflater != null) {
      deflater.finish();
      deflateFresh(deflater);
      deflater.end();
      deflater = null;
      compressors.release();
    }
  }

  boolean isEmpty() {
    return gathered == null;
  }

  /** All that has been added, flushed so that the client can read it without waiting for more. */
  ByteBuf take() {
    ByteBuf out = gathered(0);
    if (deflater != null) {
      deflateFresh(deflater);
    }
    gathered = null;
    fresh = 0;
    return out;
  }

  private void deflateFresh(Deflater stream) {
    ByteBuf out = gathered(0);
    stream.setInput(ByteBufUtil.getBytes(out, fresh, out.writerIndex() - fresh));
    out.writerIndex(fresh);
    do {
      out.ensureWritable(DEFLATE_STEP);
      int at = out.writerIndex();
      int length = stream.deflate(out.array(), at, out.writableBytes(), Deflater.SYNC_FLUSH);
      out.writerIndex(at + length);
    } while (!out.isWritable());
    fresh = out.writerIndex();
  }

  private ByteBuf gathered(int room) {
    if (gathered == null) {
      gathered = Unpooled.buffer(room);
    }
    return gathered;
  }
}
