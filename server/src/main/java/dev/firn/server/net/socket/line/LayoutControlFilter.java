package dev.firn.server.net.socket.line;

import io.netty.buffer.ByteBuf;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelOutboundHandlerAdapter;
import io.netty.channel.ChannelPromise;

/**
 * Disarms the characters with which one player's text could reorder or break a line on another's
 * screen. Direction overrides and isolates become characters of no width, and the line and
 * paragraph separators a space.
 *
 * <p>Only the last of a character's three bytes changes, so it does not matter where writes cut the
 * text. Nothing is removed, as that could join what stood apart into a client's command, such as
 * MCP's {@code #$#}.
 */
public final class LayoutControlFilter extends ChannelOutboundHandlerAdapter {
  private static final byte FIRST_BYTE = (byte) 0xE2;

  /** The bytes so far of a character that may be one of them, or 0. */
  private int recent;

  @Override
  @SuppressWarnings("FutureReturnValueIgnored") // The promise has the outcome.
  public void write(ChannelHandlerContext context, Object message, ChannelPromise promise) {
    if (message instanceof ByteBuf text) {
      disarm(text);
    }
    context.write(message, promise);
  }

  private void disarm(ByteBuf text) {
    int end = text.writerIndex();
    for (int at = text.readerIndex(); at < end; at++) {
      if (recent == 0) {
        at = text.indexOf(at, end, FIRST_BYTE);
        if (at < 0) {
          return;
        }
      }
      byte b = text.getByte(at);
      recent = b == FIRST_BYTE ? b & 0xFF : recent << Byte.SIZE | (b & 0xFF);
      if (recent > 0xFFFF) {
        text.setByte(at, harmless(recent));
        recent = 0;
      }
    }
  }

  private static int harmless(int utf8) {
    return switch (utf8) {
      case 0xE280A8, 0xE280A9 -> 0xE28082; // U+2028 and U+2029 to an en space
      case 0xE280AA, 0xE280AB, 0xE280AC, 0xE280AD, 0xE280AE -> 0xE2808B; // to a zero-width space
      case 0xE281A6, 0xE281A7, 0xE281A8, 0xE281A9 -> 0xE281A0; // to a word joiner
      default -> utf8;
    };
  }
}
