package dev.firn.builtins.file;

import dev.firn.db.folder.Folders;
import dev.firn.db.value.ColdError;
import dev.firn.db.value.ErrorCode;
import dev.firn.db.value.Limits;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * A file that an object holds open. As in C, the end is noticed only by a read that runs into it.
 * Nothing is buffered, so what was written survives a crash of the server.
 */
final class OpenFile {
  private static final int CHUNK = 512;
  private static final int MAX_BYTES_PER_CHARACTER = 4;

  private final FileChannel channel;
  private final OpenMode mode;
  private String name;
  private long position;
  private boolean atEnd;

  OpenFile(String name, Path path, OpenMode mode) throws IOException {
    this.name = name;
    this.mode = mode;
    boolean isNew = !Files.exists(path);
    this.channel = FileChannel.open(path, mode.options());
    if (isNew) {
      Folders.handToOwner(path);
    }
  }

  String name() {
    return name;
  }

  void renamed(String newName) {
    name = newName;
  }

  OpenMode mode() {
    return mode;
  }

  boolean atEnd() {
    return atEnd;
  }

  byte[] readBlock(long wanted, Limits limits) throws IOException {
    if (atEnd) {
      throw endOfFile();
    }
    long length = Math.min(wanted, Math.max(0, channel.size() - position));
    limits.checkBuffer(length);
    ByteBuffer block = ByteBuffer.allocate((int) length);
    while (block.hasRemaining()) {
      if (channel.read(block, position + block.position()) < 0) {
        throw endOfFile();
      }
    }
    position += length;
    atEnd = length < wanted;
    return block.array();
  }

  /** The bytes up to the next line feed, which is skipped. */
  byte[] readLine(Limits limits) throws IOException {
    ByteArrayOutputStream line = new ByteArrayOutputStream();
    byte[] chunk = new byte[CHUNK];
    while (!atEnd) {
      int count = channel.read(ByteBuffer.wrap(chunk), position);
      atEnd = count < 0;
      for (int i = 0; i < count; i++) {
        position++;
        if (chunk[i] == '\n') {
          return line.toByteArray();
        }
        line.write(chunk[i]);
      }
      limits.checkText(line.size() / MAX_BYTES_PER_CHARACTER);
    }
    if (line.size() == 0) {
      throw endOfFile();
    }
    return line.toByteArray();
  }

  void write(byte[] bytes) throws IOException {
    if (mode.append()) {
      position = channel.size();
    }
    ByteBuffer rest = ByteBuffer.wrap(bytes);
    while (rest.hasRemaining()) {
      position += channel.write(rest, position);
    }
  }

  long position() {
    return position;
  }

  long size() throws IOException {
    return channel.size();
  }

  void seek(long target) {
    if (target < 0 || target > Long.MAX_VALUE / 2) {
      throw new ColdError(ErrorCode.FILE, "\"" + name + "\" has no position " + target);
    }
    position = target;
    atEnd = false;
  }

  void close() {
    try {
      channel.close();
    } catch (IOException e) {
      throw FileErrors.of(name, e);
    }
  }

  private ColdError endOfFile() {
    return new ColdError(ErrorCode.EOF, "\"" + name + "\" has been read to its end");
  }
}
