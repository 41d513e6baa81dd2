package dev.firn.server.net.socket.line;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.util.function.Consumer;

/**
 * Makes lines for the world out of typed bytes: each is clean UTF-8 and ends in CR LF. Nothing is
 * decoded before the line is whole, so it does not matter where reads cut the stream.
 */
public final class LineAssembler {
  /** What a player is told of a line that is discarded. */
  public static final String TOO_LONG = "That line is too long, and was discarded.\r\n";

  private final BoundedBytes line;
  private final Consumer<byte[]> lines;
  private final Runnable tooLong;
  private Charset charset = UTF_8;
  private boolean printableAscii = true;
  private boolean afterReturn;
  private boolean discarding;

  /** {@code tooLong} runs once for each line that outgrows {@code line}. */
  public LineAssembler(BoundedBytes line, Consumer<byte[]> lines, Runnable tooLong) {
    this.line = line;
    this.lines = lines;
    this.tooLong = tooLong;
  }

  public void charset(Charset negotiated) {
    charset = negotiated;
  }

  /** Takes one byte, from 0 to 255. */
  public void add(int b) {
    // CR ends a line at once, as nothing need follow it; an LF that does is part of the same end.
    boolean sameEnd = afterReturn && b == '\n';
    afterReturn = b == '\r';
    if (b == 0 || sameEnd) {
      return;
    }
    if (b == '\r' || b == '\n') {
      endLine();
    } else if (!discarding) {
      printableAscii &= b >= ' ' && b <= '~';
      if (!line.add(b)) {
        discardLine();
        tooLong.run();
      }
    }
  }

  /** Forgets what has been typed on this line. */
  public void eraseLine() {
    line.clear();
    printableAscii = true;
    discarding = false;
  }

  /** Forgets this line, and the rest of it still to come. */
  public void discardLine() {
    eraseLine();
    discarding = true;
  }

  private void endLine() {
    if (!discarding) {
      lines.accept(printableAscii ? takeAsItIs() : takeCleaned());
    }
    eraseLine();
  }

  private byte[] takeAsItIs() {
    byte[] bytes = line.take(2);
    bytes[bytes.length - 2] = '\r';
    bytes[bytes.length - 1] = '\n';
    return bytes;
  }

  private byte[] takeCleaned() {
    return (TypedText.clean(decode(line.take(0))) + "\r\n").getBytes(UTF_8);
  }

  private String decode(byte[] bytes) {
    try {
      return charset.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
    } catch (CharacterCodingException e) {
      return new String(bytes, Charset.forName("windows-1252"));
    }
  }
}
