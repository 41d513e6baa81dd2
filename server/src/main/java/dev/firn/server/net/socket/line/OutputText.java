package dev.firn.server.net.socket.line;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.netty.buffer.ByteBuf;
import java.util.Arrays;

/** Decodes a world's output, which may break off in the middle of a character and go on later. */
public final class OutputText {
  private byte[] unfinished = {};

  /** Reads all of {@code output} and answers the whole characters so far. */
  public String decode(ByteBuf output) {
    byte[] bytes = Arrays.copyOf(unfinished, unfinished.length + output.readableBytes());
    output.readBytes(bytes, unfinished.length, output.readableBytes());
    int whole = wholeLength(bytes);
    unfinished = Arrays.copyOfRange(bytes, whole, bytes.length);
    return new String(bytes, 0, whole, UTF_8);
  }

  private static int wholeLength(byte[] bytes) {
    for (int back = 1; back <= Math.min(3, bytes.length); back++) {
      // A first byte starts with as many one bits as its character has bytes; the others with one.
      int ones = Integer.numberOfLeadingZeros(~bytes[bytes.length - back] & 0xFF) - 24;
      if (ones != 1) {
        return ones > back && ones <= 4 ? bytes.length - back : bytes.length;
      }
    }
    return bytes.length;
  }
}
