package dev.firn.server.console;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.SocketChannel;
import java.util.ArrayList;
import java.util.List;

/**
 * Requests and replies on a socket: a tag, a count, and that many strings, each after its length.
 * One thread may read while others write, which the streams of a channel would not allow.
 */
final class MessageStream implements Closeable {
  private static final int MAX_REQUEST_BYTES = 128 << 20;

  private final SocketChannel channel;

  MessageStream(SocketChannel channel) {
    this.channel = channel;
  }

  void write(Request request) throws IOException {
    write(request.kind().name(), request.words());
  }

  void write(Reply reply) throws IOException {
    write(reply.outcome().name(), reply.lines());
  }

  private synchronized void write(String tag, List<String> strings) throws IOException {
    writeString(tag);
    writeFully(ByteBuffer.allocate(Integer.BYTES).putInt(strings.size()).flip());
    for (String string : strings) {
      writeString(string);
    }
  }

  Request readRequest() throws IOException {
    return new Request(readTag(Request.Kind.class), readStrings(MAX_REQUEST_BYTES));
  }

  Reply readReply() throws IOException {
    return new Reply(readTag(Reply.Outcome.class), readStrings(Integer.MAX_VALUE));
  }

  @Override
  public void close() throws IOException {
    channel.close();
  }

  private void writeString(String string) throws IOException {
    byte[] bytes = string.getBytes(UTF_8);
    writeFully(
        ByteBuffer.allocate(Integer.BYTES + bytes.length).putInt(bytes.length).put(bytes).flip());
  }

  private void writeFully(ByteBuffer bytes) throws IOException {
    while (bytes.hasRemaining()) {
      channel.write(bytes);
    }
  }

  private <T extends Enum<T>> T readTag(Class<T> type) throws IOException {
    try {
      return Enum.valueOf(type, new String(readFully(readSize(64)).array(), UTF_8));
    } catch (IllegalArgumentException e) {
      throw new IOException("the other end is not this version of Firn", e);
    }
  }

  private List<String> readStrings(int maxBytes) throws IOException {
    List<String> strings = new ArrayList<>();
    int room = maxBytes;
    for (int left = readSize(room); left > 0; left--) {
      int size = readSize(room - Integer.BYTES);
      room -= Integer.BYTES + size;
      strings.add(new String(readFully(size).array(), UTF_8));
    }
    return strings;
  }

  private int readSize(int max) throws IOException {
    int size = readFully(Integer.BYTES).getInt(0);
    if (size < 0 || size > max) {
      throw new IOException("a message is too long");
    }
    return size;
  }

  private ByteBuffer readFully(int size) throws IOException {
    ByteBuffer bytes = ByteBuffer.allocate(size);
    while (bytes.hasRemaining()) {
      if (channel.read(bytes) < 0) {
        throw new EOFException("the other end hung up");
      }
    }
    return bytes;
  }
}
